import type { FieldPath, Manifest } from "../../manifest/types.ts";
import { type Element, findAll, valueAt } from "../../xml/tree.ts";
import { keyOf } from "../change.ts";
import { hasFilter } from "../filter/reference.ts";
import { declaredAs, referenced, type World } from "../kind.ts";
import { isDeclaredElsewhere } from "../peers.ts";
import { secretNeeds, whyNoSecret } from "../secret/reference.ts";

export interface Report {
  /** Something that the guest needs is not there. */
  missing(message: string, at: FieldPath): void;
  /** It is there, but would keep the guest from starting. */
  inactive(message: string, at: FieldPath): void;
}

/** Checks the networks, filters, secrets and guests that a domain names, and returns the keys of what it must wait for. */
export function checkReferences(
  { spec }: Manifest<"Domain">,
  wanted: Element,
  world: World,
  report: Report,
): { devices: string[]; start: string[] } {
  const devices = findAll(wanted, "devices/interface").flatMap((nic, index) => {
    const at = index < (spec.interfaces?.length ?? 0) ? ["interfaces", index, "network"] : ["xml"];
    const name = valueAt(nic, "source/@network");
    const filter = valueAt(nic, "filterref/@filter");
    const network = name === undefined ? undefined : referenced(world, "Network", name);
    if (name !== undefined && !network)
      report.missing(`there is no network "${name}". Declare it, or define it on the host`, at);
    if (network && !network.live)
      report.inactive(`the network "${name}" is not running. Start it with "virtform net-start ${name}"`, at);
    if (filter !== undefined && !hasFilter(filter, world))
      report.missing(
        `there is no network filter "${filter}". Declare it, or define it on the host`,
        at.length > 1 ? at.with(-1, "filter") : at,
      );
    return [
      ...(name === undefined ? [] : [keyOf({ kind: "Network", name })]),
      ...(filter === undefined ? [] : [keyOf({ kind: "NetworkFilter", name: filter })]),
    ];
  });
  const isOnHost = (name: string): boolean =>
    world.host.domains.has(name) || [...world.host.domainNames.values()].includes(name);
  const start = (spec.dependsOn ?? []).map((name, index) => {
    const ref = { kind: "Domain", name } as const;
    const exists = !world.leaving.has(keyOf(ref)) && (declaredAs(world, ref) !== undefined || isOnHost(name));
    if (!exists && !isDeclaredElsewhere(name, world))
      report.missing(`it depends on "${name}", and there is no such domain`, ["dependsOn", index]);
    return keyOf(ref);
  });
  spec.disks?.forEach(({ secret }, index) => {
    const obstacle = whyNoSecret(secret, world);
    if (obstacle) report.missing(obstacle, ["disks", index, "secret"]);
  });
  return { devices: [...devices, ...secretNeeds(wanted, world)], start };
}
