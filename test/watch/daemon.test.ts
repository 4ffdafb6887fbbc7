import { statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it } from "vitest";
import { eventually, tempDir, virtform, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { bare, becomes, clearDomains, manifest, save, startWatch, stateOf, stopped } from "./support.ts";

describeWithDaemon("watching a daemon", (daemon) => {
  /** Starts watching these manifests. `fullPasses` waits for that many more. */
  function watching(text, ...flags) {
    const dir = tempDir({ "all.yaml": text });
    const watch = startWatch(["-c", daemon.uri, dir, "--metrics", "127.0.0.1:0", ...flags]);
    const metric = async (name) => {
      const url = (await watch.logs({ event: "listening" })).message.match(/http:.*/)[0];
      return Number((await (await fetch(url)).text()).match(new RegExp(`^virtform_${name} (.*)`, "m"))[1]);
    };
    const fullPasses = async (count) => {
      const goal = (await metric("full_passes_total")) + count;
      await eventually(async () => (await metric("full_passes_total")) >= goal);
    };
    return { ...watch, metric, fullPasses, declare: (next) => save(dir, "all.yaml", next) };
  }
  const often = ["--interval", "150ms"];

  afterEach(() => clearDomains(daemon));

  it("mends what is stopped or undefined by hand, on the event", async () => {
    const network = manifest("Network", "lan", { mode: "isolated" });
    const watch = watching(network + bare("web", { interfaces: [{ network: "lan" }] }) + stopped("spare"));
    await watch.logs({ event: "action" }, 3);
    await daemon.virshOk("destroy", "web");
    expect(await watch.logs({ action: "update", name: "web" })).toMatchObject({
      message: "updated Domain web: state stopped → running",
      // libvirt reports both, and a pass may begin between them.
      cause: expect.stringMatching(/^event: (shutdown|stopped)$/),
    });
    await daemon.virshOk("undefine", "spare");
    await watch.logs({ action: "create", name: "spare", cause: "event: undefined" });
    await daemon.virshOk("net-destroy lan; destroy web");
    await watch.logs({ event: "action", name: "web" }, 3);
    expect([await stateOf(daemon, "web"), await stateOf(daemon, "spare")]).toEqual(["running", "shut off"]);
  });

  it("finds drift that has no event, then rests, and logs a refusal once", async () => {
    await virtformOk(["apply", "-c", daemon.uri, "--yes", "--stack", "other", "-"], { stdin: stopped("theirs") });
    const watch = watching(stopped("auto", { autostart: true }) + stopped("theirs"), ...often);
    await watch.logs({ action: "create" });
    await watch.fullPasses(2);
    await daemon.virshOk("autostart", "auto", "--disable");
    await watch.logs({ action: "update", cause: "full pass" });
    await watch.fullPasses(4);
    expect([watch.lines({ event: "action" }).length, watch.lines({ event: "refused" }).length]).toEqual([2, 1]);
  });

  it("misses nothing through what it remembers of volumes and other domains", async () => {
    const disks = [{ name: "root", pool: "work", size: "8MiB", format: "raw" }];
    const file = join(daemon.dir, "owner-root.raw");
    const watch = watching(
      manifest("Pool", "work", { path: daemon.dir }) + stopped("owner", { disks }) + stopped("other"),
      ...often,
    );
    await watch.logs({ event: "action", kind: "Domain" }, 2);
    await watch.fullPasses(3);
    truncateSync(file, 4 << 20);
    await watch.logs({ action: "update", cause: "full pass" });
    expect(statSync(file).size).toBe(8 << 20);
    await daemon.virshOk(`attach-disk other ${file} hdb --config; desc other --config shared; undefine owner`);
    expect((await watch.logs({ event: "refused" })).message).toContain("used by the domain other");
  });

  it("keeps to the last good manifests while a file is broken, and takes the mended one", async () => {
    const watch = watching(stopped("a"), ...often);
    await watch.logs({ action: "create" });
    watch.declare(stopped("a", { vcpu: 2 }));
    expect(await watch.logs({ event: "invalid" })).toMatchObject({ location: { line: 2 } });
    await daemon.virshOk("undefine", "a");
    await watch.logs({ action: "create" }, 2);
    await watch.fullPasses(2);
    watch.declare(stopped("a", { vcpus: 2 }));
    await watch.logs({ action: "update" });
    expect(await daemon.virshOk("vcpucount", "a", "--config", "--active")).toBe("2");
    expect(watch.lines({ event: "invalid" })).toHaveLength(1);
  });

  it("backs off from a domain that can never start, and keeps its dependant waiting", async () => {
    const others = bare("after", { dependsOn: ["doomed"] }) + bare("fine");
    const watch = watching(bare("doomed", { boot: { kernel: "/nowhere" } }) + others);
    await watch.logs({ event: "failed" }, 3);
    const failures = watch.lines({ event: "failed" });
    expect(failures.map(({ retryIn }) => retryIn)).toEqual([1, 2, 4]);
    expect(Date.parse(failures[2].time) - Date.parse(failures[0].time)).toBeGreaterThanOrEqual(2990);
    expect([await stateOf(daemon, "after"), await stateOf(daemon, "fine")]).toEqual(["shut off", "running"]);
    expect(watch.lines({ event: "waiting" })).toMatchObject([
      { message: "skipped Domain after: it needs Domain doomed" },
    ]);
    watch.declare(bare("doomed") + others);
    await becomes(daemon, "after", "running");
  });

  it("backs off from a guest that dies soon after each start", async () => {
    // With nothing to boot, the firmware reboots at once, which this guest does not survive.
    const xml = '<domain><os><bios rebootTimeout="0"/></os><on_reboot>destroy</on_reboot></domain>';
    const watch = watching(bare("frail", { xml }));
    await watch.logs({ event: "backoff" }, 2);
    expect(watch.lines({ event: "backoff" }).map(({ retryIn }) => retryIn)).toEqual([1, 2]);
    expect(watch.lines({ event: "action" })).toHaveLength(4);
  });

  it("mends others while one guest ignores its shutdown, and stops waiting for it on SIGTERM", async () => {
    const watch = watching(bare("deaf") + stopped("b"));
    await watch.logs({ event: "action" }, 2);
    watch.declare(stopped("deaf") + stopped("b", { vcpus: 2 }));
    await watch.logs({ action: "update", name: "b" });
    await daemon.virshOk("undefine", "b");
    await watch.logs({ action: "create", name: "b" }, 2);
    watch.running.child.kill("SIGTERM");
    expect((await watch.running).status).toBe(0);
    expect(watch.lines({ name: "deaf", action: "update" })).toMatchObject([{ status: "stopped" }]);
  });

  it("goes on with full passes, a network and its other guests while one guest's QEMU hangs", async () => {
    const interfaces = [{ network: "shared" }];
    // Its balloon is not where it should be, so each reading asks QEMU about it.
    const xml = "<domain><devices><memballoon model='virtio'/></devices></domain>";
    const guests = bare("hung", { interfaces, maxMemory: "64MiB", xml }) + bare("fine", { interfaces });
    const watch = watching(manifest("Network", "shared", { mode: "isolated" }) + guests, ...often);
    await watch.logs({ event: "action" }, 3);
    const signal = (name) => daemon.exec("sh", ["-c", `kill -${name} $(cat /run/libvirt/qemu/hung.pid)`]);
    await signal("STOP");
    try {
      await watch.fullPasses(2);
      await daemon.virshOk("net-destroy shared; destroy fine");
      await watch.logs({ event: "action", name: "fine" }, 2);
      expect((await watch.logs({ event: "waiting", name: "shared" })).message).toContain("hung is not answering");
    } finally {
      await signal("CONT");
    }
    await watch.logs({ message: "updated Network shared: guests[hung] cut off → connected" });
  });

  it("prunes neither a copy of one of its domains nor one that was renamed", async () => {
    const stack = manifest("Stack", "lab") + stopped("kept");
    await virtformOk(["apply", "-c", daemon.uri, "--yes", "-"], { stdin: stack + stopped("old") + stopped("dropped") });
    const copy = (await daemon.virshOk("dumpxml", "kept")).replace("<name>kept", "<name>copy").replace(/<uuid>.*/, "");
    writeFileSync(join(daemon.dir, "copy.xml"), copy);
    await daemon.virshOk(`define ${daemon.dir}/copy.xml; domrename old renamed`);
    const watch = watching(stack, "--prune", "--prune-after", "0");
    await watch.logs({ action: "delete", name: "dropped" });
    expect(watch.lines({ event: "missing", kind: "Domain" })).toMatchObject([{ name: "dropped" }]);
    expect(await daemon.virshOk("list", "--all", "--name")).toBe("copy\nkept\nrenamed");
  });

  it("leaves alone a held domain, and one in a block job until the job ends", async () => {
    const disks = [{ name: "root", pool: "work", size: "8MiB" }];
    const rest = manifest("Pool", "work", { path: daemon.dir }) + bare("held");
    const watch = watching(rest + bare("copying", { disks }));
    await watch.logs({ event: "action", kind: "Domain" }, 2);
    await virtformOk(["-c", daemon.uri, "hold", "held"]);
    await watch.logs({ event: "held" });
    await daemon.virshOk("destroy", "held");
    const [target] = (await daemon.virshOk("domblklist", "copying")).match(/\b[hsv]da\b/);
    await daemon.virshOk("blockcopy", "copying", target, join(daemon.dir, "copy"), "--transient-job");
    await daemon.virshOk("suspend", "copying");
    expect((await watch.logs({ event: "waiting" })).message).toContain(`in the middle of a block job on ${target}`);
    expect([await stateOf(daemon, "copying"), await stateOf(daemon, "held")]).toEqual(["paused", "shut off"]);
    await daemon.virshOk("blockjob", "copying", target, "--abort");
    await virtformOk(["-c", daemon.uri, "unhold", "held"]);
    for (const name of ["copying", "held"]) await becomes(daemon, name, "running");
  });

  it("only reports drift under --dry-run, once", async () => {
    const watch = watching(stopped("ghost"), "--dry-run", ...often);
    await watch.logs({ event: "drift" });
    await watch.fullPasses(3);
    expect(watch.lines({ event: "drift" })).toMatchObject([{ message: "would create Domain ghost" }]);
    expect(await stateOf(daemon, "ghost")).toBe("missing");
  });

  it("reconnects to a daemon that was killed, and mends what changed meanwhile", async () => {
    const watch = watching(stopped("a"));
    await watch.logs({ action: "create" });
    await daemon.kill();
    await watch.logs({ event: "unreachable" });
    await daemon.exec("rm", ["/etc/libvirt/qemu/a.xml"]);
    await daemon.restart();
    await watch.logs({ action: "create", cause: "connected" }, 2);
    const heard = await watch.metric("events_total");
    await daemon.virshOk("undefine", "a");
    await watch.logs({ action: "create" }, 3);
    expect(await watch.metric("events_total")).toBeGreaterThan(heard);
  });

  it("ends an apply under -k when the host dies with several calls in flight", async () => {
    const names = ["a", "b", "c"];
    const apply = (globals, as) =>
      virtform([...globals, "-c", daemon.uri, "apply", "--yes", "-"], {
        stdin: names.map((name) => as(name)).join(""),
      });
    await apply([], bare);
    const running = apply(["-k", "1", "-K", "1"], stopped);
    await eventually(() => running.output.stdout.includes("3 to update"));
    await daemon.freeze();
    const { status, stderr } = await running;
    expect([status, stderr.match(/stopped answering keepalive/g)?.length]).toEqual([1, 3]);
  });

  it("notices a dead link by keepalive, and exits with 0 while a call is stuck", async () => {
    const dir = tempDir({ "a.yaml": stopped("a") });
    const [keen, patient] = [["-k", "1", "-K", "1"], []].map((globals) =>
      startWatch(["-c", daemon.uri, dir, "--dry-run", ...often], globals),
    );
    for (const watch of [keen, patient]) await watch.logs({ event: "drift" });
    await daemon.freeze();
    await keen.logs({ event: "unreachable" });
    patient.running.child.kill("SIGTERM");
    expect((await patient.running).status).toBe(0);
    await daemon.thaw();
    await keen.logs({ event: "connected" }, 2);
  });
});
