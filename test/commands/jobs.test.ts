import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { runInNamespaces } from "../../src/commands/guest/namespaces.ts";
import { parseExactly, returnValue } from "../../src/commands/guest/qmp.ts";
import { cliPath, tempDir, virtform, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { imageDisk } from "../support/guest.ts";
import { run, succeed } from "../support/process.ts";
import { follow } from "./listeners.ts";

const builtIn = (command) => ["-c", "test:///default", command];

/** The JSON value of each command in a string. */
async function valuesOf(args) {
  const text = await virtformOk(["--json", ...args]);
  return JSON.parse(`[${text.replace(/^([}\]]|\[\]|\{\})\n(?=.)/gm, "$1,")}]`);
}

describe("on the built-in hypervisor", () => {
  it("gives sizes in bytes and CPUs as numbers", async () => {
    const commands =
      "memtune test 1G; memtune test; domiftune test testnet0 2; vcpupin test 0 1-3,^2; numatune test; schedinfo test; cpu-stats test 1";
    expect(await valuesOf(builtIn(commands))).toMatchObject([
      { domain: "test", hard_limit: 2 ** 30 },
      { hard_limit: 2 ** 30, soft_limit: null },
      { "inbound.average": 2048 },
      { vcpu: 0, affinity: [1, 3] },
      { numa_mode: "strict" },
      { scheduler: "fair", weight: 50 },
      { cpus: [{ cpu: 1, cpu_time: 24386308518 }] },
    ]);
  });

  it("completes the values of options", async () => {
    const lines = [
      "iothreaddel test ''",
      "vcpupin test 0 0,7",
      "perf test --enable cmt,mbmt",
      "schedinfo test w",
      "send-key test --codeset win32 VK_ESC",
      "domfsfreeze test /b",
      "blockcommit test vda --base /",
      "pool-event --event r",
    ];
    const offered = await virtformOk([
      "-q",
      ...builtIn(`iothreadadd test 4; ${lines.map((line) => `complete -- ${line}`).join(";")}`),
    ]);
    expect(offered.split("\n").filter((word) => word && !word.startsWith("--"))).toEqual([
      "4",
      "0,7",
      "cmt,mbmt",
      "weight=",
      "VK_ESCAPE",
      "/boot",
      "/guest/diskimage1",
      "refresh",
    ]);
  });

  it("dumps a domain, and refuses options that do not go together", async () => {
    const dump = `dump test ${tempDir()}/core`;
    const commands = `${dump} --format elf; ${dump} --live --crash; ${dump} --crash; domstate test --reason`;
    const { stdout, stderr } = await virtform(["-q", ...builtIn(commands)]);
    expect(stderr).toMatch(/--memory-only is required[\s\S]*mutually exclusive/);
    expect(stdout).toBe("shut off (crashed)\n");
  });
});

it("keeps every digit of QEMU's numbers", () => {
  const reply = '{"id":{"return":1},"return":{"size":18446744073709551615,"text":"},\\""}}';
  expect(parseExactly(returnValue(reply))).toEqual({ size: 18446744073709551615n, text: '},"' });
});

describeWithDaemon("on a daemon", (daemon) => {
  const at = (name) => join(daemon.dir, name);
  const ours = (command) => ["-c", daemon.uri, command];
  const slowCopy = (name) => `blockcopy vm vda ${at(name)} --transient-job --bandwidth 1k --bytes --buf-size 65536`;
  const define = async (name, devices) => {
    const os = '<os><type arch="x86_64">hvm</type></os>';
    writeFileSync(
      at("xml"),
      `<domain type="qemu"><name>${name}</name><memory>16384</memory>${os}<devices>${devices}</devices></domain>`,
    );
    await daemon.virshOk("define", at("xml"));
  };

  beforeAll(async () => {
    await define("vm", await imageDisk(daemon, "disk"));
    await succeed(run("qemu-io", ["-c", "write 0 4M", at("disk")]));
    await daemon.virshOk("start vm");
  });

  it("aborts a block job at its timeout", async () => {
    expect(await virtform(ours(`${slowCopy("a")} --timeout 1`))).toMatchObject({
      status: 1,
      stdout: "\nCopy aborted\n",
    });
    expect(await daemon.virshOk("blockjob vm vda")).toBe("No current block job for vda");
  });

  it("shows a block job's progress, and aborts it on Ctrl-C", async () => {
    const copy = follow("virtform", ours(`${slowCopy("b")} --wait --verbose --json`));
    await copy.until('{"progress":"Block Copy"');
    expect(await valuesOf(ours("blockjob vm vda"))).toMatchObject([
      { job: { type: "Block Copy", bandwidth: 1024, end: 4194304 } },
    ]);
    const { status, stdout } = await copy.interrupt();
    expect([status, JSON.parse(stdout).status]).toEqual([1, "canceled"]);
  });

  it("does not take a failed copy for a finished one", async () => {
    await succeed(daemon.exec("sh", ["-c", `mkdir ${at("small")} && mount -t tmpfs -o size=1M none ${at("small")}`]));
    const outcome = await virtform(ours(`blockcopy vm vda ${at("small/copy")} --transient-job --pivot`));
    expect(outcome).toMatchObject({ status: 1, stderr: "error: Copy failed\n" });
  });

  it("starts measuring the dirty rate", async () => {
    await virtformOk(ours("domdirtyrate-calc vm 2 page-sampling"));
    expect(await daemon.virshOk("domstats vm --dirtyrate")).toMatch(/calc_status=[12]/);
  });

  it("passes open files to a domain and to QEMU", async () => {
    await define(
      "passed",
      '<disk type="file"><source file="/not/opened" fdgroup="g"/><target dev="vda" bus="virtio"/></disk>',
    );
    writeFileSync(at("raw"), Buffer.alloc(1024));
    const commands =
      "dom-fd-associate passed g 40; start passed; qemu-monitor-command passed --pass-fds 40 add-fd --return-value";
    const script = `exec 40<>${at("raw")}; exec "$@"`;
    const { stdout, stderr } = await run("bash", ["-c", script, "bash", process.execPath, cliPath, ...ours(commands)]);
    expect(stderr).toBe("");
    expect(stdout).toContain('"fdset-id"');
    expect(await daemon.virshOk("domstate passed")).toBe("running");
  });

  it("runs a program inside other namespaces", async () => {
    const namespaces = ["uts", "mnt", "pid", "user"].map((kind) => openSync(`/proc/${daemon.initPid}/ns/${kind}`, "r"));
    const output = openSync(at("output"), "w");
    const words = ["/bin/sh", "-c", "cat /proc/sys/kernel/hostname; exit 3"];
    const status = await runInNamespaces(words, { namespaces, cgroupFiles: [], output });
    for (const fd of [...namespaces, output]) closeSync(fd);
    expect([status, readFileSync(at("output"), "utf8")]).toEqual([3, `${daemon.hostname}\n`]);
  });
});
