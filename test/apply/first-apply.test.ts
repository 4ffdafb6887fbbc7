import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { findAll, valueAt } from "../../src/xml/tree.ts";
import { eventually, virtform } from "../support/cli.ts";
import { describeWithDaemon, startDaemon } from "../support/daemon.ts";
import { waitForConsole } from "../support/guest.ts";
import { booting, brief, domain, Lab, network } from "../support/lab.ts";
import { run, succeed } from "../support/process.ts";
import { binFolder } from "../support/terminal.ts";

describeWithDaemon("a first stack", (daemon) => {
  let lab: Lab;
  beforeAll(async () => {
    lab = new Lab(daemon, "lab");
    const disks = [lab.disk("root")];
    const interfaces = [{ network: "lab" }];
    lab.declare(
      network("lab", 0, { autostart: true }),
      lab.pool,
      domain("web", {
        ...(await booting(daemon, "web")),
        machine: "q35",
        memory: "500MB",
        autostart: true,
        disks,
        interfaces,
      }),
      domain("uefi", {
        state: "running",
        firmware: "efi",
        cpu: "host-model",
        // libvirt puts controllers in an order of its own.
        xml: "<domain><devices><controller type='virtio-serial'/><controller type='scsi' model='virtio-scsi'/><controller type='usb'/></devices></domain>",
        memory: "256MiB",
        shutdown: { timeout: "0", force: true },
        interfaces,
      }),
    );
  });

  it("plans on a read-only connection, and writes nothing", async () => {
    const { status, stdout } = await virtform([
      "-r",
      "-c",
      daemon.readOnlyUri,
      "plan",
      lab.file,
      "--detailed-exitcode",
    ]);
    expect(status).toBe(2);
    expect(stdout).toContain("5 to create.");
    expect(await daemon.virshOk("-q", "list --all; net-list --all; pool-list --all")).toBe("");
  });

  it("runs as a script of virsh commands on another empty host", async () => {
    const other = await startDaemon();
    try {
      const twin = new Lab(other, "twin");
      const title = `it's "$HOME" ; \\ \`id\` # XML`;
      const spec = {
        state: "running",
        title,
        description: "a\nXML\nb",
        graphics: { type: "vnc", password: "hunter2" },
        autostart: true,
      };
      twin.declare(
        network("twin", 9),
        twin.pool,
        domain("a b", { ...spec, disks: [twin.disk("root")], interfaces: [{ network: "twin", ip: "10.77.9.9" }] }),
      );
      const script = await succeed(twin.run("plan", "--script"));
      expect(script).not.toContain("hunter2");
      await succeed(
        run("bash", ["-c", script], {
          env: { LIBVIRT_DEFAULT_URI: other.uri, PATH: `${binFolder()}:${process.env.PATH}` },
        }),
      );
      await twin.expectQuiet();
      const xml = await twin.xml("a b");
      expect([valueAt(xml, "title"), valueAt(xml, "devices/graphics/@passwd")]).toEqual([title, "hunter2"]);

      const mac = async (host) =>
        /52:54:00:[\da-f:]+/.exec((await virtform(["-c", host.uri, "render", lab.file])).stdout)[0];
      expect(await mac(other)).not.toBe(await mac(daemon));
      expect(await mac(other)).toBe(await mac(other));
    } finally {
      await other.stop();
    }
  });

  it("boots a guest that gets a lease, and then plans nothing", async () => {
    const planned = await lab.plan();
    const applied = await lab.apply();
    expect(applied.changes).toEqual(planned.changes);
    const [, address] = /lease eth0 ([\d.]+)/.exec(await waitForConsole(daemon, "web", /lease eth0 [\d.]+\s/));
    expect(await daemon.virshOk("net-dhcp-leases", "lab")).toContain(`${address}/24`);
    await lab.expectQuiet();
    const { objects } = await lab.json("status");
    expect(objects.find(({ name }) => name === "web")).toMatchObject({
      state: "running",
      sync: "in sync",
      pending: [],
      addresses: [address],
    });
    expect((await virtform(["-r", "-c", daemon.readOnlyUri, "plan", lab.file, "--detailed-exitcode"])).status).toBe(0);
  });

  it("gives a new guest ACPI, virtio, a console, an RNG, an agent channel and spare ports", async () => {
    const xml = await lab.xml("web");
    expect(valueAt(xml, "features/acpi")).toBe("");
    expect(
      ["disk/target/@bus", "interface/model/@type", "rng/@model", "channel/target/@name"].map((path) =>
        valueAt(xml, `devices/${path}`),
      ),
    ).toEqual(["virtio", "virtio", "virtio", "org.qemu.guest_agent.0"]);
    expect(findAll(xml, "devices/controller").filter(({ attrs }) => attrs.model === "pcie-root-port")).toHaveLength(14);
    expect(valueAt(xml, "devices/disk/source/@file")).toBe(join(lab.poolDir, "web-root.qcow2"));
  });

  it.each([
    ["destroy uefi", "update Domain uefi: spec.state (live)"],
    ["suspend web", "update Domain web: spec.state (live)"],
    ["setmaxmem web 1G --config", "update Domain web: spec.maxMemory (live)"],
    ["setmem web 300M --config", "update Domain web: spec.memory (live)"],
    ["autostart web --disable", "update Domain web: spec.autostart (live)"],
    ["net-autostart lab --disable", "update Network lab: spec.autostart (live)"],
    ["pool-destroy lab", "update Pool lab: spec.state (live)"],
    ["undefine uefi --keep-nvram", "update Domain uefi: persistent (live)"],
    ["undefine web", "update Domain web: persistent (live), spec.autostart (live)"],
    ["destroy uefi; undefine uefi --keep-nvram", "create Domain uefi"],
  ])("names and mends: %s", async (byHand, change) => {
    const identities = async () =>
      (await daemon.virshOk("domuuid uefi; domiflist uefi --inactive; domid web")).replace(/vnet\d+/, "");
    const before = await identities();
    await daemon.virshOk(byHand);
    expect(brief(await lab.apply())).toEqual([change]);
    expect(await identities()).toBe(before);
  });

  it("deletes the objects and keeps the disks and NVRAM, which the next apply takes up again", async () => {
    const deleted = await lab.json("delete");
    expect(brief(deleted)).toEqual([
      "delete Domain web",
      "delete Domain uefi",
      "delete Network lab",
      "delete Pool lab",
    ]);
    expect(await daemon.virshOk("-q", "list --all; net-list --all; pool-list --all")).toBe("");
    const disk = join(lab.poolDir, "web-root.qcow2");
    await succeed(run("qemu-io", ["-c", "write -P 7 0 4k", disk]));
    expect(existsSync(daemon.pathOf("/var/lib/libvirt/qemu/nvram/uefi_VARS.fd"))).toBe(true);
    expect(brief(await lab.json("delete"))).toEqual([]);

    await lab.apply();
    await eventually(() => succeed(run("qemu-io", ["-rU", "-c", "read -P 7 0 4k", disk])));
  });
});
