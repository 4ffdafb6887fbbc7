import * as libvirt from "../../libvirt/index.ts";
import { type Checkpoint, vir } from "../../libvirt/index.ts";
import { parseXml } from "../../xml/parse.ts";
import { checkpoint, command, domain, dumpXml, flag, info, optional } from "../frame/index.ts";
import { filterOf, listing, listMoments, type Moment, momentOf, parentOf, topological } from "../frame/moments.ts";
import { oneCheckpoint, oneOf } from "./options.ts";

const DESCENDANTS = libvirt.VIR_DOMAIN_CHECKPOINT_LIST_DESCENDANTS;
const NO_DOMAIN = libvirt.VIR_DOMAIN_CHECKPOINT_XML_NO_DOMAIN;

async function describe(item: Checkpoint): Promise<Moment> {
  return momentOf(item, parseXml(await vir.virDomainCheckpointGetXMLDesc(item, NO_DOMAIN)));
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
  run: async ({ checkpointname }) => parentOf("checkpoint", await describe(checkpointname)),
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

const only = filterOf("checkpoints");

export const checkpointList = command({
  name: "checkpoint-list",
  summary: "List a domain's checkpoints",
  options: {
    domain: domain(),
    parent: listing.parent,
    roots: only("without a parent", libvirt.VIR_DOMAIN_CHECKPOINT_LIST_ROOTS),
    leaves: only("without children", libvirt.VIR_DOMAIN_CHECKPOINT_LIST_LEAVES),
    "no-leaves": only("with children", libvirt.VIR_DOMAIN_CHECKPOINT_LIST_NO_LEAVES),
    tree: listing.tree,
    from: optional(checkpoint({ description: "only the children of this checkpoint", excludes: ["roots"] })),
    descendants: flag("with --from, their descendants too", DESCENDANTS),
    name: listing.name,
    topological: topological(libvirt.VIR_DOMAIN_CHECKPOINT_LIST_TOPOLOGICAL),
  },
  requires: { descendants: ["from"] },
  async run(args, { flags }) {
    const { domain, from } = args;
    const found = await (from
      ? vir.virDomainCheckpointListAllChildren(from, flags)
      : vir.virDomainListAllCheckpoints(domain, flags));
    return listMoments(args, { found, from, describe });
  },
});
