// Networks, storage, snapshots, secrets and interfaces: what a comparison with virsh cannot show.
import { readFileSync, statSync, truncateSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { intoBridge, outOfBridge } from "../../src/commands/interface/bridge-xml.ts";
import { parseXml } from "../../src/xml/parse.ts";
import { printXml } from "../../src/xml/print.ts";
import { cliPath, tempDir, virtform, virtformOk, writeFiles } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { run, succeed } from "../support/process.ts";

const builtIn = (commands, options?) => virtform(["-c", "test:///default", "-q", commands], options);
const json = async (commands) => JSON.parse((await builtIn(`${commands} --json`)).stdout);
const offered = async (setup, words) => (await builtIn(`${setup}; complete -- ${words}`)).stdout.trim().split("\n");

describe("--json", () => {
  it("gives booleans, bytes, and null for what is unknown", async () => {
    expect(await json("net-info default")).toMatchObject({ active: true, autostart: false, bridge: "virbr0" });
    expect(await json("pool-define-as off dir --target /off; pool-list --all")).toMatchObject([
      { name: "default-pool", state: "running", capacity: 100 * 2 ** 30 },
      { name: "off", active: false, capacity: null },
    ]);
    expect(await json("vol-create-as default-pool a 1MB 0; vol-list default-pool --details")).toEqual([
      { name: "a", path: "/default-pool/a", type: "file", capacity: 1_000_000, allocation: 0 },
    ]);
  });

  it("gives a tree as rows that name their parents", async () => {
    expect(await json("snapshot-create-as test a; snapshot-create-as test b; snapshot-list test --tree")).toMatchObject(
      [
        { name: "a", parent: null, creationTime: expect.any(Number) },
        { name: "b", parent: "a" },
      ],
    );
  });
});

describe("completion", () => {
  const volume = "vol-create-as default-pool a 1M";

  it.each([
    ["echo", "pool-list --type dir,is", ["dir,iscsi", "dir,iscsi-direct"]],
    ["echo", "net-update default add dns-", ["dns-host", "dns-txt", "dns-srv"]],
    ["echo", "iface-name a", ["aa:bb:cc:dd:ee:ff"]],
    [volume, "vol-name /", ["/default-pool/a"]],
    [volume, "vol-create-as default-pool b 1M --backing-vol ''", ["a"]],
    ["snapshot-create-as test first", "snapshot-revert test f", ["first"]],
  ])("%s; %s", async (setup, words, expected) => {
    expect((await offered(setup, words)).sort()).toEqual(expected.sort());
  });
});

describe("XML made from options", () => {
  it("escapes every value", async () => {
    const { stdout } = await builtIn(
      `pool-define-as 'a&b' dir --target "/it's<here>"; pool-dumpxml 'a&b' --xpath //path`,
    );
    expect(stdout).toBe("<path>/it's&lt;here&gt;</path>\n");
  });

  it("warns of an option that has no effect", async () => {
    const { stderr, status } = await builtIn("pool-define-as p dir --target /p --adapter-wwnn 1");
    expect([status, stderr]).toEqual([0, "warning: --adapter-wwnn has no effect with the other options given\n"]);
  });
});

it("shows snapshot times in the local zone", async () => {
  const { stdout } = await builtIn("snapshot-create-as test a; snapshot-list test", { env: { TZ: "Asia/Kathmandu" } });
  const shown = /\d{4}-.* \+0545/.exec(stdout)?.[0];
  expect(Math.abs(Date.parse(shown) - Date.now())).toBeLessThan(30 * 60_000);
});

// No driver here lets iface-bridge read an interface's saved XML, so its rewriting is checked apart.
describe("bridging an interface", () => {
  const device = parseXml(`<interface type="ethernet" name="eth2"><start mode="onboot"/>
    <protocol family="ipv4"><dhcp/></protocol><mac address="aa:bb:cc:00:00:01"/></interface>`);
  const bridge = intoBridge(device, "br0", { stp: true, delay: 2 });

  it("makes XML that libvirt takes, with the addresses on the bridge", async () => {
    const cwd = tempDir({ "bridge.xml": printXml(bridge) });
    const query = "/*/protocol/dhcp | //bridge[@stp='on'][@delay=2]/interface[@name='eth2']/mac";
    const { stdout } = await builtIn(`iface-define bridge.xml --validate; iface-dumpxml br0 --xpath "${query}"`, {
      cwd,
    });
    expect(stdout).toBe('<dhcp/>\n<mac address="aa:bb:cc:00:00:01"/>\n');
  });

  it("is undone by unbridging, and neither applies twice", () => {
    expect(printXml(outOfBridge(bridge))).toBe(printXml(device));
    expect(() => intoBridge(bridge, "br1", { stp: false, delay: 0 })).toThrow("already a bridge");
    expect(() => outOfBridge(device)).toThrow("not a bridge");
  });
});

describeWithDaemon("secrets and volume contents", (daemon) => {
  const uuid = "11111111-2222-4333-8444-555555555555";
  const ours = (commands, options?) => virtform(["-c", daemon.uri, "-q", commands], { cwd: daemon.dir, ...options });

  it("sets a secret from the command line or a prompt, and refuses what is not Base64", async () => {
    writeFiles(daemon.dir, { "secret.xml": `<secret><uuid>${uuid}</uuid></secret>` });
    const given = await ours(`secret-define secret.xml; secret-set-value ${uuid} AP8K`);
    expect(given).toMatchObject({ status: 0, stderr: expect.stringMatching(/^warning: /) });
    const toHex = `"$@" secret-get-value ${uuid} --plain | od -An -tx1`;
    const raw = await succeed(run("sh", ["-c", toHex, "sh", process.execPath, cliPath, "-c", daemon.uri, "-q"]));
    expect(raw.trim()).toBe("00 ff 0a");

    await ours(`secret-set-value ${uuid} --interactive`, { stdin: "open sesame\n" });
    expect((await ours(`secret-set-value ${uuid} 'pass word!'`)).stderr).toContain("not Base64");
    expect(await daemon.virshOk("secret-get-value", uuid, "--plain")).toBe("open sesame");
  });

  it("moves a volume far larger than memory would allow, keeping its holes", async () => {
    const size = 64 * 2 ** 30;
    writeFiles(daemon.dir, { "in.img": "start" });
    truncateSync(`${daemon.dir}/in.img`, size);
    await succeed(ours(`pool-create-as p dir --target ${daemon.dir}/p --build; vol-create-as p v 1M`));
    await succeed(ours("vol-upload v in.img p --sparse"));
    const copied = await virtformOk(["-c", daemon.uri, "vol-download v out.img p --sparse --json"], {
      cwd: daemon.dir,
    });
    expect(JSON.parse(copied)).toEqual({ vol: "v", file: "out.img", bytes: size });
    expect(statSync(`${daemon.dir}/out.img`).blocks).toBeLessThan(10_000);
    await succeed(ours("vol-download v head.img p --length 5"));
    expect(readFileSync(`${daemon.dir}/head.img`, "utf8")).toBe("start");
  });

  it("fails to delete a port that does not exist", async () => {
    writeFiles(daemon.dir, { "net.xml": "<network><name>lab</name></network>" });
    expect((await ours(`net-create net.xml; net-port-delete lab ${uuid}`)).status).toBe(1);
  });
});
