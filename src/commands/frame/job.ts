import type { Domain } from "../../libvirt/index.ts";
import { type JobOptions, superviseJob } from "../../libvirt/job.ts";
import type { Context } from "./context.ts";
import type { Result } from "./result.ts";

/** Redraws `Label: [ 42 %]` on standard error. It reads 100 only when nothing remains. */
export function showProgress({ stderr, json }: Context, label: string, remaining: number, total: number): void {
  const percent = remaining === 0 ? 100 : Math.min(99, Math.floor(100 - (remaining * 100) / total));
  stderr.write(
    json ? `${JSON.stringify({ progress: label, percent })}\n` : `\r${label}: [${String(percent).padStart(3)} %]`,
  );
}

/** The newline ends the line of progress. virsh prints it in any case. */
export function afterProgress(confirmation: Result): Result {
  return { ...confirmation, text: (style) => (style.quiet ? "" : `\n${confirmation.text(style)}`) };
}

/** Ties a job to the command: Ctrl-C aborts it, and with a `label` its progress shows. */
export function jobOptions(context: Context, label?: string): JobOptions {
  if (!label) return { signal: context.signal };
  return { signal: context.signal, onProgress: (remaining, total) => showProgress(context, label, remaining, total) };
}

/** Waits for a call that runs as the domain's job, such as a save. */
export function watchJob<T>(domain: Domain, job: Promise<T>, context: Context, label?: string): Promise<T> {
  return superviseJob(domain, job, jobOptions(context, label));
}
