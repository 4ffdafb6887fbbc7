import { keyOf } from "../kinds/change.ts";
import { dependenciesOf } from "../kinds/dependencies.ts";
import { refOf } from "../kinds/kind.ts";
import type { Kind, Manifest } from "../manifest/types.ts";
import type { Topology, TopologyNode } from "../ui/topology.ts";
import { parseXml } from "../xml/parse.ts";
import { descendants } from "../xml/tree.ts";

function namedInXml({ spec }: Manifest): string[] {
  if (spec.xml === undefined) return [];
  return [...descendants(parseXml(spec.xml))].flatMap(({ name, attrs: { network, pool, volume, filter, uuid } }) => {
    if (name === "filterref" && filter) return keyOf({ kind: "NetworkFilter", name: filter });
    if (name === "secret" && uuid) return keyOf({ kind: "Secret", name: uuid });
    if (name === "source" && network) return keyOf({ kind: "Network", name: network });
    return name === "source" && pool && volume ? keyOf({ kind: "Volume", pool, name: volume }) : [];
  });
}

/** What the selected manifests refer to. An object that `all` does not declare must be on the host. */
export function topologyOf(selected: readonly Manifest[], all: readonly Manifest[]): Topology {
  const declared = new Map<string, Manifest[]>();
  for (const manifest of all) {
    const { kind, spec } = manifest;
    const keys = [
      keyOf(refOf(manifest)),
      ...(kind === "Secret" && spec.uuid ? [keyOf({ kind, name: spec.uuid })] : []),
    ];
    for (const key of keys) declared.set(key, [...(declared.get(key) ?? []), manifest]);
  }
  const nodes = new Map<Manifest | string, TopologyNode>();
  const idOf = (object: Manifest | string): string => {
    const [kind, ...rest] = (typeof object === "string" ? object : keyOf(refOf(object))).split("/");
    const details = typeof object === "string" ? { declared: false } : { declared: true, hosts: object.hosts };
    const node = nodes.get(object) ?? {
      id: `n${nodes.size + 1}`,
      kind: kind as Kind,
      name: rest.join("/"),
      ...details,
    };
    nodes.set(object, node);
    return node.id;
  };

  const present = selected.filter(({ spec }) => spec.state !== "absent");
  for (const manifest of present) idOf(manifest);
  const edges = present.flatMap((manifest) => {
    // A guest may wait for one on another host. Everything else is its own host's.
    const isWithinReach = ({ kind, hosts }: Manifest): boolean =>
      kind === "Domain" || !hosts || hosts.some((host) => manifest.hosts?.includes(host));
    const targets = [...dependenciesOf(manifest), ...namedInXml(manifest)].flatMap((key) => {
      const found = declared.get(key)?.filter(isWithinReach) ?? [];
      return found.length > 0 ? found.map(idOf) : idOf(key);
    });
    return [...new Set(targets)].map((to) => ({ from: idOf(manifest), to }));
  });
  return { nodes: [...nodes.values()], edges };
}
