import * as libvirt from "../../libvirt/index.ts";
import { type Snapshot, vir } from "../../libvirt/index.ts";
import { yesNo } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { findAll, valueAt } from "../../xml/tree.ts";
import { command, domain, dumpXml, flag, info, optional, snapshot } from "../frame/index.ts";
import { filterOf, listing, listMoments, momentOf, parentOf, topological } from "../frame/moments.ts";
import { chosen, currentSnapshot, oneOf, oneSnapshot, securityInfo, withSnapshots } from "./options.ts";

async function describe(item: Snapshot) {
  const root = parseXml(await vir.virDomainSnapshotGetXMLDesc(item));
  const parts = [...findAll(root, "memory"), ...findAll(root, "disks/disk")];
  return {
    ...momentOf(item, root),
    state: valueAt(root, "state") ?? "unknown",
    location: parts.some((part) => part.attrs.snapshot === "external") ? "external" : "internal",
  };
}

export const snapshotDumpxml = dumpXml({
  name: "snapshot-dumpxml",
  summary: "Print a snapshot's XML",
  options: { domain: withSnapshots, snapshotname: snapshot(), "security-info": securityInfo },
  xml: ({ snapshotname }, { flags }) => vir.virDomainSnapshotGetXMLDesc(snapshotname, flags),
});

export const snapshotParent = command({
  name: "snapshot-parent",
  summary: "Print the name of a snapshot's parent",
  options: oneSnapshot,
  oneOf,
  run: async (args) => parentOf("snapshot", await describe(await chosen(args))),
});

export const snapshotInfo = command({
  name: "snapshot-info",
  summary: "Show a snapshot's state and its place in the tree",
  options: oneSnapshot,
  oneOf,
  async run(args) {
    const item = await chosen(args);
    const facts = {
      ...(await describe(item)),
      domain: args.domain.name,
      current: (await vir.virDomainSnapshotIsCurrent(item)) !== 0,
      children: await vir.virDomainSnapshotNumChildren(item),
      descendants: await vir.virDomainSnapshotNumChildren(item, libvirt.VIR_DOMAIN_SNAPSHOT_LIST_DESCENDANTS),
      metadata: (await vir.virDomainSnapshotHasMetadata(item)) !== 0,
    };
    return info(facts, (data) => ({
      Name: data.name,
      Domain: data.domain,
      Current: yesNo(data.current),
      State: data.state,
      Location: data.location,
      Parent: data.parent ?? "-",
      Children: data.children,
      Descendants: data.descendants,
      Metadata: yesNo(data.metadata),
    }));
  },
});

const only = filterOf("snapshots");

export const snapshotList = command({
  name: "snapshot-list",
  summary: "List a domain's snapshots",
  options: {
    domain: domain(),
    parent: listing.parent,
    roots: only("without a parent", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_ROOTS),
    leaves: only("without children", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_LEAVES),
    "no-leaves": only("with children", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_NO_LEAVES),
    metadata: only("that libvirt keeps a record of", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_METADATA),
    "no-metadata": only("that libvirt keeps no record of", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_NO_METADATA),
    inactive: only("of the stopped domain", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_INACTIVE),
    active: only("of the running domain, with its memory", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_ACTIVE),
    "disk-only": only("of the running domain, without its memory", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_DISK_ONLY),
    internal: only("kept inside the disk images", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_INTERNAL),
    external: only("kept in files of their own", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_EXTERNAL),
    tree: listing.tree,
    from: optional(snapshot({ description: "only the children of this snapshot" })),
    current: flag("only the children of the current snapshot"),
    descendants: flag("with --from or --current, their descendants too", libvirt.VIR_DOMAIN_SNAPSHOT_LIST_DESCENDANTS),
    name: listing.name,
    topological: topological(libvirt.VIR_DOMAIN_SNAPSHOT_LIST_TOPOLOGICAL),
  },
  exclusive: [["roots", "from", "current"]],
  async run(args, { flags }) {
    const start = args.current ? await currentSnapshot(args.domain) : args.from;
    if (args.descendants && !start) throw new UserError("Option --descendants needs --from or --current");
    const found = await (start
      ? vir.virDomainSnapshotListAllChildren(start, flags)
      : vir.virDomainListAllSnapshots(args.domain, flags));
    return listMoments(args, { found, from: start, describe, columns: { State: (row) => row.state } });
  },
});
