import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { eventually, virtform, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { bootGuest } from "../support/guest.ts";
import { stuckFile } from "../support/stuck-file.ts";
import { openTerminal } from "../support/terminal.ts";

const builtIn = ["-c", "test:///default"];
const GIB = 2 ** 30;

describe("--json", () => {
  test.each([
    ["dominfo test", { id: 1, name: "test", state: "running", maxMemory: 8 * GIB, persistent: true, autostart: false }],
    ["domid test", { id: 1 }],
    ["desc test", { description: null }],
    ["vcpucount test", { maximum: { config: 2, live: 2 }, current: { config: 2, live: 2 } }],
    ["vcpuinfo test", [0, 1].map((vcpu) => ({ vcpu, state: "running", affinity: [0, 1, 2, 3, 4, 5, 6, 7] }))],
    ["dommemstat test", { actual: 2 * GIB, majorFault: 0, lastUpdate: 627319920 }],
    ["domblklist test", [{ type: "file", device: "disk", target: "vda", source: "/guest/diskimage1" }]],
    ["domblkinfo test --all --human", [{ target: "vda", physical: expect.any(Number) }]],
    ["domiflist test", [{ interface: "testnet0", source: "default", model: null, mac: "aa:bb:cc:dd:ee:ff" }]],
    ["domifaddr test", [{ name: "testnet0", addresses: [{ protocol: "ipv4", address: "192.168.122.3", prefix: 24 }] }]],
    ["domstats", [{ domain: "test", stats: { "state.state": 1 } }]],
    ["undefine test", { domain: "test", volumes: [] }],
  ])("%s", async (line, data) => {
    expect(JSON.parse(await virtformOk([...builtIn, "--json", line]))).toMatchObject(data);
  });
});

describe("completion", () => {
  test.each([
    [["destroy", "t"], "test"],
    [["resume", "t"], ""],
    [["shutdown", "test", "--mode", "acpi,a"], "acpi,agent"],
    [["undefine", "test", "--storage", "v"], "vda"],
    [["attach-interface", "test", "network", "d"], "default"],
    [["attach-interface", "test", "bridge", "d"], ""],
    [["attach-disk", "test", "--cache", "w"], "writeback writethrough"],
    [["detach-interface", "test", "n"], "network"],
    [["domstats", "--domain", "t"], "test"],
  ])("%j", async (words, offered) => {
    const output = await virtformOk([...builtIn, "complete", "--", ...words]);
    expect(output.split("\n").filter(Boolean).sort().join(" ")).toBe(offered);
  });
});

describe("saves on the built-in hypervisor", () => {
  test("--force-boot discards a managed save where the driver lacks the flag", async () => {
    expect(await virtformOk([...builtIn, "managedsave test; start test --force-boot; dominfo test"])).toMatch(
      /Managed save: +no/,
    );
  });

  test("a save that fails says where to and why", async () => {
    const { status, stderr } = await virtform([...builtIn, "save test /absent/state"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/to \/absent\/state\n.*No such file/)]);
  });
});

describeWithDaemon("a booted guest", (daemon) => {
  beforeAll(() => bootGuest(daemon, { name: "guest", machine: "pc", agent: true }));
  const terminal = (...words) => openTerminal(["virtform", "-c", daemon.uri, ...words]);

  test("domstats gives memory in bytes, or with --raw in KiB", async () => {
    const maximum = async (...options) =>
      JSON.parse(await virtformOk(["-c", daemon.uri, "domstats", "--balloon", "--json", ...options]))[0].stats[
        "balloon.maximum"
      ];
    expect([await maximum(), await maximum("--raw")]).toEqual([256 * 2 ** 20, 256 * 2 ** 10]);
  });

  test("the console passes keys, Ctrl-C too, until the escape key returns to the shell", async () => {
    const { shows, type, press } = await terminal();
    for (const sum of [42, 43]) {
      await type("console guest\n");
      await shows(/Connected to domain 'guest'\nEscape character is \^\] \(Ctrl \+ \]\)$/);
      await type(`echo sum=$((${sum} + 100)); sleep 999\n`);
      await shows(`sum=1${sum}`);
      await press("C-c");
      await shows(/guest#$/);
      await press("C-]");
      await shows(/virtform #$/);
    }
    await type("quit\n");
    await shows("[ended with 0]");
  });

  test("a console in use is refused, unless it is taken by force", async () => {
    const first = await terminal("console guest");
    await first.shows("Escape character");
    await (await terminal("console guest --safe")).shows(/Active console session exists[\s\S]*ended with 1/);
    const second = await terminal("-e", "^x", "console guest --force");
    await second.shows("Escape character is ^x");
    await first.shows("[ended with");
    await second.press("C-x");
    await second.shows("[ended with 0]");
  });

  test("Ctrl-C aborts a save, and the domain runs on", async () => {
    const [xml, state] = ["large.xml", "large.state"].map((name) => join(daemon.dir, name));
    const { drain } = stuckFile(state);
    // Untouched memory costs nothing, and its saved form still fills the pipe.
    writeFileSync(
      xml,
      "<domain type='qemu'><name>large</name><memory unit='GiB'>4</memory><os><type>hvm</type></os></domain>",
    );
    await daemon.virshOk("create", xml);
    const saving = virtform(["-c", daemon.uri, "save", "large", state, "--verbose"]);
    const migration = () => daemon.virshOk("qemu-monitor-command", "large", "query-migrate");
    await eventually(async () => (await migration()).includes('"active"'));
    saving.child.kill("SIGINT");
    await eventually(async () => (await migration()).includes('"cancel'));
    drain();
    expect(await saving).toMatchObject({ status: 1, stderr: expect.stringContaining("canceled by client") });
    expect(await daemon.virshOk("domstate large; destroy large")).toMatch(/^running/);
  });

  test("a guest is put to sleep and woken", async () => {
    const run = (line) => virtformOk(["-c", daemon.uri, line]);
    expect(await run("dompmsuspend guest mem")).toBe("Domain 'guest' successfully suspended\n");
    await eventually(async () => (await daemon.virshOk("domstate guest")) === "pmsuspended");
    expect(await run("dompmwakeup guest")).toBe("Domain 'guest' successfully woken up\n");
  });

  test("start --console shows the boot, and ends when the guest stops", async () => {
    const xml = join(daemon.dir, "bios.xml");
    writeFileSync(
      xml,
      `<domain type='qemu'><name>bios</name><memory>32768</memory>
      <os><type>hvm</type><bios useserial='yes' rebootTimeout='200'/></os><devices><serial type='pty'/></devices></domain>`,
    );
    await daemon.virshOk("define", xml);
    const { shows } = await terminal("start bios --console");
    await shows("No bootable device");
    await daemon.virshOk("destroy bios");
    await shows("[ended with 0]");
  });
});
