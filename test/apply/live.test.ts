import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { find, findAll, valueAt } from "../../src/xml/tree.ts";
import { eventually, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { scsiHostDevice, waitForConsole } from "../support/guest.ts";
import { booting, brief, domain, Lab, network, object, pendingOf } from "../support/lab.ts";
import { run, succeed } from "../support/process.ts";

describeWithDaemon("changing a running guest", (daemon) => {
  let lab: Lab;
  let spec;
  let lan = network("lan", 1);
  const iso = (name) => object("Volume", name, { pool: "live", size: "1MiB", format: "raw" });
  const declare = (changes) => {
    spec = { ...spec, ...changes };
    return lab.declare(lan, network("dmz", 2), lab.pool, iso("a.iso"), iso("b.iso"), domain("web", spec));
  };
  const drive = (volume?) => ({ device: "cdrom", ...(volume && { pool: "live", volume }) });
  const id = () => daemon.virshOk("domid", "web");
  const macs = async (...flags) =>
    findAll(await lab.xml("web", ...flags), "devices/interface").map((nic) => valueAt(nic, "mac/@address"));
  let firstId: string;

  beforeAll(async () => {
    lab = new Lab(daemon, "live");
    const disks = [lab.disk("scratch"), lab.disk("data"), drive("a.iso")];
    declare({
      ...(await booting(daemon, "web")),
      maxMemory: "384MiB",
      vcpus: 1,
      maxVcpus: 4,
      disks,
      interfaces: [{ network: "lan" }],
    });
    await lab.json("apply", "--only", "Pool", "--only", "Network", "--only", "Volume");
    await daemon.virshOk("vol-create-as live web-data.qcow2 16M --format qcow2");
    await succeed(run("qemu-io", ["-c", "write -P 42 0 64k", join(lab.poolDir, "web-data.qcow2")]));
    await lab.apply();
    await waitForConsole(daemon, "web", "lease eth0");
    await lab.expectQuiet();
    firstId = await id();
  });

  it("makes seven changes in one apply, without a restart", async () => {
    const address = async () =>
      find(
        findAll(await lab.xml("web", "--inactive"), "devices/disk").find(
          (disk) => valueAt(disk, "target/@dev") === "vdb",
        ),
        "address",
      );
    const before = await address();
    const hosts = [{ mac: "52:54:00:00:00:09", ip: "10.77.1.9", name: "printer" }];
    lan = network("lan", 1, { addresses: [{ cidr: "10.77.1.1/24", dhcp: { hosts } }] });
    const disks = [lab.disk("data", "48MiB"), lab.disk("logs"), drive("a.iso")];
    const applied = await declare({
      vcpus: 2,
      memory: "320MiB",
      disks,
      interfaces: [{ network: "lan" }, { name: "second", network: "lan" }],
    }).apply();

    expect(brief(applied)).toEqual([
      "update Network lan: spec.addresses[10.77.1.1].dhcp.hosts[52:54:00:00:00:09] (live)",
      "create Volume web-logs.qcow2",
      "update Domain web: spec.memory (live), spec.vcpus (live), spec.disks[scratch] (live), spec.disks[logs] (live), spec.interfaces[second] (live), spec.disks[data].size (live)",
    ]);
    expect(applied.pending).toEqual([]);
    expect(applied.changes[2].steps).toContainEqual({ virsh: ["setvcpus", "web", "2", "--live"] });
    expect(await id()).toBe(firstId);
    for (const flag of ["", "--inactive"]) {
      expect(await daemon.virshOk(`-q`, `domblklist web ${flag}`)).toMatch(
        /^vdb .*web-data.qcow2\n vdc .*web-logs.qcow2\n sda .*a.iso$/,
      );
      expect(await daemon.virshOk(`net-dumpxml lan ${flag}`)).toContain("name='printer'");
    }
    expect(await address()).toEqual(before);
    expect(await daemon.virshOk("domblkinfo web vdb")).toContain(String(48 * 2 ** 20));
    await succeed(run("qemu-io", ["-rU", "-c", "read -P 42 0 64k", join(lab.poolDir, "web-data.qcow2")]));
    expect(await daemon.virshOk("vcpucount web --live --active; dommemstat web")).toMatch(/^2\s+actual 327680/);
    expect(await macs()).toEqual(await macs("--inactive"));
    await waitForConsole(daemon, "web", "lease eth1");
    expect(await lab.volumes()).toContain("web-scratch.qcow2");
  });

  it("changes media, a NIC's network and link, the title and the description", async () => {
    const before = await macs();
    const interfaces = [{ network: "dmz" }, { name: "second", network: "lan", link: "down" }];
    const applied = await declare({
      title: "Web",
      description: "two\nlines",
      disks: [...spec.disks.slice(0, 2), drive("b.iso")],
      interfaces,
    }).apply();
    expect(applied.pending).toEqual([]);
    const xml = await lab.xml("web");
    expect([
      valueAt(xml, "title"),
      valueAt(xml, "description"),
      valueAt(xml, "devices/interface/source/@network"),
    ]).toEqual(["Web", "two\nlines", "dmz"]);
    expect(await daemon.virshOk("domif-getlink", "web", before[1])).toMatch(/down$/);
    expect(await daemon.virshOk("domblklist web")).toContain("b.iso");
    expect(await macs()).toEqual(before);

    await declare({
      title: undefined,
      description: undefined,
      disks: [...spec.disks.slice(0, 2), drive()],
      interfaces: [interfaces[0], { name: "second", network: "lan" }],
    }).apply();
    await lab.expectQuiet();
    expect(await daemon.virshOk("dumpxml web")).not.toMatch(/<title|<description|b\.iso'|state='down'/);
    expect(await id()).toBe(firstId);
  });

  it("mends what was changed live by hand", async () => {
    await daemon.virshOk(
      "setvcpus web 3 --live; setmem web 360M --live; attach-interface web network lan --model virtio --mac 52:54:00:ff:00:01 --live",
    );
    await waitForConsole(daemon, "web", "lease eth2");
    expect(brief(await lab.plan())).toEqual([
      "update Domain web: spec.memory (live), spec.interfaces[52:54:00:ff:00:01] (live)",
    ]);
    await lab.apply();
    expect(await daemon.virshOk("dommemstat web")).toContain("actual 327680");
    expect(await macs()).toHaveLength(2);
  });

  it("never unplugs a vCPU from an emulated guest, whose QEMU would crash at the next hotplug", async () => {
    expect((await lab.plan()).pending[0].fields).toEqual([
      { path: "spec.vcpus", from: 3, to: 2, reason: expect.stringContaining("can crash QEMU") },
    ]);
    expect(await daemon.virshOk("qemu-monitor-command web --hmp info cpus")).toContain("CPU #2");
    expect((await declare({ vcpus: 3 }).apply()).pending).toEqual([]);
  });

  it("attaches and detaches a host device", async () => {
    const { xml } = spec;
    const device = await scsiHostDevice(daemon);
    const plugged = () => daemon.virshOk("qemu-monitor-command web --hmp info qtree");
    const attached = await declare({ xml: xml.replace("</devices>", `${device}</devices>`) }).apply();
    expect(attached.pending).toEqual([]);
    expect(await plugged()).toContain("scsi-generic");
    await waitForConsole(daemon, "web", "scsi device VIRTUAL-DISK");

    const detached = await declare({ xml }).apply();
    expect(detached.pending).toEqual([]);
    expect(await plugged()).not.toContain("scsi-generic");
    expect(await daemon.virshOk("dumpxml web; dumpxml web --inactive")).not.toContain("<hostdev");
    expect(await id()).toBe(firstId);
  });

  it("keeps a change pending through a managed save, until anyone restarts the guest", async () => {
    const applied = await declare({ maxMemory: "512MiB", cpu: "host-model" }).apply();
    expect(brief(applied)).toEqual(["update Domain web: spec.maxMemory (restart), spec.cpu.mode (restart)"]);
    const pending = ["web spec.maxMemory", "web spec.cpu.mode"];
    expect(pendingOf(applied)).toEqual(pending);
    expect((await lab.run("plan", "--detailed-exitcode")).status).toBe(0);

    await daemon.virshOk("managedsave web");
    expect(pendingOf(await lab.plan())).toEqual(pending);
    expect(await lab.refused("delete")).toContain("saved state");
    expect(pendingOf(await lab.apply())).toEqual(pending);

    await daemon.virshOk("destroy web; start web");
    await lab.expectQuiet();
  });

  it("knows a dropped field as pending, and one put back as no longer so", async () => {
    const { xml } = spec;
    await declare({ cpu: "maximum" }).apply();
    await lab.expectQuiet(["web spec.cpu.mode"]);
    await declare({ cpu: "host-model" }).apply();
    await lab.expectQuiet();
    await declare({ xml: undefined }).apply();
    await declare({ title: "Later" }).apply();
    await lab.expectQuiet(["web spec.xml:/domain/devices/serial[0]"]);
    await declare({ xml }).apply();
    await lab.expectQuiet();
  });

  it("restarts gracefully when told to, and knows what cannot be unplugged", async () => {
    await waitForConsole(daemon, "web", "lease eth0");
    const before = await id();
    const applied = await declare({ maxVcpus: 6, restart: "auto" }).apply();
    expect(applied.changes[0].steps.map(({ virsh }) => virsh[0])).toEqual(["define", "shutdown", "start"]);
    expect(await id()).not.toBe(before);
    await lab.expectQuiet();

    // The vCPUs that a guest boots with cannot be unplugged.
    expect(brief(await declare({ vcpus: 1, restart: "manual" }).apply())).toEqual([
      "update Domain web: spec.vcpus (restart)",
    ]);
    const plan = await lab.plan();
    expect(plan.changes).toEqual([]);
    expect(plan.pending[0].fields).toEqual([
      { path: "spec.vcpus", from: 3, to: 1, reason: expect.stringContaining("hotpluggable") },
    ]);
    await lab.apply("--restart");
    await lab.expectQuiet();
  });

  it("defers what the hypervisor refuses, with its reason, and tries again after unhold", async () => {
    const path = join(daemon.dir, "missing.raw");
    const { status, stdout } = await declare({ disks: [...spec.disks, { path }] }).run("apply");
    expect(status).toBe(0);
    expect(stdout).toMatch(/disks\[vda\] could not change live: .*missing.raw/);
    await lab.expectQuiet(["web spec.disks[vda]"]);
    writeFileSync(path, Buffer.alloc(512));
    await virtformOk(["-c", daemon.uri, "hold web; unhold web"]);
    expect(pendingOf(await lab.apply())).toEqual([]);
    await daemon.virshOk("destroy web");
  });

  it("counts a detach only when the guest lets go, and never cuts the power unasked", async () => {
    const deaf = new Lab(daemon, "deaf");
    const declareDeaf = (more) =>
      deaf.declare(
        deaf.pool,
        domain("deaf", { state: "running", machine: "pc", shutdown: { timeout: "1s" }, ...more }),
      );
    await declareDeaf({ disks: [deaf.disk("a"), deaf.disk("b")] }).apply();
    const { pending } = await declareDeaf({ disks: [deaf.disk("b")] }).apply();
    expect(pending[0].fields).toMatchObject([
      { path: "spec.disks[a]", reason: "the guest did not let go of the device" },
    ]);
    await deaf.json("apply", "--delete-data");
    expect(await deaf.volumes()).toContain("deaf-a.qcow2");

    const { status, stdout } = await deaf.run("apply", "--restart");
    expect([status, await daemon.virshOk("domstate deaf")]).toEqual([1, "running"]);
    expect(stdout).toContain("did not shut down within 1s");
    await deaf.apply("--restart", "--force", "--delete-data");
    expect(await deaf.volumes()).toEqual(["deaf-b.qcow2"]);
  });

  it("succeeds when the guest stops just as its time runs out", async () => {
    const late = new Lab(daemon, "late");
    const declareLate = (state) => late.declare(domain("late", { state, shutdown: { timeout: "1s", force: true } }));
    await declareLate("running").apply();
    const applying = declareLate("stopped").run("apply");
    await eventually(() => applying.output.stdout.includes("1 to update"), { interval: 5 });
    await new Promise((resolve) => setTimeout(resolve, 950));
    await daemon.virsh("destroy late");
    expect((await applying).status).toBe(0);
    await late.expectQuiet();
  });
});
