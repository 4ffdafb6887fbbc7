import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import { type Element, element, optional, valueAt } from "../../xml/tree.ts";
import {
  action,
  bareMessage,
  command,
  diskTarget,
  domain,
  editXml,
  flag,
  many,
  parsed,
  single,
  text,
  textFile,
} from "../frame/index.ts";
import { readSettings, splitSpec } from "../frame/specs.ts";
import { oneCheckpoint, oneOf } from "./options.ts";

const REDEFINE = libvirt.VIR_DOMAIN_CHECKPOINT_CREATE_REDEFINE;

const quiesce = flag(
  "have the guest agent freeze the file systems meanwhile",
  libvirt.VIR_DOMAIN_CHECKPOINT_CREATE_QUIESCE,
);

export const checkpointCreate = command({
  name: "checkpoint-create",
  summary: "Start tracking changes to disks, as described by an XML file or by defaults",
  options: {
    domain: domain({ state: "active" }),
    xmlfile: textFile("file with the XML of the checkpoint"),
    redefine: flag("only record the checkpoint that the XML describes", REDEFINE),
    "redefine-validate": flag(
      "check that its bitmaps are in the disks",
      libvirt.VIR_DOMAIN_CHECKPOINT_CREATE_REDEFINE_VALIDATE,
    ),
    quiesce,
  },
  requires: { "redefine-validate": ["redefine"] },
  async run({ domain, xmlfile }, { flags }) {
    const { name } = await vir.virDomainCheckpointCreateXML(domain, xmlfile?.content ?? "<domaincheckpoint/>", flags);
    const origin = xmlfile ? ` from '${xmlfile.path}'` : "";
    return bareMessage(`Domain checkpoint ${name} created${origin}`, { domain: domain.name, name });
  },
});

function diskElement(spec: string): Element {
  const [name, ...parts] = splitSpec(spec);
  const { checkpoint, bitmap } = readSettings(parts, ["checkpoint", "bitmap"], "diskspec");
  return element("disk", { name, checkpoint, bitmap });
}

export const checkpointCreateAs = command({
  name: "checkpoint-create-as",
  summary: "Start tracking changes to disks, as described by options",
  options: {
    domain: domain({ state: "active" }),
    name: text("the checkpoint's name"),
    description: text("a note to keep with it"),
    "print-xml": flag("print the XML and do nothing"),
    quiesce,
    diskspec: many(
      parsed("how a disk is tracked: DISK[,checkpoint=bitmap|no][,bitmap=NAME]", diskElement, {
        complete: diskTarget().complete,
      }),
    ),
  },
  async run({ domain, name, description, diskspec, "print-xml": onlyPrint }, { flags }) {
    const parts = [
      optional("name", {}, name),
      optional("description", {}, description),
      optional("disks", {}, diskspec),
    ];
    const xml = parts.some(Boolean)
      ? printXml(element("domaincheckpoint", {}, parts))
      : "<domaincheckpoint>\n</domaincheckpoint>";
    if (onlyPrint) return single("xml", `${xml}\n`);
    const created = await vir.virDomainCheckpointCreateXML(domain, xml, flags);
    return bareMessage(`Domain checkpoint ${created.name} created`, { domain: domain.name, name: created.name });
  },
});

export const checkpointDelete = action({
  name: "checkpoint-delete",
  summary: "Delete a checkpoint",
  options: {
    ...oneCheckpoint,
    children: flag("delete its descendants too", libvirt.VIR_DOMAIN_CHECKPOINT_DELETE_CHILDREN),
    "children-only": flag("delete its descendants, but keep it", libvirt.VIR_DOMAIN_CHECKPOINT_DELETE_CHILDREN_ONLY),
    metadata: flag(
      "only let libvirt forget it, and keep the bitmaps",
      libvirt.VIR_DOMAIN_CHECKPOINT_DELETE_METADATA_ONLY,
    ),
  },
  oneOf,
  perform: ({ checkpointname }, { flags }) => vir.virDomainCheckpointDelete(checkpointname, flags),
  message: (args) => `Domain checkpoint ${args.checkpointname.name}${args["children-only"] ? " children" : ""} deleted`,
});

export const checkpointEdit = editXml({
  name: "checkpoint-edit",
  summary: "Change a checkpoint's XML in your editor",
  options: oneCheckpoint,
  oneOf,
  read: (args) => vir.virDomainCheckpointGetXMLDesc(args.checkpointname, libvirt.VIR_DOMAIN_CHECKPOINT_XML_SECURE),
  async write(xml, { domain, checkpointname: { name } }) {
    if (valueAt(parseXml(xml), "name") !== name) throw new UserError(`Checkpoint ${name} cannot be renamed`);
    await vir.virDomainCheckpointCreateXML(domain, xml, REDEFINE);
  },
  unchanged: ({ checkpointname }) => `Checkpoint ${checkpointname.name} XML configuration not changed.`,
  edited: ({ checkpointname }) => `Checkpoint ${checkpointname.name} edited.`,
});
