// Times whole processes, side by side.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { cpus, loadavg, totalmem } from "node:os";
import { cliPath } from "../test/support/cli.ts";
import { neutralEnvironment } from "../test/support/process.ts";

export interface Program {
  argv: string[];
  stdin?: string;
  /** Its output must match, so that a program which did not do the work cannot win. */
  prints?: RegExp;
  /** Runs before each turn, and is not timed. */
  prepare?(): unknown;
}

export interface Figure {
  ms: number;
  peakMb: number;
}

const SAMPLE_MS = 20;
/** Extra certificates slow every start of Node, which would flatter the ratios against it. */
const env = {
  ...process.env,
  ...neutralEnvironment,
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
  no_proxy: "127.0.0.1",
};

export const virtform = (...args: string[]): string[] => [process.execPath, cliPath, ...args];

export function machine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${cpus().length} x ${cpus()[0]?.model}, ${memory}, Node ${process.version}, load ${loadavg()[0]?.toFixed(2)}`;
}

function peakMbOf(pid: number | undefined): number {
  return (Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) * 1024) / 1e6;
}

export async function time({ argv: [file = "", ...args], stdin, prints, prepare }: Program): Promise<Figure> {
  await prepare?.();
  const began = performance.now();
  const child = spawn(file, args, { env });
  const output: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => output.push(chunk));
  child.stdin.end(stdin);
  let peakMb = 0;
  const sampler = setInterval(() => (peakMb = Math.max(peakMb, peakMbOf(child.pid))), SAMPLE_MS);
  child.on("exit", () => clearInterval(sampler));
  const [status] = await once(child, "close");
  const ms = performance.now() - began;
  const text = Buffer.concat(output).toString();
  if (status !== 0 || /^error: /m.test(text) || prints?.test(text) === false)
    throw new Error(`${child.spawnargs.join(" ")} did not do its work:\n${text.slice(-2000)}`);
  return { ms, peakMb };
}

/** The median time and the highest peak of each program. They take turns, so that a busy moment hits them alike. */
export async function race<Name extends string>(
  rounds: number,
  programs: Record<Name, Program>,
): Promise<Record<Name, Figure>> {
  const entries = Object.entries<Program>(programs).map(([name, program]) => ({ name, program, runs: [] as Figure[] }));
  for (let round = 0; round < rounds; round++) for (const { program, runs } of entries) runs.push(await time(program));
  const figures = entries.map(({ name, runs }) => [
    name,
    {
      ms: runs.map(({ ms }) => ms).sort((a, b) => a - b)[rounds >> 1],
      peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)),
    },
  ]);
  return Object.fromEntries(figures);
}
