import { isPresenceOnly } from "../../xml/overlay.ts";
import type { Wanted } from "../../xml/rules.ts";
import { type Element, findAll, valueAt, withAttributes, without } from "../../xml/tree.ts";
import { samePath } from "../../xml/values.ts";
import { volumePathIn } from "./xml.ts";

// A pool has no metadata in which to note what libvirt dropped. So what it would drop is not asked for.

/** The parts of `<source>` that libvirt keeps for each type, of those that it does not keep for all. */
const SOURCES: Record<string, string[]> = {
  dir: [],
  fs: ["device", "format"],
  netfs: ["host", "dir", "format"],
  logical: ["device", "name", "format"],
  disk: ["device", "format"],
  iscsi: ["host", "device", "initiator"],
  "iscsi-direct": ["host", "device", "initiator"],
  scsi: ["adapter"],
  mpath: [],
  rbd: ["host", "name"],
  sheepdog: ["host", "name"],
  gluster: ["host", "dir", "name"],
  zfs: ["device", "name"],
  vstorage: ["name"],
};
const TYPED_PARTS = new Set(Object.values(SOURCES).flat());
const WITHOUT_TARGET = ["iscsi-direct", "rbd", "sheepdog", "gluster"];

/** The path of a volume group, or of a ZFS pool, follows from its name. */
function hasOtherPath(type: string, wanted: Element): boolean {
  const derived = volumePathIn(withAttributes(wanted, { type }), "") ?? "";
  return ["logical", "zfs"].includes(type) && !samePath(valueAt(wanted, "target/path") ?? "", derived);
}

/** No element of a pool says anything just by being there. */
function withoutEmpty(node: Wanted): Wanted {
  const children = node.children.map(withoutEmpty).filter((child) => !isPresenceOnly(child));
  return { ...node, children };
}

/** The desired tree without what a pool of that type cannot hold, and the XML paths of that. */
export function keptBy(type: string, wanted: Wanted): { wanted: Wanted; dropped: string[] } {
  const kept = SOURCES[type] ?? [...TYPED_PARTS];
  const unknown = [
    ...[...TYPED_PARTS].filter((part) => !kept.includes(part)).map((part) => `source/${part}`),
    ...(WITHOUT_TARGET.includes(type) ? ["target"] : []),
    ...(hasOtherPath(type, wanted) ? ["target/path"] : []),
  ];
  const dropped = unknown.filter((path) => findAll(wanted, path).length > 0);
  // libvirt writes nothing for an owner of -1.
  const isNobody = ({ text }: Element): boolean => ["-1", "4294967295"].includes(text.trim());
  const owned = ["owner", "group"].reduce(
    (tree, name) => without(tree, `target/permissions/${name}`, isNobody),
    wanted,
  );
  return { wanted: withoutEmpty(dropped.reduce((tree, path) => without(tree, path), owned)), dropped };
}
