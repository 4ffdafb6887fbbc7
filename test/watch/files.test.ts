import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, readlinkSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it, onTestFinished } from "vitest";
import { loadManifests } from "../../src/manifest/load.ts";
import { Source } from "../../src/watch/source.ts";
import { eventually, tempDir, virtform, writeFiles } from "../support/cli.ts";
import { manifest, save, startWatch } from "./support.ts";

const builtIn = ["-c", "test:///default"];
const stack = manifest("Stack", "lab");
const guest = (name, spec = {}) => manifest("Domain", name, { memory: "64MiB", state: "stopped", ...spec });
const actions = (watch) => watch.lines({ event: "action" }).map(({ action, name }) => `${action} ${name}`);

describe("watching files", () => {
  it("follows saves, renames, new folders and referred files, and touches only their objects", async () => {
    const outside = tempDir({ "extra.xml": "<domain><title>one</title></domain>" });
    const dir = tempDir({ "a.yaml": guest("a"), "b.yaml": guest("b", { xmlFile: join(outside, "extra.xml") }) });
    const watch = startWatch([...builtIn, dir]);
    const edits = [
      () => writeFileSync(join(dir, "a.yaml"), guest("a", { vcpus: 2 })),
      () => save(dir, "a.yaml", guest("a", { vcpus: 3 })),
      () => save(outside, "extra.xml", "<domain><title>two</title></domain>"),
      () => writeFiles(dir, { "new/deep/c.yaml": guest("c") }),
      () => save(join(dir, "new/deep"), "c.yaml", guest("c", { vcpus: 2 })),
    ];
    await watch.logs({ event: "action" }, 2);
    for (const [index, edit] of edits.entries()) {
      edit();
      await watch.logs({ event: "action", cause: "the manifests changed" }, index + 1);
    }
    expect(actions(watch).slice(2)).toEqual(["update a", "update a", "update b", "create c", "update c"]);
  });

  it("follows a swapped link, and a folder that is removed and made again", async () => {
    const dir = tempDir({ "v1/m/a.yaml": guest("a"), "v2/m/a.yaml": guest("a", { vcpus: 2 }) });
    symlinkSync("v1", join(dir, "current"));
    const watch = startWatch([...builtIn, join(dir, "current/m")]);
    await watch.logs({ action: "create" });
    symlinkSync("v2", join(dir, "next"));
    renameSync(join(dir, "next"), join(dir, "current"));
    await watch.logs({ action: "update" });
    rmSync(join(dir, "v2/m"), { recursive: true });
    mkdirSync(join(dir, "v2/m"));
    for (const vcpus of [3, 4]) {
      save(join(dir, "v2/m"), "a.yaml", guest("a", { vcpus }));
      expect((await watch.logs({ action: "update" }, vcpus - 1)).message).toContain(`→ ${vcpus}`);
    }
  });

  it("prunes only what stays missing from good manifests", async () => {
    const dir = tempDir({ "stack.yaml": stack, "a.yaml": guest("a"), "b.yaml": guest("b") + guest("c") });
    const watch = startWatch([...builtIn, dir, "--prune", "--prune-after", "1s", "--interval", "200ms"]);
    await watch.logs({ event: "action" }, 3);

    save(dir, "b.yaml", guest("b"));
    await watch.logs({ event: "missing", name: "c" });
    save(dir, "a.yaml", "");
    expect((await watch.logs({ event: "invalid" })).message).toContain("a.yaml has become empty");
    await sleep(1300);
    rmSync(join(dir, "stack.yaml"));
    save(dir, "a.yaml", guest("a"));
    expect((await watch.logs({ event: "invalid" }, 2)).message).toContain("The Stack's name");
    expect(watch.lines({ action: "delete" })).toEqual([]);

    save(dir, "stack.yaml", stack);
    const missing = await watch.logs({ event: "missing", name: "c" }, 2);
    const pruned = await watch.logs({ action: "delete" });
    expect(Date.parse(pruned.time) - Date.parse(missing.time)).toBeGreaterThanOrEqual(990);
    expect(actions(watch).slice(3)).toEqual(["delete c"]);
  });

  it("prunes beside a file that is written all the time", async () => {
    const dir = tempDir({ "a.yaml": stack + guest("a"), "b.yaml": guest("b") });
    const watch = startWatch([...builtIn, dir, "--prune", "--prune-after", "300ms"]);
    await watch.logs({ event: "action" }, 2);
    const writer = setInterval(() => appendFileSync(join(dir, "console.log"), "."), 10);
    onTestFinished(() => clearInterval(writer));
    rmSync(join(dir, "b.yaml"));
    const missing = await watch.logs({ event: "missing" });
    await watch.logs({ action: "delete", name: missing.name });
    expect(actions(watch).slice(2)).toEqual(["delete b"]);
  });

  it("reads unchanged files again after a reading that failed", async () => {
    const dir = tempDir({ "a.yaml": guest("a") });
    let load = () => loadManifests([dir]);
    const source = new Source(
      [dir],
      () => load(),
      { accept() {}, rejected() {} },
      () => {},
    );
    onTestFinished(() => source.close());
    await source.refresh("start");
    const good = load;
    load = () => Promise.reject(new Error("stale file handle"));
    await source.refresh("SIGHUP");
    expect(source.isValid).toBe(false);
    load = good;
    await source.refresh();
    expect(source.isValid).toBe(true);
  });

  it("waits for manifests that start out invalid, and says so on /healthz", async () => {
    const odd = 'a"b\\c';
    const hosts = manifest("Stack", "lab", { hosts: { [odd]: "test:///default" } });
    const dir = tempDir({ "stack.yaml": hosts, "a.yaml": guest("a", { memroy: "1GiB" }) });
    const watch = startWatch([dir, "--metrics", "127.0.0.1:0"]);
    const url = (await watch.logs({ event: "listening" })).message.match(/http:.*/)[0];
    await watch.logs({ event: "invalid" });
    expect((await fetch(new URL("/healthz", url))).status).toBe(503);
    save(dir, "a.yaml", guest("a"));
    await watch.logs({ event: "action" });
    expect(await (await fetch(new URL("/healthz", url))).text()).toBe("ok\n");
    const metrics = await (await fetch(url)).text();
    expect(metrics).toContain(
      'virtform_actions_total{host="a\\"b\\\\c",kind="Domain",action="create",status="done"} 1\n',
    );
    expect(metrics).toContain('virtform_objects{host="a\\"b\\\\c",state="in sync"} 1\n');
  });

  it("logs plain lines, reloads on SIGHUP and exits with 0 on SIGTERM", async () => {
    const running = virtform(["watch", ...builtIn, tempDir({ "a.yaml": guest("a") })]);
    await eventually(() => /Z info {4}created Domain a \[connected\]\n/.test(running.output.stdout));
    running.child.kill("SIGHUP");
    await eventually(() => running.output.stdout.includes("has 1 object [SIGHUP]"));
    running.child.kill("SIGTERM");
    expect(await running).toMatchObject({ status: 0, stderr: "" });
  });

  it("outlives the folder that it was started in", async () => {
    const cwd = tempDir({ "a.yaml": guest("a") });
    const watch = startWatch([...builtIn, "."], [], { cwd });
    await watch.logs({ event: "action" });
    // Node cannot start a thread from a deleted folder.
    expect(readlinkSync(`/proc/${watch.running.child.pid}/cwd`)).toBe("/");
    rmSync(cwd, { recursive: true });
    writeFiles(cwd, { "a.yaml": guest("a", { vcpus: 2 }) });
    await watch.logs({ event: "action", action: "update" });
  });

  it.each([
    [["-"], "standard input cannot be watched"],
    [["pipe"], "a pipe or a device cannot be watched"],
    [["nowhere"], "no such file"],
    [[".", "--prune"], "needs a named stack"],
    [[".", "--interval", "0"], "longer than 0"],
    [[".", "--metrics", "9177"], "ADDRESS:PORT"],
  ])("refuses %j", async (args, message) => {
    const cwd = tempDir({ "a.yaml": guest("a") });
    execFileSync("mkfifo", [join(cwd, "pipe")]);
    const { status, stderr } = await virtform(["watch", ...builtIn, ...args], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});
