import * as libvirt from "../../libvirt/index.ts";
import { type Domain, vir } from "../../libvirt/index.ts";
import { blockJobName } from "../../ui/block-jobs.ts";
import { asLines, prettyBytes } from "../../ui/text.ts";
import {
  action,
  bareMessage,
  type Context,
  command,
  diskTarget,
  done,
  failingWith,
  flag,
  KiB,
  MiB,
  type Result,
  required,
  result,
  scaled,
} from "../frame/index.ts";
import { showProgress } from "../frame/job.ts";
import { bandwidth, IN_BYTES, runningDisk } from "./options.ts";

async function jobReport(
  { domain, path, raw, bytes }: { domain: Domain; path: string; raw: boolean; bytes: boolean },
  context: Context,
): Promise<Result> {
  const reply = await vir.virDomainGetBlockJobInfo(domain, path, libvirt.VIR_DOMAIN_BLOCK_JOB_INFO_BANDWIDTH_BYTES);
  if (!reply.result)
    return result({ disk: path, job: null }, (_, { quiet }) =>
      raw || quiet ? "" : `No current block job for ${path}`,
    );
  const job = { ...reply.info, type: blockJobName(reply.info.type) };
  const { type, bandwidth, cur, end } = job;
  if (raw) {
    const fields = { type, bandwidth: bytes ? bandwidth : Math.ceil(Number(bandwidth) / MiB), cur, end };
    return result({ disk: path, job }, () => asLines(Object.entries(fields).map(([key, value]) => ` ${key}=${value}`)));
  }
  // virsh splits this line over the two outputs.
  if (!context.json) showProgress(context, type, end ? end - cur : 1, end || 1);
  const limit = bandwidth ? `    Bandwidth limit: ${bandwidth} bytes/s (${prettyBytes(bandwidth, 3)}/s)` : "";
  return result({ disk: path, job }, () => `${limit}\n`);
}

const aborting = { excludes: ["info", "raw", "bytes", "bandwidth"] };

export const blockjob = command({
  name: "blockjob",
  summary: "Show, end or slow down the job on a disk",
  options: {
    ...runningDisk,
    abort: flag("end the job, and stay on the original image", undefined, aborting),
    async: flag("end the job, without waiting until it has gone", libvirt.VIR_DOMAIN_BLOCK_JOB_ABORT_ASYNC, aborting),
    pivot: flag("end a copy or commit, and switch to its target", libvirt.VIR_DOMAIN_BLOCK_JOB_ABORT_PIVOT, aborting),
    info: flag("show the job, which is the default", undefined, { excludes: ["bandwidth"] }),
    bytes: flag(IN_BYTES),
    raw: flag("show the job as a line for each field", undefined, { excludes: ["bandwidth"] }),
    bandwidth,
  },
  async run(args, context) {
    const { domain, path, bandwidth } = args;
    const unit = args.bytes ? libvirt.VIR_DOMAIN_BLOCK_JOB_SPEED_BANDWIDTH_BYTES : 0;
    if (bandwidth !== undefined) await vir.virDomainBlockJobSetSpeed(domain, path, bandwidth, unit);
    else if (args.abort || args.async || args.pivot) await vir.virDomainBlockJobAbort(domain, path, context.flags);
    else return jobReport(args, context);
    return done({ domain: domain.name, disk: path });
  },
});

export const blockresize = command({
  name: "blockresize",
  summary: "Change the size of a running domain's disk",
  options: { ...runningDisk, size: required(scaled("the new size; a bare number counts in KiB", KiB)) },
  async run({ domain, path, size }) {
    // Not every driver takes bytes.
    const resizing =
      size % BigInt(KiB) === 0n
        ? vir.virDomainBlockResize(domain, path, size / BigInt(KiB))
        : vir.virDomainBlockResize(domain, path, size, libvirt.VIR_DOMAIN_BLOCK_RESIZE_BYTES);
    await failingWith(`Failed to resize block device '${path}'`, resizing);
    return bareMessage(`Block device '${path}' is resized`, { domain: domain.name, disk: path, size });
  },
});

export const domblkthreshold = action({
  name: "domblkthreshold",
  summary: "Ask for a block-threshold event when a disk is written past an offset",
  options: {
    domain: runningDisk.domain,
    dev: required(diskTarget("the disk's target, or an image in its chain such as vda[1]")),
    threshold: required(scaled("the offset, in bytes or with a suffix")),
  },
  perform: ({ domain, dev, threshold }) => vir.virDomainSetBlockThreshold(domain, dev, threshold),
});
