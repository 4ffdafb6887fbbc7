import { lazily } from "./native.ts";

/** Each says whether one of our threads is inside libvirt. Node waits for such a thread at exit, maybe for ever. */
export const exitBlockers = new Set<() => boolean>();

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
  // Added last, so that the other listeners have run by then.
  process.on("exit", () => {
    if ([...exitBlockers].some((isBlocking) => isBlocking())) exitAtOnce(code);
  });
  return process.exit(code);
}
