import * as libvirt from "../../libvirt/index.ts";
import { typedParams, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { element, optional } from "../../xml/tree.ts";
import { command, file, flag, MiB, text, textFile, uint, ulong, xmlDocument } from "../frame/index.ts";
import { performJob, waiting } from "./job.ts";
import { bandwidth, chainImage, IN_BYTES, runningDisk } from "./options.ts";

const ACTIVE = libvirt.VIR_DOMAIN_BLOCK_COMMIT_ACTIVE;
const KEEP_RELATIVE = "keep the paths of backing files relative";

export const blockcommit = command({
  name: "blockcommit",
  summary: "Merge images of a running disk down into one that backs them",
  connection: { events: true },
  options: {
    ...runningDisk,
    bandwidth,
    base: chainImage("the image to merge into, if not the deepest"),
    shallow: flag("merge into the image right below the top", libvirt.VIR_DOMAIN_BLOCK_COMMIT_SHALLOW),
    top: chainImage("the highest image to merge, if not the active one"),
    active: flag("merge the active image, and then mirror writes until the job is ended", ACTIVE),
    delete: flag("delete the merged images afterwards", libvirt.VIR_DOMAIN_BLOCK_COMMIT_DELETE),
    ...waiting,
    pivot: flag("merge the active image, wait, and switch to the base", ACTIVE),
    "keep-overlay": flag("merge the active image, wait, and stay on it", ACTIVE),
    "keep-relative": flag(KEEP_RELATIVE, libvirt.VIR_DOMAIN_BLOCK_COMMIT_RELATIVE),
    bytes: flag(IN_BYTES, libvirt.VIR_DOMAIN_BLOCK_COMMIT_BANDWIDTH_BYTES),
  },
  exclusive: [["pivot", "keep-overlay"]],
  run(args, context) {
    const { domain, path, base, top, bandwidth = 0 } = args;
    const isActive = (context.flags & ACTIVE) !== 0;
    const whenActive = args["keep-overlay"] ? "Commit complete, overlay image kept" : "Now in synchronized phase";
    return performJob(args, context, {
      title: isActive ? "Active Block Commit" : "Block Commit",
      start: () => vir.virDomainBlockCommit(domain, path, base, top, bandwidth, context.flags),
      ending: args.pivot ? "pivot" : args["keep-overlay"] && "finish",
      success: isActive ? whenActive : "Commit complete",
    });
  },
});

function destinationXml(path: string | undefined, isDevice: boolean, format: string | undefined): string {
  const parts = [element("source", { [isDevice ? "dev" : "file"]: path }), optional("driver", { type: format })];
  return `${printXml(element("disk", { type: isDevice ? "block" : "file" }, parts))}\n`;
}

export const blockcopy = command({
  name: "blockcopy",
  summary: "Copy a running disk, and then mirror writes to the copy until the job is ended",
  connection: { events: true },
  options: {
    ...runningDisk,
    dest: file("the path of the copy, on the host"),
    bandwidth,
    shallow: flag("copy only the top image, and share those below", libvirt.VIR_DOMAIN_BLOCK_COPY_SHALLOW),
    "reuse-external": flag("write into an image that already exists", libvirt.VIR_DOMAIN_BLOCK_COPY_REUSE_EXT),
    blockdev: flag("the destination is a block device"),
    ...waiting,
    pivot: flag("wait, and switch to the copy"),
    finish: flag("wait, and stay on the original"),
    xml: textFile("file with a <disk> element that describes the copy", { excludes: ["dest", "format", "blockdev"] }),
    format: text("the format of the copy, if not that of the disk", { complete: () => ["qcow2", "raw"] }),
    granularity: uint("the bytes in each piece that is tracked as changed, a power of two"),
    "buf-size": ulong("the most bytes under way at once"),
    bytes: flag(IN_BYTES),
    "transient-job": flag(
      "let the job be lost when the guest stops, as a persistent domain requires",
      libvirt.VIR_DOMAIN_BLOCK_COPY_TRANSIENT_JOB,
    ),
    "synchronous-writes": flag(
      "make the guest's writes wait for the copy, so that it catches up",
      libvirt.VIR_DOMAIN_BLOCK_COPY_SYNCHRONOUS_WRITES,
    ),
    "print-xml": flag("print the XML of the copy and do nothing"),
  },
  spellings: { raw: "format=raw" },
  exclusive: [["pivot", "finish"]],
  oneOf: [["dest", "xml"]],
  run(args, context) {
    const xml = args.xml?.content ?? destinationXml(args.dest, args.blockdev, args.format);
    if (args["print-xml"]) return xmlDocument(xml);
    const speed = (args.bandwidth ?? 0n) * BigInt(args.bytes ? 1 : MiB);
    if (speed >= 2n ** 64n) throw new UserError("The bandwidth is too large. Use 0 for no limit.");
    const params = typedParams(
      [libvirt.VIR_DOMAIN_BLOCK_COPY_BANDWIDTH, "ullong", speed || undefined],
      [libvirt.VIR_DOMAIN_BLOCK_COPY_GRANULARITY, "uint", args.granularity || undefined],
      [libvirt.VIR_DOMAIN_BLOCK_COPY_BUF_SIZE, "ullong", args["buf-size"] || undefined],
    );
    return performJob(args, context, {
      title: "Block Copy",
      start: () => vir.virDomainBlockCopy(args.domain, args.path, xml, params, context.flags),
      ending: args.pivot ? "pivot" : args.finish && "finish",
      success: args.finish ? "Successfully copied" : "Now in mirroring phase",
    });
  },
});

export const blockpull = command({
  name: "blockpull",
  summary: "Fill a running disk from the images that back it, so that it needs them no more",
  connection: { events: true },
  options: {
    ...runningDisk,
    bandwidth,
    base: chainImage("the highest image to keep as backing"),
    ...waiting,
    "keep-relative": flag(KEEP_RELATIVE, libvirt.VIR_DOMAIN_BLOCK_REBASE_RELATIVE),
    bytes: flag(IN_BYTES, libvirt.VIR_DOMAIN_BLOCK_REBASE_BANDWIDTH_BYTES),
  },
  run: (args, context) =>
    performJob(args, context, {
      title: "Block Pull",
      start: () => vir.virDomainBlockRebase(args.domain, args.path, args.base, args.bandwidth ?? 0, context.flags),
      success: "Pull complete",
    }),
});
