// The threads on which slow calls run.
import { createRequire } from "node:module";
import type { TransferListItem, Worker } from "node:worker_threads";
import { delayExitUntilLoaded, exitBlockers } from "./exit.ts";
import type { Outcome, Task } from "./tasks.ts";

/** How many tasks run at once, not counting the stuck ones. */
export const POOL_WIDTH = 4;
/** A task that has run for this long gives up its place, and the pool grows if others wait. */
const STUCK_AFTER_MS = 150;
/** A thread costs more to start than many reads of a near host. So reads queue behind those that take no longer. */
const PROMPT_MS = { job: 12, call: 2 };
/** Bounds the threads that one dead host can take. */
const MAX_PER_OWNER = 16;
/** Longer than between two of watch's full passes: starting a thread costs more than the calls that it then makes. */
const RETIRE_AFTER_MS = 150_000;

interface Job {
  task: Task;
  transfer: TransferListItem[];
  resolve(outcomes: Outcome[]): void;
  reject(error: unknown): void;
}

/** The jobs of one connection. */
interface Lane {
  waiting: Job[];
  running: number;
  /** How many of those are reads that may still end promptly. */
  prompt: number;
  width: number;
}

interface Thread {
  worker: Worker;
  /** Set while the thread has a job. */
  finish?: (settle: (job: Job) => void) => void;
  retirement?: NodeJS.Timeout;
}

const lanes = new Map<object, Lane>();
const idle: Thread[] = [];
const starting = new Set<Thread>();
let placesTaken = 0;

/** Starts one of the entry points that package.json names under "imports". */
export function startWorker(entry: string, workerData?: unknown): Worker {
  const load = createRequire(import.meta.url);
  const threads = load("node:worker_threads") as typeof import("node:worker_threads");
  // A worker keeps nothing from one call to the next, so a large heap would only fill with garbage.
  const resourceLimits = { maxYoungGenerationSizeMb: 3 };
  const worker = new threads.Worker(load.resolve(entry), { workerData, execArgv: [], resourceLimits });
  delayExitUntilLoaded(worker);
  return worker;
}

const isBusy = () => lanes.size > 0;

/** Whether several threads are inside libvirt at once. */
export const callsOverlap = (): boolean => [...lanes.values()].reduce((sum, { running }) => sum + running, 0) > 1;

/** It takes a job only once it has loaded libvirt. Another thread may well be free before that. */
function startThread(): void {
  exitBlockers.add(isBusy);
  const thread: Thread = { worker: startWorker("#libvirt-worker") };
  starting.add(thread);
  thread.worker.on("message", (outcomes: Outcome[]) => {
    starting.delete(thread);
    rest(thread);
    thread.finish?.((job) => job.resolve(outcomes));
    dispatch();
  });
  thread.worker.on("error", (error) => {
    if (starting.delete(thread)) failWaiting(error);
    forget(thread);
    thread.finish?.((job) => job.reject(error));
    dispatch();
  });
}

function failWaiting(error: unknown): void {
  for (const [owner, lane] of lanes) {
    for (const job of lane.waiting.splice(0)) job.reject(error);
    if (lane.running === 0) lanes.delete(owner);
  }
}

function forget(thread: Thread): void {
  if (idle.includes(thread)) idle.splice(idle.indexOf(thread), 1);
}

function rest(thread: Thread): void {
  thread.worker.unref();
  idle.push(thread);
  if (idle.length <= POOL_WIDTH) return;
  thread.retirement = setTimeout(() => {
    forget(thread);
    void thread.worker.terminate();
  }, RETIRE_AFTER_MS).unref();
}

/** Starts a thread ahead of its first task, so that it gets ready while the caller does other work. */
export function prepareWorker(): void {
  if (idle.length + starting.size === 0) startThread();
}

/** Calls `end` once: after `milliseconds`, or earlier through the returned function. */
function allow(milliseconds: number, end: () => void): () => void {
  let hasEnded = false;
  const endOnce = (): void => {
    if (!hasEnded) end();
    hasEnded = true;
    clearTimeout(timer);
  };
  const expire = (): void => {
    endOnce();
    dispatch();
  };
  // If it was the main thread that was busy, the answer is waiting, and is read before an immediate runs.
  const timer = setTimeout(() => setImmediate(expire), milliseconds).unref();
  return endOnce;
}

const readsIn = ({ task }: Job): number => ("name" in task && task.isRead ? task.argumentLists.length : 0);

function run(job: Job, thread: Thread, owner: object, lane: Lane): void {
  thread.worker.postMessage(job.task, job.transfer);
  forget(thread);
  clearTimeout(thread.retirement);
  thread.worker.ref();
  lane.running++;
  placesTaken++;
  const leavePlace = allow(STUCK_AFTER_MS, () => placesTaken--);
  const reads = readsIn(job);
  if (reads > 0) lane.prompt++;
  const endPromptness = reads > 0 ? allow(PROMPT_MS.job + reads * PROMPT_MS.call, () => lane.prompt--) : undefined;
  thread.finish = (settle) => {
    thread.finish = undefined;
    if (--lane.running === 0 && lane.waiting.length === 0) lanes.delete(owner);
    settle(job);
    leavePlace();
    endPromptness?.();
  };
}

/** How many more threads a connection's waiting jobs are worth. */
function demandOf({ waiting, running, prompt, width }: Lane): number {
  const [next] = waiting;
  if (!next || running >= width) return 0;
  if (readsIn(next) > 0) return prompt > 0 ? 0 : 1;
  return Math.min(waiting.length, width - running);
}

/** Gives each free place to the connection with the fewest calls running, so that none can starve another. */
function dispatch(): void {
  for (let thread = idle.at(-1); thread && placesTaken < POOL_WIDTH; thread = idle.at(-1)) {
    const ready = [...lanes].filter(([, lane]) => lane.waiting.length > 0 && lane.running < lane.width);
    const [owner, lane] = ready.sort(([, a], [, b]) => a.running - b.running)[0] ?? [];
    const job = lane?.waiting.shift();
    if (!owner || !lane || !job) return;
    try {
      run(job, thread, owner, lane);
    } catch (error) {
      if (lane.running === 0 && lane.waiting.length === 0) lanes.delete(owner);
      job.reject(error);
    }
  }
  let demand = 0;
  for (const lane of lanes.values()) demand += demandOf(lane);
  try {
    while (starting.size < Math.min(demand, POOL_WIDTH - placesTaken)) startThread();
  } catch (error) {
    failWaiting(error);
  }
}

/** Runs a task on a worker. If one is free it starts at once, without waiting for the caller to yield. */
export function runOnWorker(task: Task, owner: object, transfer: TransferListItem[] = []): Promise<Outcome[]> {
  return new Promise((resolve, reject) => {
    const lane = lanes.get(owner) ?? {
      waiting: [],
      running: 0,
      prompt: 0,
      width: ("width" in owner && Number(owner.width)) || MAX_PER_OWNER,
    };
    lanes.set(owner, lane);
    lane.waiting.push({ task, transfer, resolve, reject });
    dispatch();
  });
}
