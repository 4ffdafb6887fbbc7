import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { type Element, element, optional } from "../../xml/tree.ts";
import {
  bareMessage,
  command,
  diskTarget,
  domain,
  flag,
  many,
  parsed,
  single,
  text,
  textFile,
  validate,
} from "../frame/index.ts";
import { readSettings, splitSpec } from "../frame/specs.ts";

const howToTake = {
  "no-metadata": flag(
    "write the data, but let libvirt forget the snapshot",
    libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_NO_METADATA,
  ),
  halt: flag("stop the domain afterwards", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_HALT),
  "disk-only": flag("leave out the memory", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_DISK_ONLY),
  "reuse-external": flag("use overlay files that already exist", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_REUSE_EXT),
  quiesce: flag("have the guest agent freeze the file systems meanwhile", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_QUIESCE),
  atomic: flag("change all the disks or none", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_ATOMIC),
  live: flag("keep the guest running while its memory is saved", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_LIVE),
  validate: validate(libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_VALIDATE),
};

export const snapshotCreate = command({
  name: "snapshot-create",
  summary: "Take a snapshot, described by an XML file or by defaults",
  options: {
    domain: domain(),
    xmlfile: textFile("file with the XML of the snapshot"),
    redefine: flag("only record the snapshot that the XML describes", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_REDEFINE),
    current: flag("with --redefine, make it the current snapshot", libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_CURRENT),
    ...howToTake,
  },
  async run({ domain, xmlfile }, { flags }) {
    const { name } = await vir.virDomainSnapshotCreateXML(domain, xmlfile?.content ?? "<domainsnapshot/>", flags);
    const origin = xmlfile ? ` from '${xmlfile.path}'` : "";
    return bareMessage(`Domain snapshot ${name} created${origin}`, { domain: domain.name, name });
  },
});

function memoryElement(spec: string): Element {
  const parts = splitSpec(spec).map((part) => (part.startsWith("/") ? `file=${part}` : part));
  const { snapshot, file } = readSettings(parts, ["snapshot", "file"], "memspec");
  return element("memory", { snapshot, file });
}

function diskElement(spec: string): Element {
  const [name, ...parts] = splitSpec(spec);
  const { snapshot, driver, stype, file } = readSettings(parts, ["snapshot", "driver", "stype", "file"], "diskspec");
  if (stype !== undefined && stype !== "file" && stype !== "block") {
    throw new UserError(`Invalid stype '${stype}' in --diskspec. Use file or block.`);
  }
  return element("disk", { name, snapshot, type: stype }, [
    optional("driver", { type: driver }),
    optional("source", { [stype === "block" ? "dev" : "file"]: file }),
  ]);
}

export const snapshotCreateAs = command({
  name: "snapshot-create-as",
  summary: "Take a snapshot, described by options",
  options: {
    domain: domain(),
    name: text("the snapshot's name"),
    description: text("a note to keep with it"),
    "print-xml": flag("print the XML and do nothing"),
    ...howToTake,
    memspec: parsed("where the memory goes: [file=]PATH[,snapshot=TYPE]", memoryElement, { named: true }),
    diskspec: many(
      parsed("how a disk is saved: DISK[,snapshot=TYPE][,driver=FORMAT][,stype=file|block][,file=PATH]", diskElement, {
        complete: diskTarget().complete,
      }),
    ),
  },
  async run(args, { flags }) {
    const root = element("domainsnapshot", {}, [
      optional("name", {}, args.name),
      optional("description", {}, args.description),
      args.memspec,
      optional("disks", {}, args.diskspec),
    ]);
    const xml = root.children.length > 0 ? printXml(root) : "<domainsnapshot>\n</domainsnapshot>";
    if (args["print-xml"]) return single("xml", `${xml}\n`);
    const { name } = await vir.virDomainSnapshotCreateXML(args.domain, xml, flags);
    return bareMessage(`Domain snapshot ${name} created`, { domain: args.domain.name, name });
  },
});
