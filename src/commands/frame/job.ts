import { setTimeout as sleep } from "node:timers/promises";
import { type Domain, unless, vir } from "../../libvirt/index.ts";
import type { Context } from "./context.ts";

const POLL_INTERVAL_MS = 500;

/** Redraws `Label: [ 42 %]` on standard error. It reads 100 only when nothing remains. */
export function showProgress({ stderr, json }: Context, label: string, remaining: number, total: number): void {
  const percent = remaining === 0 ? 100 : Math.min(99, Math.floor(100 - (remaining * 100) / total));
  stderr.write(
    json ? `${JSON.stringify({ progress: label, percent })}\n` : `\r${label}: [${String(percent).padStart(3)} %]`,
  );
}

/** Waits for a call that runs as the domain's job, such as a save. Ctrl-C aborts it. With a `label`, shows progress. */
export async function watchJob<T>(domain: Domain, job: Promise<T>, context: Context, label?: string): Promise<T> {
  const { signal } = context;
  const ended = new AbortController();
  const outcome = job.finally(() => ended.abort());
  const poll = async (): Promise<void> => {
    await sleep(POLL_INTERVAL_MS, undefined, { signal: AbortSignal.any([ended.signal, signal]) }).catch(() => {});
    if (ended.signal.aborted) return;
    // Asked again each round, since the job may not have begun at the first try.
    if (signal.aborted) await Promise.all([unless(vir.virDomainAbortJob(domain)), sleep(100)]);
    const now = label ? await unless(vir.virDomainGetJobInfo(domain)) : undefined;
    if (label && now?.dataTotal) showProgress(context, label, now.dataRemaining, now.dataTotal);
  };
  const watch = async (): Promise<void> => {
    while (!ended.signal.aborted) await poll();
  };
  const [value] = await Promise.all([outcome, watch()]);
  if (label) showProgress(context, label, 0, 1);
  return value;
}
