// What commit, copy and pull share: start the job, perhaps wait for it, and perhaps end its mirroring.
import { runBlockJob } from "../../libvirt/block-job.ts";
import {
  type Domain,
  VIR_DOMAIN_BLOCK_JOB_ABORT_ASYNC,
  VIR_DOMAIN_BLOCK_JOB_ABORT_PIVOT,
  vir,
} from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { type Arguments, bareMessage, type Context, failingWith, flag, type Result, seconds } from "../frame/index.ts";
import { afterProgress, jobOptions } from "../frame/job.ts";

export const waiting = {
  wait: flag("wait until the job ends, or is ready to be ended"),
  verbose: flag("show progress while waiting"),
  timeout: seconds("wait, and abort the job after this many seconds"),
  async: flag("when the job is aborted or ended, do not wait until it has gone"),
};

interface BlockJob {
  /** Such as "Block Copy". Its last word names the job in the outcome. */
  title: string;
  start(): Promise<unknown>;
  /** What to do once the job is ready: switch to the other image, or stay on this one. */
  ending?: "pivot" | "finish" | false;
  /** What to say once it has been waited for, unless it pivoted. */
  success: string;
}

type JobArguments = Arguments<typeof waiting> & { domain: Domain; path: string };

export async function performJob(args: JobArguments, context: Context, job: BlockJob): Promise<Result> {
  const { domain, path } = args;
  const say = (text: string, status: string): Result => bareMessage(text, { domain: domain.name, disk: path, status });
  if (!args.wait && !args.timeout && !job.ending) {
    if (args.verbose || args.async) throw new UserError(`Option --${args.verbose ? "verbose" : "async"} needs --wait`);
    await job.start();
    return say(`${job.title} started`, "started");
  }
  const status = await runBlockJob(domain, path, job.start, {
    ...jobOptions(context, args.verbose ? job.title : undefined),
    timeoutSeconds: args.timeout,
    abortAsync: args.async,
  });
  const noun = job.title.split(" ").at(-1);
  if (status === "failed") throw new UserError(`${noun} failed`);
  if (status === "canceled") return { ...afterProgress(say(`${noun} aborted`, status)), exitStatus: 1 };
  if (!job.ending) return afterProgress(say(job.success, status));

  const pivot = job.ending === "pivot";
  const flags = (pivot ? VIR_DOMAIN_BLOCK_JOB_ABORT_PIVOT : 0) | (args.async ? VIR_DOMAIN_BLOCK_JOB_ABORT_ASYNC : 0);
  await failingWith(`Failed to ${job.ending} the job on ${path}`, vir.virDomainBlockJobAbort(domain, path, flags));
  return afterProgress(pivot ? say("Successfully pivoted", "pivoted") : say(job.success, "completed"));
}
