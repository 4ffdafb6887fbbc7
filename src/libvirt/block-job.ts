import { vir } from "./call.ts";
import { unless } from "./errors.ts";
import { subscribe } from "./events.ts";
import { VIR_DOMAIN_BLOCK_JOB_ABORT_ASYNC } from "./generated/enums.ts";
import type { Domain } from "./handles.ts";
import { type JobOptions, untilNextPoll } from "./job.ts";

/** In the order of libvirt's numbers. A copy or an active commit that is `ready` mirrors writes until it is ended. */
export const BLOCK_JOB_STATUSES = ["completed", "failed", "canceled", "ready"] as const;

export type BlockJobStatus = (typeof BLOCK_JOB_STATUSES)[number];

/** How long a job may look finished before we stop waiting for the event that says so. */
const POLLS_WITHOUT_EVENT = 12;

interface BlockJobOptions extends JobOptions {
  timeoutSeconds?: number;
  /** On a timeout or `signal`, do not wait until the job has gone. */
  abortAsync?: boolean;
}

/** Starts a job on a disk and waits until it ends or is ready. The domain's connection needs the event loop. */
export async function runBlockJob(
  domain: Domain,
  disk: string,
  start: () => Promise<unknown>,
  options: BlockJobOptions,
): Promise<BlockJobStatus> {
  const reported = new AbortController();
  const onEvent = ({ details }: { details: { disk: string | null; status: number } }): void => {
    if (details.disk === disk) reported.abort(BLOCK_JOB_STATUSES[details.status]);
  };
  // One names the disk by its path and the other by its target. A driver may have neither.
  const subscriptions = await Promise.all(
    (["block-job", "block-job-2"] as const).map((type) =>
      unless(subscribe(domain.connection, "domain", type, onEvent, { object: domain })),
    ),
  );
  try {
    await start();
    const status = await follow(domain, disk, reported.signal, options);
    if (status === "completed" || status === "ready") options.onProgress?.(0, 1);
    return status;
  } finally {
    await Promise.all(subscriptions.map((unsubscribe) => unsubscribe?.()));
  }
}

async function follow(
  domain: Domain,
  disk: string,
  reported: AbortSignal,
  { signal, onProgress, timeoutSeconds = Number.POSITIVE_INFINITY, abortAsync }: BlockJobOptions,
): Promise<BlockJobStatus> {
  const deadline = performance.now() + timeoutSeconds * 1000;
  for (let finishedPolls = 0; ; await untilNextPoll(reported, signal)) {
    const { result: exists, info } = await vir.virDomainGetBlockJobInfo(domain, disk);
    if (reported.aborted) return reported.reason;
    // Only the event tells a job that failed from one that succeeded, so it gets time to arrive.
    finishedPolls = !exists || (info.end > 0 && info.cur === info.end) ? finishedPolls + 1 : 0;
    if (finishedPolls === POLLS_WITHOUT_EVENT) return exists ? "ready" : "completed";
    if (!exists) continue;
    if (info.end > 0) onProgress?.(info.end - info.cur, info.end);
    if (signal?.aborted || performance.now() >= deadline) {
      await vir.virDomainBlockJobAbort(domain, disk, abortAsync ? VIR_DOMAIN_BLOCK_JOB_ABORT_ASYNC : 0);
      return "canceled";
    }
  }
}
