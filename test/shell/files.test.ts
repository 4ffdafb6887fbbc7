import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cliPath, tempDir, virtform, virtformOk } from "../support/cli.ts";
import { run } from "../support/process.ts";

const builtIn = ["-q", "-c", "test:///default"];
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const xml = (encoding?) =>
  `${encoding ? `<?xml version="1.0" encoding="${encoding}"?>\r\n` : ""}<domain type='test'>\r\n<name>café</name><memory>9</memory><os><type>hvm</type></os></domain>`;

function define(bytes: Buffer) {
  const cwd = tempDir();
  writeFileSync(join(cwd, "a.xml"), bytes);
  return virtform([...builtIn, "define a.xml; list --inactive --name"], { cwd });
}

describe("a file that a command reads", () => {
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${xml("UTF-8")}`)],
    ["UTF-16, as PowerShell redirects", utf16(xml())],
    ["UTF-16 that says so", utf16(xml("UTF-16")).swap16()],
    ["a code page that it declares", Buffer.from(xml("ISO-8859-1"), "latin1")],
  ])("may be in %s", async (_, bytes) => {
    expect(await define(bytes)).toMatchObject({ stdout: "café\n", stderr: "" });
  });

  it("is refused in a code page that it does not declare", async () => {
    expect(await define(Buffer.from(xml(), "latin1"))).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("a.xml:2:10: the file is not UTF-8"),
    });
  });

  it("may not have a DOCTYPE, but may speak of one", async () => {
    const prolog = '<?xml version="1.0"?><!-- <!DOCTYPE a> -->\n';
    expect(await define(Buffer.from(prolog + xml()))).toMatchObject({ stdout: "café\n", stderr: "" });
    expect(await define(Buffer.from(`${prolog}<!DOCTYPE domain [<!ENTITY e "é">]>${xml()}`))).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining("a.xml:2:1: a DOCTYPE is not allowed"),
    });
  });

  it("may come back from the editor in UTF-16", async () => {
    const env = { EDITOR: "cp saved" };
    const cwd = tempDir({ saved: utf16("café\r\n") });
    expect(await virtformOk([...builtIn, "desc test --title --edit; desc test --title"], { cwd, env })).toBe("café");
  });

  it("is refused with more tags than a small heap could hold", async () => {
    const { stderr } = await define(Buffer.from(`<domain>${"<a/>".repeat(1_000_000)}</domain>`));
    expect(stderr).toMatch(/^error: a\.xml: .* limit of 1,000,000 lines, XML tags and attributes\n$/);
  });

  it("is refused when it never ends", async () => {
    const { stderr } = await virtform([...builtIn, "define /dev/zero"]);
    expect(stderr).toBe("error: /dev/zero: the file is larger than the limit of 64 MiB\n");
  });
});

describe("a script", () => {
  it("may be in UTF-16", async () => {
    expect(await virtformOk(builtIn, { stdin: utf16("echo é\r\necho b\r\n") })).toMatch(/^é\n?b\n?$/);
  });

  it("may end its lines with a carriage return alone", async () => {
    const script = "# first\recho a\recho b\r";
    expect(await virtformOk(builtIn, { stdin: script })).toMatch(/^a\n?b\n?$/);
    expect(await virtformOk([...builtIn, script])).toMatch(/^a\n?b\n?$/);
  });

  it("is refused with a line that never ends", async () => {
    expect(await virtform(builtIn, { stdin: ";".repeat(2 ** 21) })).toMatchObject({
      status: 1,
      stderr: "error: <stdin>: a line is longer than the limit of 1 MiB\n",
    });
  });

  it("is refused as a command string in a legacy code page", async () => {
    const echo = (octal) =>
      run("sh", ["-c", `"$@" "$(printf 'echo ${octal}')"`, "sh", process.execPath, cliPath, "-q"]);
    expect(await echo("\\351")).toMatchObject({ status: 1, stderr: expect.stringContaining("is not UTF-8") });
    expect(await echo("\\357\\277\\275")).toMatchObject({ status: 0, stdout: "\ufffd" });
  });

  it("is refused in a legacy code page", async () => {
    expect(await virtform(builtIn, { stdin: Buffer.from("echo é\n", "latin1") })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("<stdin>: the file is not UTF-8"),
    });
  });
});

describe("in a folder that was deleted", () => {
  const inDeleted = (command) =>
    run("sh", ["-c", 'rmdir "$PWD" && "$@"', "sh", process.execPath, cliPath, ...builtIn, command], { cwd: tempDir() });

  it.each(["pwd", "validate lab.yaml", "export", "event --all --timeout 1"])("%s says so", async (command) => {
    expect(await inDeleted(command)).toMatchObject({
      status: 1,
      stderr: "error: the current folder no longer exists. Change to another with cd.\n",
    });
  });
});
