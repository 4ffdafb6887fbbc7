import { setTimeout as sleep } from "node:timers/promises";
import { vir } from "./call.ts";
import { unless } from "./errors.ts";
import type { Domain } from "./handles.ts";

const POLL_INTERVAL_MS = 200;

export interface JobOptions {
  /** Aborts the job. */
  signal?: AbortSignal;
  /** Called with the bytes that remain and their total, and with nothing remaining once the job has succeeded. */
  onProgress?: (remaining: number, total: number) => void;
}

/** Waits until it is time to ask about a job again, or until one of the signals fires. */
export async function untilNextPoll(...signals: (AbortSignal | undefined)[]): Promise<void> {
  const signal = AbortSignal.any(signals.filter((each) => each !== undefined));
  await sleep(POLL_INTERVAL_MS, undefined, { signal }).catch(() => {});
}

/** Waits for a call that runs as the domain's job, such as a save or a migration. `onPoll` runs at each look at it. */
export async function superviseJob<T>(
  domain: Domain,
  job: Promise<T>,
  { signal, onProgress }: JobOptions,
  onPoll?: () => Promise<void>,
): Promise<T> {
  const ended = new AbortController();
  const outcome = job.finally(() => ended.abort());
  const poll = async (): Promise<void> => {
    await untilNextPoll(ended.signal, signal);
    if (ended.signal.aborted) return;
    // Asked again each round, since the job may not have begun at the first try.
    if (signal?.aborted) await Promise.all([unless(vir.virDomainAbortJob(domain)), sleep(100)]);
    else await onPoll?.();
    const now = onProgress && (await unless(vir.virDomainGetJobInfo(domain)));
    if (now?.dataTotal) onProgress?.(now.dataRemaining, now.dataTotal);
  };
  const watch = async (): Promise<void> => {
    while (!ended.signal.aborted) await poll();
  };
  const [value] = await Promise.all([outcome, watch()]);
  onProgress?.(0, 1);
  return value;
}
