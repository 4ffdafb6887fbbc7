import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { eventually, virtform, virtformOk, writeFiles } from "../support/cli.ts";
import { type Daemon, describeWithDaemon, startDaemon } from "../support/daemon.ts";
import { bootGuest, imageDisk } from "../support/guest.ts";
import { follow } from "./listeners.ts";

const UUID = "11111111-2222-4333-8444-555555555555";

describeWithDaemon("a booted guest", (daemon) => {
  const at = (name) => join(daemon.dir, name);
  const ours = (command) => ["-c", daemon.uri, command];
  const define = (kind, name) => daemon.virshOk(`${kind}-define ${at(name)}`);
  let destination: Daemon;

  beforeAll(async () => {
    writeFiles(daemon.dir, {
      "probe-net": `<network><name>probe</name><uuid>${UUID}</uuid></network>`,
      net: "<network><name>lab</name></network>",
      "probe-secret": `<secret><uuid>${UUID}</uuid></secret>`,
      "rng.xml": '<rng model="virtio"><backend model="builtin"/><alias name="ua-rng"/></rng>',
      "cd.iso": "x".repeat(2048),
    });
    const cdrom = '<disk type="file" device="cdrom"><target dev="sda" bus="sata"/></disk>';
    [destination] = await Promise.all([
      startDaemon(),
      bootGuest(daemon, { name: "vm", devices: `${await imageDisk(daemon, "disk")}${cdrom}` }),
    ]);
    await daemon.link(destination);
  });
  afterAll(() => destination?.stop());

  /** Both listen at once. `probe` repeats until both hear it, and the lines from `first` on must be the same. */
  async function compare(command, { probe, act, first, last }) {
    const both = (["virsh", "virtform"] as const).map((tool) => follow(tool, ours(command)));
    let outcomes;
    try {
      for (const { hears } of both) await hears(probe);
      await act();
      await Promise.all(both.map(({ until }) => until(last)));
    } finally {
      outcomes = await Promise.all(both.map(({ interrupt }) => interrupt()));
    }
    const [theirs, mine] = outcomes.map(({ stdout, status }) => {
      const lines = stdout
        .replace(/^[\d-]{10} [\d:.]{12}\+0000: /gm, "TIME: ")
        .replace(/(?<=received: )\d+/, "N")
        .split("\n");
      return { status, lines: lines.slice(lines.findIndex((line) => line.includes(first))) };
    });
    expect(mine).toEqual(theirs);
    return mine.lines.join("\n");
  }

  it("reports a domain's events as virsh does", async () => {
    const heard = await compare("event vm --all --loop --timestamp", {
      probe: () => daemon.virshOk("desc vm --title probe"),
      async act() {
        await daemon.virshOk(`suspend vm; resume vm; setmem vm 250M; blkdeviotune vm vda --total-iops-sec 9000
          attach-device vm ${at("rng.xml")}; change-media vm sda ${at("cd.iso")} --insert; change-media vm sda --eject
          domblkthreshold vm vda 1; qemu-monitor-command vm --hmp 'qemu-io -d /machine/peripheral/virtio-disk0/virtio-backend "write 0 1M"'
          blockcopy vm vda ${at("copy")} --transient-job --finish; backup-begin vm`);
        await eventually(async () => (await daemon.virshOk("domjobinfo vm")).includes("None"));
        await daemon.virshOk("metadata vm urn:last --key k --set <a/>");
      },
      first: "Suspended",
      last: "urn:last",
    });
    const types = [
      "lifecycle",
      "balloon-change",
      "tunable",
      "device-added",
      "tray-change",
      "block-job",
      "block-job-2",
      "job-completed",
      "block-threshold",
    ];
    for (const type of types) expect(heard).toContain(`TIME: event '${type}' for domain 'vm'`);
  });

  it("reports the events of networks, pools, secrets and QEMU as virsh does", async () => {
    await Promise.all([
      compare("net-event --event lifecycle --loop", {
        probe: () => define("net", "probe-net"),
        act: () => daemon.virshOk(`net-define ${at("net")}; net-start lab; net-destroy lab; net-undefine lab`),
        first: "lab",
        last: "Undefined",
      }),
      compare("pool-event --event lifecycle --loop --timestamp", {
        probe: () => daemon.virshOk("pool-define-as probe dir --target /probe; pool-undefine probe"),
        act: () =>
          daemon.virshOk(
            `pool-define-as lab dir --target ${at("pool")}; pool-start lab --build; pool-destroy lab; pool-delete lab`,
          ),
        first: "lab",
        last: "Deleted",
      }),
      compare("secret-event --event lifecycle --loop", {
        probe: () => define("secret", "probe-secret"),
        act: () => daemon.virshOk(`secret-undefine ${UUID}`),
        first: "Undefined",
        last: "Undefined",
      }),
      compare("qemu-monitor-event vm '^(stop|device_tray)' --regex --no-case --loop --pretty", {
        probe: () => daemon.virshOk("suspend vm; resume vm"),
        act: () =>
          daemon.virshOk(
            `change-media vm sda ${at("cd.iso")} --insert; change-media vm sda --eject; suspend vm; resume vm`,
          ),
        first: "DEVICE_TRAY_MOVED",
        last: "}\n\nevent STOP",
      }),
    ]);
  });

  it("stops at the first event, and prints a line of JSON for each", async () => {
    const { hears, ended } = follow("virtform", ours("event vm metadata-change --json"));
    await hears(() => daemon.virshOk("desc vm --title again"));
    const { stdout, status } = await ended;
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { type: "metadata-change", domain: "vm", metadata: "title", uri: null },
      { received: 1, endedBy: "event" },
    ]);
    expect(status).toBe(0);
  });

  it("aborts a migration on Ctrl-C, and the guest keeps running", async () => {
    await daemon.virshOk("detach-disk vm vda");
    await eventually(async () => !(await daemon.virshOk("domblklist vm")).includes("vda"));
    const slow = follow("virtform", ours(`migrate vm ${destination.uri} --live --bandwidth 1 --verbose`));
    await slow.until("Migration: [");
    const job = JSON.parse(await virtformOk(ours("domjobinfo vm --json")));
    expect(job).toMatchObject({ type: "Unbounded", operation: "Outgoing migration", data_total: expect.any(Number) });
    expect(await slow.interrupt()).toMatchObject({ status: 1, stderr: expect.stringContaining("canceled") });
    expect(await daemon.virshOk("domstate vm")).toBe("running");
  });

  it("ends a slow migration by post-copy at its timeout", async () => {
    const options = "--live --bandwidth 1 --postcopy --timeout 1 --timeout-postcopy --persistent --undefinesource";
    await virtformOk(ours(`migrate vm ${destination.uri} ${options}`));
    expect(await destination.virshOk("domstate vm")).toBe("running");
    expect(await daemon.virshOk("list --all --name")).toBe("");
    const show = ["-c", destination.uri, "domjobinfo vm --completed --keep-completed"];
    expect((await virtform(show)).stdout).toBe((await destination.virsh(show[2])).stdout);
  });

  it("pauses the guest at the timeout, and switches to post-copy when asked", async () => {
    const migrate = `migrate vm ${daemon.uri} --live --bandwidth 1 --timeout 1 --postcopy --verbose`;
    const back = follow("virtform", ["-c", destination.uri, migrate]);
    await back.until("Migration: [");
    await eventually(async () => (await destination.virshOk("domstate vm")) === "paused");
    await virtformOk(["-c", destination.uri, "migrate-postcopy vm"]);
    expect((await back.ended).status).toBe(0);
    expect(await daemon.virshOk("domstate vm")).toBe("running");
  });

  it("fails when the host goes away", async () => {
    const { hears, ended } = follow("virtform", ours("net-event --event lifecycle --loop"));
    await hears(() => define("net", "probe-net"));
    await daemon.kill();
    expect(await ended).toMatchObject({ status: 1, stderr: "error: The connection to the hypervisor was lost\n" });
  });
});
