import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { find, findAll, valueAt } from "../../src/xml/tree.ts";
import { virtform, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief, domain, Lab, object, pendingOf } from "../support/lab.ts";
import { unmarked } from "../support/workbench.ts";

const QEMU = "http://libvirt.org/schemas/domain/qemu/1.0";

describeWithDaemon("raw XML", (daemon) => {
  it("merges over the friendly fields, and is diffed and dropped like them", async () => {
    const lab = new Lab(daemon, "raw");
    const declare = (xml?) =>
      lab.declare(
        lab.pool,
        domain("raw", { disks: [lab.disk("a"), lab.disk("b")], interfaces: [{ bridge: "br9" }], xml }),
      );
    await declare(`<domain xmlns:q="${QEMU}">
      <metadata><app:tag xmlns:app="urn:app">x</app:tag></metadata>
      <cputune><shares>2048</shares></cputune>
      <devices>
        <disk><target dev="vdb"/><driver discard="unmap"/></disk>
        <interface><mtu size="1400"/></interface>
        <controller type="virtio-serial" index="1"/><controller type="scsi" model="virtio-scsi"/>
      </devices>
      <q:commandline><q:arg value="-name"/><q:arg value="x"/></q:commandline>
    </domain>`).apply();
    const xml = await lab.xml("raw");
    expect(findAll(xml, "devices/disk/driver").map(({ attrs }) => attrs.discard)).toEqual([undefined, "unmap"]);
    expect(findAll(xml, "devices/interface").map((nic) => valueAt(nic, "mtu/@size"))).toEqual(["1400"]);
    expect(findAll(xml, "qemu:commandline/qemu:arg")).toHaveLength(2);

    await lab.byHand("define", (await daemon.virshOk("dumpxml raw")).replace("<shares>2048", "<shares>1000"));
    expect((await lab.apply()).changes[0].fields).toEqual([
      { path: "spec.xml:/domain/cputune/shares", from: "1000", to: "2048", effect: "live" },
    ]);
    await declare().apply();
    expect(await daemon.virshOk("dumpxml raw")).not.toMatch(/<cputune|discard=|<mtu|<qemu:|<app:tag|virtio-scsi'/);
  });

  it("refuses a misspelt name before any write", async () => {
    const lab = new Lab(daemon, "typo");
    lab.declare(
      lab.pool,
      domain("typo", { xml: "<domain><cputune><sharez>1</sharez></cputune>\n<clock ofset='utc'/></domain>" }),
      object("Network", "typo", { mode: "isolated", xml: "<network><bandwith/></network>" }),
    );
    for (const command of ["validate", "apply"]) {
      const errors = await lab.refused(command);
      expect(errors).toContain('unknown element <sharez> in <cputune>, on line 1 of its xml. Did you mean "shares"?');
      expect(errors).toContain('unknown attribute "ofset" in <clock>, on line 2 of its xml. Did you mean "offset"?');
      expect(errors).toContain('Did you mean "bandwidth"?');
    }
    expect((await daemon.virsh("pool-info typo")).status).toBe(1);
  });

  it("says once what libvirt drops or rewrites", async () => {
    const lab = new Lab(daemon, "rewritten");
    const xml =
      "<domain><cpu><numa><cell id='0' cpus='0' memory='128' unit='MiB'/></numa></cpu><blkiotune><weight>0</weight></blkiotune></domain>";
    const declare = (more = {}) => lab.declare(domain("rewritten", { state: "running", xml, ...more }));
    const { stderr } = await declare().run("apply");
    expect(stderr).toContain("libvirt dropped spec.xml:/domain/blkiotune/weight");
    expect(stderr).toContain("libvirt rewrote spec.maxMemory");
    await lab.expectQuiet();
    expect((await declare({ title: "again" }).run("apply")).stderr).not.toContain("libvirt");
    await lab.expectQuiet();
  });

  it("still knows what libvirt rewrote as its own, in an export and when it is dropped", async () => {
    const lab = new Lab(daemon, "kept");
    const device = "<redirdev bus='usb' type='null'><source path='/srv/unused'/></redirdev>";
    const xml = `<domain><blkiotune><weight>0</weight></blkiotune><devices>${device}</devices></domain>`;
    await lab.declare(domain("kept", { xml })).apply();
    writeFileSync(lab.file, await virtformOk(["-c", daemon.uri, "export", "--stack", "kept", "--json"]));
    await lab.expectQuiet();
    await lab.declare(domain("kept")).apply();
    expect(await daemon.virshOk("dumpxml kept")).not.toContain("<redirdev");
  });

  const devices = (xml) => `<devices>${xml}</devices>`;
  const logged = (name, file) => devices(`<${name} type='pty'><log file='/srv/${file}'/></${name}>`);
  it("leaves nothing that libvirt derived from an old value", async () => {
    const cases = [
      ["console", logged("console", "old"), logged("console", "new"), /srv\/old/],
      ["serial", logged("serial", "old"), devices("<console type='pty'/>"), /srv\/old/],
      ["placement", "<numatune><memory mode='strict' placement='auto'/></numatune>", "", /'auto'/],
      ["vsock", devices("<vsock/>"), devices("<vsock><cid address='9'/></vsock>"), /auto='yes'/],
      [
        "address",
        devices("<rng model='virtio'><backend model='builtin'/><address type='pci' slot='9'/></rng>"),
        devices("<rng model='virtio'><backend model='builtin'/><address type='drive' unit='1'/></rng>"),
        /slot='0x09'/,
      ],
    ];
    const lab = new Lab(daemon, "derived");
    const declare = (column) =>
      lab.declare(...cases.map((row) => domain(row[0], { defaults: false, xml: `<domain>${row[column]}</domain>` })));
    await declare(1).json("apply");
    for (const [name, , , residue] of cases) expect(unmarked(await daemon.virshOk("dumpxml", name))).toMatch(residue);
    await declare(2).apply();
    for (const [name, , , residue] of cases)
      expect(unmarked(await daemon.virshOk("dumpxml", name))).not.toMatch(residue);
  });

  it("has nothing pending that no restart would bring, whoever starts the guest", async () => {
    const lab = new Lab(daemon, "started");
    const image = join(daemon.dir, "scratch.raw");
    writeFileSync(image, Buffer.alloc(512));
    const cell = (id) => `<cell id='${id}' cpus='${id}' memory='33' unit='MB'/>`;
    const xml = `<domain id='7'><vcpu>2</vcpu><currentMemory unit='MiB'>32</currentMemory>
      <cpu match='minimum'><model>qemu64</model><numa>${cell(0)}${cell(1)}</numa></cpu>
      <clock offset='variable' adjustment='100' basis='localtime'/>
      <devices>
        <disk type='file'><source file='${image}'/><target dev='vda'/><transient/></disk>
        <disk type='file' device='cdrom'><target dev='sda' bus='sata' tray='open'/></disk>
        <interface type='ethernet'><target dev='vnet77'/></interface>
        <graphics type='vnc' port='5977' autoport='yes'/><memballoon model='none'/>
        <serial type='pty'/><console type='pty'><target type='virtio'/></console>
      </devices></domain>`;
    await lab.declare(object("Domain", "started", { type: "qemu", state: "any", xml })).apply();
    await daemon.virshOk("start started");
    await lab.expectQuiet();
    writeFileSync(lab.file, await virtformOk(["-c", daemon.uri, "export", "domain", "started", "--full", "--json"]));
    await lab.expectQuiet();
    await daemon.virshOk("destroy started");
  });

  it("plugs in a declared SCSI controller before its disk", async () => {
    const lab = new Lab(daemon, "scsi");
    const declare = (more) => lab.declare(lab.pool, domain("scsi", { state: "running", ...more }));
    await declare({}).apply();
    const xml = `<domain>${devices("<controller type='scsi' model='virtio-scsi'><driver queues='2'/></controller>")}</domain>`;
    expect((await declare({ xml, disks: [lab.disk("a", "1MiB", { bus: "scsi" })] }).apply()).pending).toEqual([]);
    expect(await daemon.virshOk("dumpxml scsi; destroy scsi")).toMatch(/scsi-a.qcow2.*queues='2'/s);
  });

  it("goes quiet on a pool whose XML has elements that say nothing", async () => {
    const xml = "<pool><features/><target><permissions><owner>-1</owner></permissions></target></pool>";
    await new Lab(daemon, "blank").declare(object("Pool", "blank", { state: "stopped", xml })).apply();
  });

  it("takes over a filter that includes one which the host lacks, and says so", async () => {
    const lab = new Lab(daemon, "dangling");
    await lab.byHand("nwfilter-define", "<filter name='dangling'><filterref filter='lost'/></filter>");
    const plan = await lab.declare(object("NetworkFilter", "dangling", { include: ["lost"] })).plan();
    expect(plan).toMatchObject({ changes: [], warnings: [{ message: expect.stringContaining('filter "lost"') }] });
  });

  it("never shows or records a password, and still notices a new one", async () => {
    const lab = new Lab(daemon, "password");
    const declare = (password) =>
      lab.declare(domain("password", { graphics: { type: "vnc", listen: "127.0.0.1", password } }));
    await declare("hunter2").apply();
    expect((await virtform(["-r", "-c", daemon.readOnlyUri, "plan", lab.file, "--detailed-exitcode"])).status).toBe(0);
    declare("swordfsh");
    const outputs = await Promise.all([
      lab.run("plan"),
      lab.run("plan", "--json"),
      lab.run("plan", "--script"),
      daemon.virsh("dumpxml password"),
    ]);
    expect(JSON.stringify(outputs)).not.toMatch(/hunter2|swordfsh/);
    expect(brief(await lab.apply())).toEqual(["update Domain password: spec.graphics.password (live)"]);
    expect(valueAt(await lab.xml("password"), "devices/graphics/@passwd")).toBe("swordfsh");
  });

  it("leaves a host device that is not there pending, with the hypervisor's reason", async () => {
    const lab = new Lab(daemon, "hostdev");
    const declare = (hostdevs) => lab.declare(domain("hostdev", { state: "running", hostdevs }));
    await declare([]).apply();
    const applied = await declare([{ usb: "1d6b:FFFF" }]).apply();
    expect(applied.changes[0].steps.at(-1).virsh[0]).toBe("attach-device");
    expect(applied.pending[0].fields[0].reason).toMatch(/USB device|passthrough|usb/i);
    expect(valueAt(find(await lab.xml("hostdev", "--inactive"), "devices/hostdev"), "source/product/@id")).toBe(
      "0xffff",
    );
    expect(pendingOf(await declare([]).apply())).toEqual([]);
  });

  it("says that a running guest whose firmware is dropped will boot from BIOS", async () => {
    const lab = new Lab(daemon, "firmware");
    await lab.declare(domain("firmware", { state: "paused", firmware: "efi" })).json("apply");
    const { pending } = await lab.declare(domain("firmware", { state: "paused" })).plan();
    expect(pending[0].fields).toEqual([{ path: "spec.firmware", from: "efi", to: "bios" }]);
  });

  it("chooses defaults by architecture", async () => {
    const lab = new Lab(daemon, "arch");
    const rendered = async (spec) => (await lab.declare(domain("arch", spec)).json("render")).objects[0].xml;
    expect(await rendered({ arch: "x86_64" })).toMatch(/machine='q35'[\s\S]*<acpi\/>/);
    expect(await rendered({ arch: "aarch64" })).toMatch(/firmware='efi'[\s\S]*machine='virt'[\s\S]*<acpi\/>/);
    expect(await rendered({ arch: "s390x" })).not.toMatch(/acpi|pcie/);
    expect(await rendered({ defaults: false })).not.toMatch(/q35|acpi|<devices/);
    await lab.apply();
  });
});
