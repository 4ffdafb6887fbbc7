import { isDeepStrictEqual } from "node:util";
import type { Host, ObservedVolume } from "../kinds/host.ts";
import type { Placement } from "../kinds/peers.ts";
import { usersOf } from "../kinds/volume/usage.ts";
import { type Element, without } from "../xml/tree.ts";

const lacking = (tree: Element, ...paths: string[]): Element => paths.reduce((rest, path) => without(rest, path), tree);

/** All that a domain's plan can see of a host, except for domains and volumes, and for figures that no plan reads. */
function settingOf({ domains, pools, ...rest }: Host): unknown {
  const steady = (tree: Element | undefined): Element | undefined => tree && lacking(tree, "allocation", "available");
  return [rest, [...pools.values()].map(({ volumes, saved, live, ...pool }) => [pool, steady(saved), steady(live)])];
}

function isSameVolume(a: ObservedVolume, b: ObservedVolume | undefined): boolean {
  const steady = ({ xml }: ObservedVolume): Element =>
    lacking(xml, "allocation", "target/timestamps", "backingStore/timestamps");
  return b !== undefined && (a.xml === b.xml || isDeepStrictEqual(steady(a), steady(b)));
}

/** The domains for which two readings of a whole host are the same, so that planning them again would tell nothing. */
export function unchangedDomains(before: Host, now: Host, placement: Placement | undefined): Set<string> {
  if (!before.whole || !now.whole || !isDeepStrictEqual(settingOf(before), settingOf(now))) return new Set();
  const isElsewhere = (name: string): boolean => placement?.peers.some(({ host }) => host?.domains.has(name)) ?? false;
  const names = new Set<string>();
  for (const [name, domain] of now.domains) {
    if (isDeepStrictEqual(domain, before.domains.get(name)) && !isElsewhere(name)) names.add(name);
  }
  for (const [pool, { volumes }] of now.pools) {
    for (const volume of volumes.values()) {
      if (isSameVolume(volume, before.pools.get(pool)?.volumes.get(volume.name))) continue;
      for (const { name } of usersOf(volume, now).domains) names.delete(name);
    }
  }
  return names;
}
