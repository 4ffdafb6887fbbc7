import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { BatchVirtform } from "../support/batch.ts";
import { tempDir } from "../support/cli.ts";
import { openTerminal } from "../support/terminal.ts";

const SHUT_OFF = "<t:runstate xmlns:t='http://libvirt.org/schemas/domain/test/1.0'>5</t:runstate>";
const guest = (name, more = "") =>
  `<domain type='test'><name>${name}</name><memory>1024</memory><os><type>hvm</type></os>${more}</domain>`;
const pool = (name, ...volumes) =>
  `<pool type='dir'><name>${name}</name><target><path>/${name}</path></target>${volumes
    .map((volume) => `<volume><name>${volume}</name><capacity>1</capacity></volume>`)
    .join("")}</pool>`;
const hostile = "x$(touch ran)`touch ran`;'\"!*";

let cwd: string;
let uri: string;
beforeAll(() => {
  const guests = [
    guest("up"),
    guest("down", SHUT_OFF),
    guest("my vm"),
    guest("k:v=1"),
    guest(hostile),
    guest("t&#9;b"),
  ];
  cwd = tempDir({
    "host.xml": `<node>${guests.join("")}${pool("pool1", "vol1", "vol2")}${pool("pool2")}${pool("-dash")}</node>`,
    "net.xml": "<network><name>idle</name></network>",
    "pool.xml": pool("spare"),
    "sub dir/a.xml": "",
  });
  uri = `test://${cwd}/host.xml`;
});

describe("complete", () => {
  const batch = new BatchVirtform();
  afterAll(() => batch.stop());
  async function printed(...args) {
    const { stdout, stderr, status } = await batch.run(args, { cwd, env: {} });
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
    return stdout.split("\n").slice(0, -1);
  }
  const offered = (...words) => printed("-c", uri, "complete", "--", ...words);

  it.each([
    ["vol-k", "vol-key"],
    ["vol-key -", "--vol --pool --help --json"],
    ["vol-key v", "vol1 vol2"],
    ["vol-key --pool ", "-dash pool1 pool2"],
    ["vol-key --pool=p", "--pool=pool1 --pool=pool2"],
    ["vol-key --pool pool1 ", "vol1 vol2 --vol --help --json"],
    ["vol-key --pool pool2 ", "--vol --help --json"],
    ["vol-key vol1 ", "pool1 pool2 --pool --help --json"],
    ["e''", "echo edit emulatorpin event exit export"],
    ['echo "text with --shell inside" --s', "--shell --split --string"],
    ["echo --string a --shell --s", "--split --string"],
    ["echo -- --s", ""],
    ["start ", /^down --/],
    ["destroy d", ""],
    ["destroy u", "up"],
    ["help vol", /vol-key .* volume$/],
    ["list; domstate 'u", "up"],
    ["domstate up # ", ""],
    ["bogus ", ""],
    ["self-", ""],
    ["completion ", "bash fish zsh --shell --help --json"],
    ["--q", "--quiet"],
    ["-c te", "test:///default"],
    ["-q vol-k", "vol-key"],
  ])("offers for %j", async (line, expected) => {
    const candidates = (await offered(line)).join(" ");
    if (typeof expected === "string") expect(candidates).toBe(expected);
    else expect(candidates).toMatch(expected);
  });

  it("takes separate words, with or without their quotes", async () => {
    expect(await offered("vol-key", "--pool", "pool1", "v")).toEqual(["vol1", "vol2"]);
    for (const typed of ["my v", '"my v', "my\\ "]) expect(await offered("domstate", typed)).toEqual(["my vm"]);
  });

  it("offers only inactive networks and pools to start", async () => {
    const script = "net-define net.xml; pool-define pool.xml; complete -- 'net-start '; complete -- 'pool-start '";
    const candidates = await printed("-q", "-c", "test:///default", script);
    expect(candidates.filter((candidate) => !candidate.startsWith("--"))).toEqual(["idle", "spare"]);
  });

  it("offers files and folders", async () => {
    expect(await offered("define s")).toEqual(["sub dir/"]);
    expect(await offered("define 'sub dir/")).toEqual(["sub dir/a.xml"]);
  });

  it("leaves out a name with a control character", async () => {
    expect(await offered("domstate t")).toEqual([]);
  });

  it("uses the -c among the words, and still offers options when the host fails", async () => {
    expect(await offered("-c test:///default domstate t")).toEqual(["test"]);
    expect(await offered(`-c test://${cwd}/net.xml domstate `)).toEqual(["--domain", "--reason", "--help", "--json"]);
  });
});

describe.each([
  ["bash", ["bash", "--norc"], "PS1='ready> '; source <(virtform completion bash)"],
  ["zsh", ["zsh", "-f"], "PS1='ready> '; autoload compinit; compinit -u -D; source <(virtform completion zsh)"],
  [
    "fish",
    ["fish", "--no-config"],
    "set fish_autosuggestion_enabled 0; function fish_prompt; echo 'ready> '; end; virtform completion fish | source",
  ],
])("the script for %s", (_, program, setup) => {
  it("inserts words that the shell reads back whole, and runs none of them", async () => {
    const { type, press, shows } = await openTerminal(program, { cwd, env: { LIBVIRT_DEFAULT_URI: uri } });
    await type(`${setup}\r`);
    await shows(/\nready>$/);
    for (const [typed, completed, name] of [
      ["my", /vm'?$/, "my vm"],
      ["--domain=k:", /=1'?$/, "k:v=1"],
      ["x", /\*'?$/, hostile],
      ["'x", /\*'$/, hostile],
      ['"x', /\*"$/, hostile],
    ] as const) {
      await type(`clear; virtform dumpxml --xpath '//name/text()' ${typed}`);
      await press("Tab");
      await shows(completed);
      await press("Enter");
      await shows(`${name}\n\nready>`);
    }
    await type("virtform define su");
    await press("Tab");
    await shows(/dir\/$/);
    await press("Tab");
    await shows(/dir\/a.xml$/);
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  });
});
