// Measures watch against a private daemon: npm run bench:watch [-- DOMAINS REPAIRS IDLE_SECONDS]
import { EventEmitter, once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { objects, openConnection } from "../src/libvirt/index.ts";
import { tempDir, virtform, writeFiles } from "../test/support/cli.ts";
import { Daemon } from "../test/support/private-host.ts";
import { machine } from "./measure.ts";

const [domains = 1000, repairs = 10_000, idleSeconds = 180] = process.argv.slice(2).map(Number);
const PER_FILE = 10;
const TIMED_REPAIRS = 51;
const TICKS_PER_SECOND = 100;

const document = (kind: string, name: string, spec: object): string =>
  `---\n${JSON.stringify({ apiVersion: "virtform/v1", kind, metadata: { name }, spec })}\n`;

const group = (index: number, vcpus = 1): Record<string, string> => ({
  [`group-${index}.yaml`]: document("Domain", `vm-${index}-\${{ index }}`, {
    count: PER_FILE,
    state: "stopped",
    type: "qemu",
    memory: "256MiB",
    vcpus,
    disks: [{ name: "root", pool: "bench", size: "1MiB", format: "raw" }],
    interfaces: [{ network: "bench" }],
  }),
});

const nameAt = (index: number): string => `vm-${Math.floor((index % domains) / PER_FILE)}-${(index % PER_FILE) + 1}`;

const report = (what: string, figure: string): void => console.log(`${what.padEnd(44)} ${figure}`);

const daemon = await Daemon.start();
const dir = tempDir({
  "base.yaml":
    document("Stack", "bench", {}) +
    document("Pool", "bench", { path: daemon.dir }) +
    document("Network", "bench", { mode: "isolated" }),
  ...Object.assign({}, ...Array.from({ length: domains / PER_FILE }, (_, index) => group(index))),
});
const { child } = virtform(["watch", "-c", daemon.uri, dir, "--json"]);
const log = new EventEmitter();
const touched: string[] = [];
createInterface(child.stdout).on("line", (text) => {
  const { event, level, kind, name } = JSON.parse(text);
  if (level === "error") console.error(text);
  if (event !== "action" || kind !== "Domain") return;
  touched.push(name);
  log.emit(name);
  log.emit("any");
});

async function actions(count: number): Promise<void> {
  while (touched.length < count) await once(log, "any");
}

function cpuSeconds(): number {
  const [user = 0, system = 0] = readFileSync(`/proc/${child.pid}/stat`, "utf8").split(" ").slice(13, 15).map(Number);
  return (user + system) / TICKS_PER_SECOND;
}

const residentMiB = (): number =>
  Math.round(Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]) / 1024);

const connection = await openConnection(daemon.uri);

/** The time from the call that undefines a domain until watch says that it is back. */
async function repair(name: string): Promise<number> {
  const mended = once(log, name);
  const began = performance.now();
  await connection.scoped(async (scope) => {
    const domain = await objects.domain.lookup(scope, name);
    if (!domain) throw new Error(`${name} was not mended`);
    await objects.domain.undefine(domain);
  });
  await mended;
  return performance.now() - began;
}

try {
  report("Machine", machine());
  await actions(domains);
  await sleep(5000);

  const times: number[] = [];
  const idle = cpuSeconds();
  for (let index = 0; index < TIMED_REPAIRS; index++) {
    times.push(await repair(nameAt(index * 19)));
    await sleep(200);
  }
  times.sort((a, b) => a - b);
  const [median, slowest] = [times[TIMED_REPAIRS >> 1], times.at(-1)].map((time) => time?.toFixed(0));
  report(`Undefine mended, among ${domains} domains`, `median ${median} ms, slowest of ${TIMED_REPAIRS} ${slowest} ms`);
  report("CPU time of watch for each", `${(((cpuSeconds() - idle) / TIMED_REPAIRS) * 1000).toFixed(0)} ms`);

  touched.length = 0;
  writeFiles(dir, group(0, 2));
  await actions(PER_FILE);
  await sleep(5000);
  const others = touched.filter((name) => !name.startsWith("vm-0-")).length;
  report(`Edit to a file of ${PER_FILE} domains`, `${touched.length} written to, ${others} of them from other files`);

  const before = cpuSeconds();
  await sleep(idleSeconds * 1000);
  report(
    `Idle CPU over ${idleSeconds} s, full pass every 60 s`,
    `${(((cpuSeconds() - before) / idleSeconds) * 100).toFixed(2)}% of one core`,
  );

  // The peak of each fifth, since a single reading says only how long ago the last collection was.
  const peaks = [0, 0, 0, 0, 0];
  for (let done = 0; done < repairs; done += PER_FILE) {
    await Promise.all(Array.from({ length: PER_FILE }, (_, offset) => repair(nameAt(done + offset))));
    const fifth = Math.floor((done * peaks.length) / repairs);
    peaks[fifth] = Math.max(peaks[fifth] ?? 0, residentMiB());
  }
  report(`Peak memory in each fifth of ${repairs} repairs`, `${peaks.join(", ")} MiB`);
} finally {
  child.kill("SIGKILL");
  connection.release();
  await daemon.stop();
  rmSync(dir, { recursive: true });
}
