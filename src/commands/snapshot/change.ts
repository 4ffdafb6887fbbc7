import * as libvirt from "../../libvirt/index.ts";
import { type Domain, type Snapshot, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { valueAt } from "../../xml/tree.ts";
import { editDocument } from "../frame/editor.ts";
import { bareMessage, command, done, flag, message, optional, result, snapshot, xmlDocument } from "../frame/index.ts";
import { chosen, currentSnapshot, oneOf, oneSnapshot, securityInfo, withSnapshots } from "./options.ts";

export const snapshotRevert = command({
  name: "snapshot-revert",
  summary: "Take a domain back to a snapshot, losing what changed since",
  options: {
    ...oneSnapshot,
    running: flag("leave the domain running", libvirt.VIR_DOMAIN_SNAPSHOT_REVERT_RUNNING),
    paused: flag("leave the domain paused", libvirt.VIR_DOMAIN_SNAPSHOT_REVERT_PAUSED),
    force: flag("go ahead where libvirt sees a risk", libvirt.VIR_DOMAIN_SNAPSHOT_REVERT_FORCE),
    "reset-nvram": flag(
      "start again from the firmware's default variables",
      libvirt.VIR_DOMAIN_SNAPSHOT_REVERT_RESET_NVRAM,
    ),
  },
  oneOf,
  async run(args, { flags }) {
    const target = await chosen(args);
    await vir.virDomainRevertToSnapshot(target, flags);
    return message(`Domain snapshot ${target.name} reverted`, { domain: args.domain.name, name: target.name });
  },
});

export const snapshotDelete = command({
  name: "snapshot-delete",
  summary: "Delete a snapshot",
  options: {
    ...oneSnapshot,
    children: flag("delete its descendants too", libvirt.VIR_DOMAIN_SNAPSHOT_DELETE_CHILDREN),
    "children-only": flag("delete its descendants, but keep it", libvirt.VIR_DOMAIN_SNAPSHOT_DELETE_CHILDREN_ONLY),
    metadata: flag("only let libvirt forget it, and keep the data", libvirt.VIR_DOMAIN_SNAPSHOT_DELETE_METADATA_ONLY),
  },
  oneOf,
  async run(args, { flags }) {
    const target = await chosen(args);
    await vir.virDomainSnapshotDelete(target, flags);
    const what = args["children-only"] ? `${target.name} children` : target.name;
    return message(`Domain snapshot ${what} deleted`, { domain: args.domain.name, name: target.name });
  },
});

const fullXml = (item: Snapshot): Promise<string> =>
  vir.virDomainSnapshotGetXMLDesc(item, libvirt.VIR_DOMAIN_SNAPSHOT_XML_SECURE);

function redefine(domain: Domain, xml: string, makeCurrent: boolean): Promise<Snapshot> {
  const flags =
    libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_REDEFINE |
    (makeCurrent ? libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_CURRENT : 0) |
    (valueAt(parseXml(xml), "state") === "disk-snapshot" ? libvirt.VIR_DOMAIN_SNAPSHOT_CREATE_DISK_ONLY : 0);
  return vir.virDomainSnapshotCreateXML(domain, xml, flags);
}

export const snapshotCurrent = command({
  name: "snapshot-current",
  summary: "Print the current snapshot, or make another one current without reverting",
  options: {
    domain: withSnapshots,
    name: flag("print only its name", undefined, { excludes: ["snapshotname"] }),
    "security-info": securityInfo,
    snapshotname: optional(snapshot({ description: "the snapshot to make current" })),
  },
  async run(args, { flags }) {
    if (args.snapshotname) {
      const { name } = await redefine(args.domain, await fullXml(args.snapshotname), true);
      return bareMessage(`Snapshot ${name} set as current`, { domain: args.domain.name, name });
    }
    const current = await currentSnapshot(args.domain);
    if (args.name) return result({ name: current.name }, ({ name }) => name);
    return xmlDocument(await vir.virDomainSnapshotGetXMLDesc(current, flags));
  },
});

export const snapshotEdit = command({
  name: "snapshot-edit",
  summary: "Change a snapshot's XML in your editor",
  options: {
    ...oneSnapshot,
    current: flag("edit the current snapshot, or make the named one current"),
    rename: flag("let a new name replace the old one"),
    clone: flag("let a new name make a copy"),
  },
  oneOf,
  exclusive: [["rename", "clone"]],
  async run(args, context) {
    const original = await chosen(args);
    const makeCurrent = args.current && args.snapshotname !== undefined;
    const write = async (xml: string): Promise<Snapshot> => {
      const name = valueAt(parseXml(xml), "name") ?? original.name;
      if (name !== original.name && !args.rename && !args.clone) {
        throw new UserError(`Use --rename or --clone to change the name ${original.name} to ${name}`);
      }
      return redefine(args.domain, xml, makeCurrent);
    };
    const edit = await editDocument(context, { read: () => fullXml(original), write });
    const written = edit?.written ?? (makeCurrent ? await write(await fullXml(original)) : undefined);

    const data = { domain: args.domain.name, name: (written ?? original).name, changed: written !== undefined };
    if (!written) return message(`Snapshot ${original.name} XML configuration not changed.`, data);
    if (written.name === original.name) return message(`Snapshot ${original.name} edited.`, data);
    if (args.clone) return message(`Snapshot ${original.name} cloned to ${written.name}.`, data);
    await vir.virDomainSnapshotDelete(original, libvirt.VIR_DOMAIN_SNAPSHOT_DELETE_METADATA_ONLY);
    return done(data);
  },
});
