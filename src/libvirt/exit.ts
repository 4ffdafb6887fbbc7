import type { Worker } from "node:worker_threads";
import { lazily } from "./native.ts";

/** Each says whether one of our threads is inside libvirt. Node waits for such a thread at exit, maybe for ever. */
export const exitBlockers = new Set<() => boolean>();

const LOADING_POLL_MS = 2;
const LOADING_TIMEOUT_MS = 2000;
const loading = new Set<Worker>();

/** Node aborts if it takes down a thread that is still loading koffi. A thread's first message says that it is past that. */
export function delayExitUntilLoaded(worker: Worker): void {
  loading.add(worker);
  for (const event of ["message", "exit"]) worker.once(event, () => loading.delete(worker));
}

/** Ends the process without waiting for any thread. */
export function exitAtOnce(code: number): never {
  if (process.stdin.isTTY && process.stdin.isRaw) process.stdin.setRawMode(false);
  return lazily("_exit", "void", ["int"])(code) as never;
}

function flush(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  if (stream.writableLength === 0 || stream.destroyed) return undefined;
  return new Promise((resolve) => stream.once("error", resolve).write("", resolve));
}

/** Flushes the output and exits, even when a call is stuck on a dead host or the event loop is running. */
export async function exitProcess(code: number): Promise<never> {
  await Promise.all([flush(process.stdout), flush(process.stderr)]);
  for (let waited = 0; loading.size > 0 && waited < LOADING_TIMEOUT_MS; waited += LOADING_POLL_MS) {
    await new Promise((resolve) => setTimeout(resolve, LOADING_POLL_MS));
  }
  // Added last, so that the other listeners have run by then.
  process.on("exit", () => {
    if (loading.size > 0 || [...exitBlockers].some((isBlocking) => isBlocking())) exitAtOnce(code);
  });
  return process.exit(code);
}
