import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { cliPath, tempDir, virtform, virtformOk } from "../support/cli.ts";
import { run } from "../support/process.ts";

const builtIn = ["-c", "test:///default"];

describe("--json", () => {
  it("works before or after the command's name", async () => {
    const listed = [{ id: 1, name: "test", uuid: "6695eb01-f6a4-8304-79aa-97f2502e193f", state: "running" }];
    expect(JSON.parse(await virtformOk([...builtIn, "--json", "list"]))).toEqual(listed);
    expect(JSON.parse(await virtformOk([...builtIn, "list", "--name", "--json"]))).toEqual(listed);
  });

  it("gives sizes in bytes", async () => {
    expect(JSON.parse(await virtformOk([...builtIn, "nodeinfo --json"]))).toMatchObject({
      cpus: 16,
      memory: 3 * 2 ** 30,
    });
  });

  it("gives errors libvirt's code, and leaves standard output empty", async () => {
    const { stdout, stderr, status } = await virtform([...builtIn, "domstate nope --json"]);
    expect({ stdout, status }).toEqual({ stdout: "", status: 1 });
    expect(JSON.parse(stderr).error).toEqual({ message: expect.stringContaining("'nope'"), code: 42, domain: 12 });
  });

  it("covers a slip in the command", async () => {
    const { stderr } = await virtform([...builtIn, "--json", "domstate test --reson"]);
    expect(JSON.parse(stderr).error.message).toContain('Did you mean "--reason"?');
  });
});

describe("help", () => {
  it("explains a command in either spelling, without a connection", async () => {
    const nowhere = ["-c", "test:///missing.xml"];
    const text = await virtformOk([...nowhere, "help", "domstate"]);
    expect(text).toContain("domstate <domain> [--reason]");
    expect(await virtformOk([...nowhere, "domstate", "--help"])).toBe(text);
  });

  it("leaves out hidden commands and old spellings", async () => {
    const text = await virtformOk([...builtIn, "help virsh; help echo"]);
    expect(text).toMatch(/^ +completion +Print/m);
    expect(text).not.toMatch(/self-test|--hi\b/);
  });

  it("suggests a command", async () => {
    expect((await virtform([...builtIn, "domstat", "test"])).stderr).toMatch(/Did you mean "domstat[es]"\?/);
  });

  it("has --help and --version", async () => {
    expect(await virtformOk(["-h"])).toMatch(/--keepalive-count[\s\S]+domstate/);
    expect(await virtformOk(["-v"])).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(await virtformOk(["-V"])).toMatch(/^virtform .* Node.js/);
  });
});

describe("the environment", () => {
  it("takes the URI from -c, then VIRSH_DEFAULT_CONNECT_URI, then LIBVIRT_DEFAULT_URI", async () => {
    const dir = tempDir({ "a.xml": "<node/>", "b.xml": "<node/>" });
    const [a, b] = ["a", "b"].map((name) => `test://${dir}/${name}.xml`);
    const both = { VIRSH_DEFAULT_CONNECT_URI: a, LIBVIRT_DEFAULT_URI: b };
    expect(await virtformOk(["-q", ...builtIn, "uri"], { env: both })).toBe("test:///default\n");
    expect(await virtformOk(["-q", "uri"], { env: both })).toBe(`${a}\n`);
    expect(await virtformOk(["-q", "uri"], { env: { LIBVIRT_DEFAULT_URI: b } })).toBe(`${b}\n`);
  });

  it("logs to a private file at the level asked for, without the values of options", async () => {
    const log = join(tempDir(), "log");
    const env = { VIRSH_DEBUG: "0", VIRSH_LOG_FILE: log };
    const { stdout, stderr } = await virtform([...builtIn, "-q", "echo --shell hunter2"], { env });
    expect(stdout).toBe("hunter2");
    expect(stderr).toContain("info: echo: starting --shell --string\n");
    await virtform([...builtIn, "-d", "4", "-l", log, "domstate nope"], { env: { VIRSH_DEBUG: "0" } });
    const levels = [...readFileSync(log, "utf8").matchAll(/^\[.* virtform \d+\] (\w+)/gm)].map((match) => match[1]);
    expect(levels).toEqual(["INFO", "DEBUG", "NOTICE", "ERROR"]);
    expect(readFileSync(log, "utf8")).not.toContain("hunter2");
    expect(statSync(log).mode & 0o777).toBe(0o600);
  });

  it("refuses a log file that it cannot open", async () => {
    const { stderr, status } = await virtform([...builtIn, "-l", join(tempDir(), "no/log"), "list"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: Failed to open the log file .*no such file or directory\n$/);
  });
});

describe("commands on standard input", () => {
  it("run in one session, past errors, until quit", async () => {
    const dir = tempDir({
      "in/a.xml": "<domain type='test'><name>a</name><memory>9</memory><os><type>hvm</type></os></domain>",
    });
    const stdin = "\ufeffcd in\r\nbogus\r\n\r\n# note\r\ndefine a.xml\r\nlist --all --name\r\nquit\r\necho never";
    const { stdout, stderr, status } = await virtform([...builtIn, "-q"], { stdin, cwd: dir });
    expect({ stdout, status }).toEqual({ stdout: "test\na\n", status: 0 });
    expect(stderr).toMatch(/^error: unknown command: 'bogus'.*\n$/);
  });

  it("need no newline at the end", async () => {
    expect(await virtformOk([...builtIn, "-q"], { stdin: "domstate test" })).toBe("running\n");
  });
});

describe("output", () => {
  const inBash = (script) => run("bash", ["-o", "pipefail", "-c", script, process.execPath, cliPath, ...builtIn]);

  it("may go to a pipe that closes", async () => {
    const result = await inBash(`"$0" "$@" '${"capabilities;".repeat(100)}' | head -1`);
    expect(result).toMatchObject({ stdout: "<capabilities>\n", stderr: "", status: 0 });
  });

  it("arrives whole at a slow reader", async () => {
    const { stdout } = await inBash(
      `"$0" "$@" '${"capabilities;".repeat(100)}' | (sleep 1; grep -c '^</capabilities>')`,
    );
    expect(stdout).toBe("100\n");
  });

  it("fails on a full disk", async () => {
    const { stderr, status } = await inBash('"$0" "$@" list >/dev/full');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: .*no space left/);
  });

  it("shows control characters in an error as text", async () => {
    expect((await virtform([...builtIn, "domstate", "a\x1b[2J"])).stderr).toContain("'a\\x1b[2J'");
  });
});

describe("edit", () => {
  it("fails on a bad edit when there is no terminal to ask on", async () => {
    const { stderr, status } = await virtform([...builtIn, "edit test"], {
      env: { EDITOR: "sed -i s/destroy/bogus/" },
    });
    expect(status).toBe(1);
    expect(stderr).toContain("failed to validate");
  });
});

// Destructuring `import * as libvirt` makes the bundle build all 1,300 members whenever it starts.
it("keeps libvirt's constants out of start-up", () => {
  const chunks = join(dirname(cliPath), "command");
  const scripts = readdirSync(chunks).filter((name) => name.endsWith(".js"));
  expect(scripts).toContain("main.js");
  expect(scripts.filter((name) => readFileSync(join(chunks, name), "utf8").includes("libvirt_exports"))).toEqual([]);
});
