import * as libvirt from "../../libvirt/index.ts";
import { type Checkpoint, vir } from "../../libvirt/index.ts";
import { localTimeWithZone } from "../../ui/time.ts";
import { formatTree } from "../../ui/tree.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { valueAt } from "../../xml/tree.ts";
import {
  byName,
  checkpoint,
  command,
  domain,
  dumpXml,
  flag,
  info,
  lines,
  type Option,
  optional,
  result,
  rowsOf,
  table,
} from "../frame/index.ts";
import { oneCheckpoint, oneOf } from "./options.ts";

const DESCENDANTS = libvirt.VIR_DOMAIN_CHECKPOINT_LIST_DESCENDANTS;
const NO_DOMAIN = libvirt.VIR_DOMAIN_CHECKPOINT_XML_NO_DOMAIN;

async function describe(item: Checkpoint) {
  const root = parseXml(await vir.virDomainCheckpointGetXMLDesc(item, NO_DOMAIN));
  return {
    name: item.name,
    parent: valueAt(root, "parent/name") ?? null,
    description: valueAt(root, "description") ?? null,
    creationTime: Number(valueAt(root, "creationTime")),
  };
}

export const checkpointDumpxml = dumpXml({
  name: "checkpoint-dumpxml",
  summary: "Print a checkpoint's XML",
  options: {
    ...oneCheckpoint,
    "security-info": flag("include passwords", libvirt.VIR_DOMAIN_CHECKPOINT_XML_SECURE),
    "no-domain": flag("leave out the domain's definition", NO_DOMAIN),
    size: flag("add how much of each disk has changed since", libvirt.VIR_DOMAIN_CHECKPOINT_XML_SIZE),
  },
  oneOf,
  xml: ({ checkpointname }, { flags }) => vir.virDomainCheckpointGetXMLDesc(checkpointname, flags),
});

export const checkpointParent = command({
  name: "checkpoint-parent",
  summary: "Print the name of a checkpoint's parent",
  options: oneCheckpoint,
  oneOf,
  async run({ checkpointname }) {
    const { name, parent } = await describe(checkpointname);
    if (parent === null) throw new UserError(`checkpoint '${name}' has no parent`);
    return result({ parent }, () => parent);
  },
});

export const checkpointInfo = command({
  name: "checkpoint-info",
  summary: "Show a checkpoint's place in the tree",
  options: oneCheckpoint,
  oneOf,
  async run({ domain, checkpointname: item }) {
    const facts = {
      ...(await describe(item)),
      domain: domain.name,
      children: (await vir.virDomainCheckpointListAllChildren(item)).length,
      descendants: (await vir.virDomainCheckpointListAllChildren(item, DESCENDANTS)).length,
    };
    return info(facts, (data) => ({
      Name: data.name,
      Domain: data.domain,
      Parent: data.parent ?? "-",
      Children: data.children,
      Descendants: data.descendants,
    }));
  },
});

/** A filter would leave gaps in a tree. */
const only = (which: string, bit: number): Option<boolean> =>
  flag(`only checkpoints ${which}`, bit, { excludes: ["tree"] });

export const checkpointList = command({
  name: "checkpoint-list",
  summary: "List a domain's checkpoints",
  options: {
    domain: domain(),
    parent: flag("add a column with each one's parent", undefined, { excludes: ["roots", "tree"] }),
    roots: only("without a parent", libvirt.VIR_DOMAIN_CHECKPOINT_LIST_ROOTS),
    leaves: only("without children", libvirt.VIR_DOMAIN_CHECKPOINT_LIST_LEAVES),
    "no-leaves": only("with children", libvirt.VIR_DOMAIN_CHECKPOINT_LIST_NO_LEAVES),
    tree: flag("draw them as a tree", undefined, { excludes: ["name"] }),
    from: optional(checkpoint({ description: "only the children of this checkpoint", excludes: ["roots"] })),
    descendants: flag("with --from, their descendants too", DESCENDANTS),
    name: flag("print only the names"),
    topological: flag(
      "put parents before their children, and do not sort by name",
      libvirt.VIR_DOMAIN_CHECKPOINT_LIST_TOPOLOGICAL,
    ),
  },
  requires: { descendants: ["from"] },
  async run({ domain, from, tree, name, parent, topological }, { flags }) {
    const found = await (from
      ? vir.virDomainCheckpointListAllChildren(from, flags)
      : vir.virDomainListAllCheckpoints(domain, flags));
    if (from && tree) found.unshift(from);
    const rows = await rowsOf(topological ? found : found.sort(byName), describe);
    if (tree) return result(rows, formatTree);
    if (name) return lines(rows, (row) => row.name);
    return table(rows, {
      Name: (row) => row.name,
      "Creation Time": (row) => localTimeWithZone(row.creationTime),
      Parent: parent && ((row) => row.parent ?? ""),
    });
  },
});
