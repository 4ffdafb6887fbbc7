import { VIR_DOMAIN_AFFECT_CONFIG, VIR_DOMAIN_DEVICE_MODIFY_FORCE, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import {
  command,
  diskTarget,
  domain,
  failingWith,
  file,
  flag,
  impact,
  message,
  persistentFlags,
  persistentImpact,
  required,
  result,
  xmlDocument,
} from "../frame/index.ts";
import { attributeOf, childOf, deviceNodes, type Element, newChild, printNode, removeChild } from "./dom.ts";
import { detach, printXmlOption } from "./shared.ts";

const sourcePath = (disk: Element) =>
  ["file", "dev", "dir", "name"].map((name) => attributeOf(disk, "source", name)).find(Boolean);

/** Without its backing chain, which libvirt reports but does not take back. */
function pickDisk(disks: Element[], word: string, noun: string): Element {
  const disk = disks.find((each) => attributeOf(each, "target", "dev") === word || sourcePath(each) === word);
  if (!disk) throw new UserError(`No ${noun} found whose source path or target is ${word}`);
  removeChild(disk, "backingStore");
  return disk;
}

export const detachDisk = command({
  name: "detach-disk",
  summary: "Remove a disk from a domain, keeping its data",
  options: { domain: domain(), target: required(diskTarget()), ...persistentImpact, "print-xml": printXmlOption },
  async run(args, context) {
    const { domain, target, current } = args;
    const disks = await deviceNodes(domain, "disk", args.live ? 0 : context.flags & VIR_DOMAIN_AFFECT_CONFIG);
    const xml = printNode(pickDisk(disks, target, "disk"));
    if (args["print-xml"]) return xmlDocument(xml);
    await failingWith(
      "Failed to detach disk",
      detach(domain, xml, await persistentFlags(args, context.flags), current),
    );
    return message("Disk detached successfully", { domain: domain.name, target });
  },
});

/** Replaces the drive's source, or with none, empties it. */
function setMedium(drive: Element, path: string | undefined, block: boolean): void {
  const startupPolicy = attributeOf(drive, "source", "startupPolicy");
  removeChild(drive, "source");
  drive.setAttribute("type", block ? "block" : "file");
  if (path === undefined) return;
  const target = childOf(drive, "target");
  const indent = target?.previousSibling?.cloneNode(false);
  const source = newChild(drive, "source", target);
  source.setAttribute(block ? "dev" : "file", path);
  if (startupPolicy) source.setAttribute("startupPolicy", startupPolicy);
  if (indent && target) drive.insertBefore(indent, target);
}

export const changeMedia = command({
  name: "change-media",
  summary: "Change what is in a CD or floppy drive",
  options: {
    domain: domain(),
    path: required(diskTarget("the drive's target, or the path of what is in it")),
    source: file("the new image or device, on the host"),
    eject: flag("empty the drive"),
    insert: flag("fill an empty drive"),
    update: flag("replace what is there, if anything (the default)"),
    ...impact,
    force: flag("do it even if the guest has locked the tray", VIR_DOMAIN_DEVICE_MODIFY_FORCE),
    "print-xml": printXmlOption,
    block: flag("the source is a block device"),
  },
  exclusive: [
    ["eject", "insert", "update"],
    ["eject", "block"],
  ],
  oneOf: [["source", "eject"]],
  async run(args, { flags }) {
    const { domain, path, insert } = args;
    const source = args.eject ? undefined : args.source;
    const disks = await deviceNodes(domain, "disk", flags);
    const drives = disks.filter((disk) => ["cdrom", "floppy"].includes(disk.getAttribute("device") ?? ""));
    const drive = pickDisk(drives, path, "CD or floppy drive");
    if (source === undefined && !childOf(drive, "source")) throw new UserError(`The drive '${path}' is empty`);
    if (insert && sourcePath(drive)) throw new UserError(`The drive '${path}' is not empty. Use --update.`);
    setMedium(drive, source, args.block);
    if (args["print-xml"]) return xmlDocument(printNode(drive));
    await failingWith("Failed to change the media", vir.virDomainUpdateDeviceFlags(domain, printNode(drive), flags));
    const verb = source === undefined ? "ejected" : insert ? "inserted" : "updated";
    const data = { domain: domain.name, path, source: source ?? null, message: `Successfully ${verb} media.` };
    // virsh prints this even with --quiet.
    return result(data, () => data.message);
  },
});
