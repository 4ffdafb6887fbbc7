import { existsSync } from "node:fs";
import { hostname } from "node:os";
import { expect, it } from "vitest";
import { eventually, tempDir } from "../support/cli.ts";
import { describeWithDaemon, startDaemon } from "../support/daemon.ts";
import { projectRoot } from "../support/files.ts";
import { run, succeed } from "../support/process.ts";

const files = tempDir({
  "domain.xml": `<domain type="qemu"><name>idle</name><memory unit="MiB">32</memory>
    <os><type arch="x86_64" machine="q35">hvm</type></os></domain>`,
  "network.xml": `<network><name>nat</name><forward/><bridge name="private0"/>
    <ip address="10.99.0.1" prefix="24"><dhcp><range start="10.99.0.2" end="10.99.0.9"/></dhcp></ip></network>`,
});

describeWithDaemon("a private daemon", (daemon) => {
  it("keeps its name, networks and files from the machine", async () => {
    await daemon.virshOk(`net-define ${files}/network.xml; net-start nat`);
    expect(await daemon.virshOk("hostname")).toBe(daemon.hostname);
    expect(hostname()).not.toBe(daemon.hostname);
    expect(await daemon.virshOk("capabilities")).toContain(daemon.hostUuid);
    expect(await succeed(daemon.exec("ip", ["address"]))).toContain("10.99.0.1");
    expect(existsSync("/sys/class/net/private0")).toBe(false);
    expect(existsSync(daemon.pathOf("/etc/libvirt/qemu/networks/nat.xml"))).toBe(true);
    expect(existsSync("/etc/libvirt/qemu/networks/nat.xml")).toBe(false);
  });

  it("refuses writes on its read-only socket", async () => {
    const { stderr } = await run("virsh", ["-c", daemon.readOnlyUri, "define", `${files}/domain.xml`]);
    expect(stderr).toContain("read only");
  });

  it("keeps a guest over a restart, and migrates it to a linked daemon", async () => {
    await daemon.virshOk("create", `${files}/domain.xml`, "--paused");
    await daemon.kill();
    expect((await daemon.virsh("list")).status).toBe(1);
    await daemon.restart();
    expect(await daemon.virshOk("domstate", "idle")).toBe("paused");

    const other = await startDaemon();
    try {
      await other.link(daemon);
      await daemon.virshOk("migrate", "--live", "idle", other.uri);
      expect(await other.virshOk("list", "--name")).toBe("idle");
    } finally {
      await other.stop();
    }
    expect(existsSync(other.dir)).toBe(false);
  });

  it("ends with the process that started it, even one that is killed", async () => {
    const owner = run(process.execPath, ["--import", "tsx", "scripts/private-daemon.ts"], { cwd: projectRoot });
    await eventually(() => owner.output.stderr.includes("Ctrl-C"));
    const [, dir, pid] = /folder: (\S+).*--target (\d+)/s.exec(owner.output.stderr);
    expect(existsSync(`/proc/${pid}`)).toBe(true);
    owner.child.kill("SIGKILL");
    await eventually(() => !existsSync(`/proc/${pid}`) && !existsSync(dir));
  });
});
