import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tempDir } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { openTerminal } from "../support/terminal.ts";

const guest = (name) =>
  `<domain type='test'><name>${name}</name><memory>1024</memory><os><type>hvm</type></os></domain>`;

async function openShell(uri = "test:///default", options = {}) {
  const terminal = await openTerminal(["virtform", "-c", uri], options);
  await terminal.shows(/virtform #$/);
  return terminal;
}

describe("help in a terminal", () => {
  it.each([
    [40, /^ {4}--force\n {6}power guests off without waiting\n {6}for them to shut down$/m],
    [80, /^ {4}--force +power guests off without waiting for them to\n {34}shut down$/m],
  ])("breaks between words at %i columns", async (columns, layout) => {
    await (await openTerminal(["virtform", "help", "apply"], { columns })).shows(layout);
  });
});

describe("the shell in a terminal", () => {
  it("edits lines, drops one on Ctrl-C, takes a paste, and ends on Ctrl-D", async () => {
    const { type, press, shows, screen } = await openShell();
    await type("cho one");
    await press("C-a", "e", "Enter");
    await shows(/^one\nvirtform #$/m);
    await type("echo dropped");
    await press("C-c");
    await shows(/dropped\nvirtform #$/);
    await type("echo t''wo\recho th''ree\recho fo");
    await shows(/^two\nvirtform # echo th..ree\nthree\nvirtform # echo fo$/m);
    await press("C-u", "C-d");
    await shows("[ended with 0]");
    expect(await screen()).not.toMatch(/^dropped/m);
  });

  it("remembers VIRSH_HISTSIZE lines from one shell to the next, but none that starts with a space", async () => {
    const cache = tempDir({ "virtform/history": "echo a\necho b\necho c\n" });
    const { type, press, shows } = await openShell(undefined, { env: { XDG_CACHE_HOME: cache, VIRSH_HISTSIZE: "2" } });
    await press("Up", "Up", "Enter");
    await shows(/^b\nvirtform #$/m);
    await type(" echo private\rquit\r");
    await shows("[ended with 0]");
    expect(readFileSync(join(cache, "virtform/history"), "utf8")).toBe("echo b\necho c\necho b\nquit\n");
  });

  it("completes with TAB, and quotes what it inserts", async () => {
    const cwd = tempDir({ "host.xml": `<node>${guest("my vm one")}${guest("my vm two")}</node>` });
    const { type, press, shows } = await openShell(`test://${cwd}/host.xml`, { cwd });
    await type("pwd; dumpx");
    await press("Tab");
    await shows(/# pwd; dumpxml$/);
    await type('"m');
    await press("Tab");
    await shows(/dumpxml 'my vm '$/);
    await press("Tab");
    await shows(/my vm one {2}my vm two\nvirtform # pwd; dumpxml 'my vm '$/);
    await type("t");
    await press("Tab");
    await shows(/dumpxml 'my vm two'$/);
    await type("--xpath //name\r");
    await shows("<name>my vm two</name>");
  });

  it("shows control characters from the host as text", async () => {
    const { type, shows } = await openShell(
      `test://${tempDir({ "host.xml": `<node>${guest("a&#x9b;2J")}</node>` })}/host.xml`,
    );
    await type("list --name; list --json\r");
    await shows(/^a\\xc2\\x9b2J$[\s\S]*"a\\u009b2J"/m);
  });

  it("shows a read-only connection in the prompt", async () => {
    const { type, shows } = await openShell();
    await type("connect test:///default --readonly\r");
    await shows(/virtform >$/);
  });

  it("offers another try after a bad edit", async () => {
    const cwd = tempDir({
      editor: 'grep -q bogus "$1" && sed -i s/bogus/preserve/ "$1" || sed -i s/destroy/bogus/ "$1"',
    });
    const { type, shows } = await openShell(undefined, { cwd, env: { EDITOR: "sh editor" } });
    await type("edit test; dumpxml test --inactive --xpath //on_crash\r");
    await shows(/failed to validate[\s\S]*Try again\?/);
    await type("y\r");
    await shows(/configuration edited.\n\n<on_crash>preserve/);
  });
});

describe("a host that wants a password", () => {
  const hostWithPassword = () =>
    `test://${tempDir({ "host.xml": "<node><auth><user password='sesame'>ali</user></auth></node>" })}/host.xml`;

  it("is asked for on the terminal, unseen", async () => {
    const { type, shows, screen } = await openTerminal(["virtform", "-c", hostWithPassword(), "list"]);
    await shows(/username.*:$/);
    await type("ali\r");
    await shows(/password.*:$/);
    await type("sesame\r");
    await shows(/Id +Name[\s\S]*ended with 0/);
    expect(await screen()).not.toContain("sesame");
  });

  it("is not asked for by TAB, and Ctrl-C at the question leaves the shell running", async () => {
    const { type, press, shows } = await openShell(hostWithPassword());
    await type("domstate test ");
    await press("Tab");
    await shows(/# domstate test --$/);
    await type("reason\r");
    await shows(/username.*:$/);
    await press("C-c");
    await shows(/error: failed to connect[\s\S]*virtform #$/);
  });
});

describeWithDaemon("the shell and a daemon", (daemon) => {
  it("gives up a command on Ctrl-C while the host is silent, and carries on", async () => {
    const { type, press, shows } = await openShell(daemon.uri);
    await type("hostname\r");
    await shows(`${daemon.hostname}\n\nvirtform #`);
    await daemon.freeze();
    try {
      await type("echo wait''ing; list; echo ne''ver\r");
      await shows(/^waiting$/m);
      await press("C-c");
      await shows(/error: interrupted\n\nvirtform #$/);
    } finally {
      await daemon.thaw();
    }
    await type("list\r");
    await shows(/Id +Name/);
  });

  it("connects again after the daemon restarts", async () => {
    const { type, shows } = await openShell(daemon.uri);
    await type("hostname\r");
    await shows(`${daemon.hostname}\n\nvirtform #`);
    await daemon.restart();
    await type("list\r");
    await shows(/Reconnected to the hypervisor\n Id +Name/);
  });

  it("gives up on a silent host after the keepalive checks", async () => {
    const { type, shows } = await openTerminal(["virtform", "-c", daemon.uri, "-k", "1", "-K", "1"]);
    await type("hostname\r");
    await shows(`${daemon.hostname}\n\nvirtform #`);
    await daemon.freeze();
    try {
      await type("list\r");
      await shows(/error: .*keepalive/);
    } finally {
      await daemon.thaw();
    }
  });

  it("notices that someone else changed the XML during an edit", async () => {
    const xml = guest("a").replace("'test'", "'qemu'");
    const editor = `sed -i s/1024/2048/ "$1"; virsh -q -c '${daemon.uri}' desc a --config meanwhile`;
    const cwd = tempDir({ "a.xml": xml, editor });
    const { type, shows } = await openShell(daemon.uri, { cwd, env: { EDITOR: "sh editor" } });
    await type("define a.xml; edit a\r");
    await shows(/changed by someone else[\s\S]*Try again\?/);
    expect(await daemon.virshOk("dumpxml", "a")).toMatch(/meanwhile[\s\S]*>1024</);
    await type("f\r");
    await shows("configuration edited");
    expect(await daemon.virshOk("dumpxml", "a")).toContain(">2048<");
  });
});
