import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { CONNECT_TIMEOUT_MS } from "../../reconcile/fleet.ts";
import { awayFromCurrentFolder } from "../../util/current-folder.ts";
import { UserError } from "../../util/errors.ts";
import { Watch } from "../../watch/index.ts";
import { type Entry, lineText, stamped } from "../../watch/journal.ts";
import type { Context } from "../frame/context.ts";
import { type Arguments, command, flag, parsed, result, withDefault } from "../frame/index.ts";
import { defaultUri } from "../frame/session.ts";
import { duration, permissionOptions, sourceOptions } from "./options.ts";
import { loadStack, stackOptions } from "./planning.ts";

function listenAddress(word: string): { host: string; port: number } {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+)):(\d{1,5})$/.exec(word) ?? [];
  const host = bracketed ?? plain;
  if (host === undefined || Number(port) > 65_535)
    throw new UserError(`--metrics takes ADDRESS:PORT, such as 127.0.0.1:9177, not "${word}".`);
  return { host, port: Number(port) };
}

function checkPaths(paths: readonly string[]): void {
  if (paths.length === 0) throw new UserError("watch needs a manifest file or folder.");
  if (paths.includes("-")) throw new UserError("standard input cannot be watched. Name a file or a folder.");
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) throw new UserError(`${missing}: there is no such file or folder.`);
  const pipe = paths.find((path) => !statSync(path).isFile() && !statSync(path).isDirectory());
  if (pipe !== undefined)
    throw new UserError(`${pipe}: a pipe or a device cannot be watched. Name a file or a folder.`);
}

/** V8's defaults suit a program that is busy, not one that works for a moment each minute. */
function tuneForIdling(): void {
  // It would shrink every thread's heap between full passes, and grow it again.
  setFlagsFromString("--no-memory-reducer");
  // It would let the heap grow to four times what is in use.
  setFlagsFromString("--heap-growing-percent=50");
  // Each full collection discards optimised code, and making that again costs more than it saves.
  setFlagsFromString("--no-turbofan");
}

function logTo({ emit, quiet }: Context, entry: Entry): void {
  const line = stamped(entry);
  if (!quiet || line.level !== "info") emit(result(line, lineText));
}

const watchOptions = {
  interval: withDefault(duration("the time between full passes (default 60s)"), 60_000),
  "prune-after": withDefault(
    duration("how long an object must stay missing before it is pruned (default 30s)", { mayBeZero: true }),
    30_000,
  ),
  "dry-run": flag("only report drift"),
  metrics: parsed("serve /metrics and /healthz there", listenAddress, { named: true, placeholder: "address:port" }),
  ...permissionOptions,
  ...sourceOptions,
};

async function watchUntilStopped(
  args: Arguments<typeof watchOptions>,
  folder: string,
  context: Context,
): Promise<void> {
  const { readOnly, signal, session } = context;
  const options = stackOptions(args, context);
  const log = (entry: Entry): void => logTo(context, entry);
  const watching = new Watch({
    ...options,
    permissions: options,
    paths: [...args.path, ...args.file].map((path) => resolve(folder, path)),
    load: () => loadStack(args, folder),
    defaultUri: defaultUri(),
    readOnly,
    keepalive: session.settings.keepalive ?? { interval: 5, count: 3 },
    connectTimeoutMs: options.connectTimeoutMs ?? CONNECT_TIMEOUT_MS,
    intervalMs: args.interval,
    pruneAfterMs: args["prune-after"],
    dryRun: args["dry-run"],
    metrics: args.metrics,
    log,
  });
  const reload = (): void => watching.reload("SIGHUP");
  const terminate = (): void => context.interrupt();
  process.on("SIGHUP", reload).on("SIGTERM", terminate);
  try {
    await watching.start();
    if (!signal.aborted) await once(signal, "abort");
    log({ event: "stopping", message: "finishing the steps in flight" });
  } finally {
    await watching.stop();
    process.off("SIGHUP", reload).off("SIGTERM", terminate);
  }
}

export const watch = command({
  name: "watch",
  summary: "Keep the hosts matching the manifests, as files change and libvirt reports events",
  options: watchOptions,
  bareOutput: true,
  async run(args, context) {
    checkPaths([...args.path, ...args.file]);
    if (context.readOnly && !args["dry-run"]) throw new UserError("on a read-only connection, watch needs --dry-run.");
    tuneForIdling();
    // A deployment may replace the folder that it was started in.
    await awayFromCurrentFolder((folder) => watchUntilStopped(args, folder, context));
    return undefined;
  },
});
