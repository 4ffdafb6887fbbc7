import { setMaxListeners } from "node:events";
import { type Change, type Field, keyOf, type Step, titleOf } from "../kinds/change.ts";
import { type Connection, isLibvirtError } from "../libvirt/index.ts";
import type { ResultStatus } from "../ui/report.ts";
import { messageOf } from "../util/errors.ts";
import { Limiter } from "../util/limiter.ts";
import { type Node, orderSteps } from "./graph.ts";
import { Shared } from "./run/context.ts";
import { laneOf, perform } from "./run/index.ts";

export interface ChangeResult {
  change: Change;
  status: ResultStatus;
  /** How many of its steps were made. */
  completed: number;
  /** Why it is not done. */
  reason?: string;
  /** libvirt's error code. */
  code?: number;
  warnings: string[];
  /** Live changes that the hypervisor refused. */
  pending: Field[];
}

export interface Listener {
  stepStarted?(change: Change, step: Step): void;
  /** How far a long step has come, from 0 to 1. */
  stepProgressed?(change: Change, step: Step, fraction: number): void;
  stepEnded?(change: Change, step: Step): void;
  changeEnded?(result: ChangeResult): void;
}

export interface ExecuteOptions {
  /** Steps in flight finish, waiting ends, and no other step starts. */
  signal?: AbortSignal | undefined;
  listener?: Listener | undefined;
  /** Whether an object for which this run has no change is ready, or will be. What needs one that is not is skipped. */
  isReady?(key: string): boolean | Promise<boolean>;
  /** The connections to the stack's other hosts, by name. */
  peers?(name: string): Connection | undefined;
}

/** Calls in flight at once. Starting a guest is heavy, one upload fills the line, and waiting costs nothing. */
const LANES = { quick: 8, heavy: 4, upload: 1, moving: 2, waiting: Number.POSITIVE_INFINITY };

/** Runs the steps in dependency order, independent ones in parallel. A failure stops only what depends on it. */
export async function execute(
  connection: Connection,
  changes: readonly Change[],
  options: ExecuteOptions = {},
): Promise<ChangeResult[]> {
  const { signal = new AbortController().signal, listener = {}, isReady, peers } = options;
  // Every step that waits listens to it.
  setMaxListeners(0, signal);
  const results = new Map<Change, ChangeResult>(
    changes.map((change) => [change, { change, status: "done", completed: 0, warnings: [], pending: [] }]),
  );
  const lanes = {
    quick: new Limiter(LANES.quick),
    heavy: new Limiter(LANES.heavy),
    moving: new Limiter(LANES.moving),
    upload: new Limiter(LANES.upload),
    waiting: new Limiter(LANES.waiting),
  };
  const shared = new Shared(connection, peers);
  const ownKeys = new Set(changes.map(keyOf));
  const successes = new Map<Node, Promise<boolean>>();

  const end = (result: ChangeResult, status: ResultStatus, reason?: string): false => {
    if (result.status === "done") listener.changeEnded?.(Object.assign(result, { status }, reason && { reason }));
    return false;
  };

  const attempt = async ({ change, step }: Node, result: ChangeResult): Promise<boolean> => {
    if (signal.aborted) return end(result, "stopped");
    listener.stepStarted?.(change, step);
    try {
      await connection.scoped((scope) =>
        perform(step.operation, {
          connection: scope,
          signal,
          shared,
          warn: (message) => result.warnings.push(message),
          defer: (field) => result.pending.push(field),
          progress: (fraction) => listener.stepProgressed?.(change, step, fraction),
        }),
      );
    } catch (error) {
      listener.stepEnded?.(change, step);
      if (signal.aborted && (error === signal.reason || (error instanceof Error && error.name === "AbortError")))
        return end(result, "stopped");
      if (isLibvirtError(error)) result.code = error.code;
      return end(result, "failed", messageOf(error));
    }
    listener.stepEnded?.(change, step);
    if (++result.completed === change.steps.length) end(result, "done");
    return true;
  };

  const run = async (node: Node): Promise<boolean> => {
    const result = results.get(node.change) as ChangeResult;
    for (const earlier of node.after) {
      if (await successes.get(earlier)) continue;
      const wasStopped = results.get(earlier.change)?.status === "stopped";
      return wasStopped ? end(result, "stopped") : end(result, "skipped", `it needs ${titleOf(earlier.change)}`);
    }
    for (const need of node.step.needs ?? []) {
      if (!isReady || ownKeys.has(need) || (await isReady(need))) continue;
      return signal.aborted ? end(result, "stopped") : end(result, "skipped", `it needs ${need.replace("/", " ")}`);
    }
    return lanes[laneOf(node.step.operation)].run(() => attempt(node, result));
  };

  for (const node of orderSteps(changes)) successes.set(node, run(node));
  await Promise.all(successes.values());
  return [...results.values()];
}
