import { type Difference, shapeOf, trailOf } from "../../xml/difference.ts";
import { type Element, element, find, findAll } from "../../xml/tree.ts";
import type { NetworkSection, Operation } from "../operations.ts";
import { dnsSelector, hasDns } from "./records.ts";
import { sameAddress, subnetHolding } from "./subnet.ts";

type Clash = (record: Element["attrs"], other: Element["attrs"]) => boolean;

/** What net-update can change, and which records it takes for the same, although a definition may have both. */
const SECTIONS: Record<string, { section: NetworkSection; clash?: Clash }> = {
  "ip/dhcp/host": {
    section: "ip-dhcp-host",
    clash: (a, b) =>
      sameAddress(a.ip, b.ip) ||
      (!!a.name && a.name === b.name) ||
      (!!a.mac && a.mac.toLowerCase() === b.mac?.toLowerCase()),
  },
  "ip/dhcp/range": { section: "ip-dhcp-range" },
  "dns/host": { section: "dns-host", clash: (a, b) => sameAddress(a.ip, b.ip) },
  "dns/txt": { section: "dns-txt", clash: (a, b) => a.name === b.name },
  "dns/srv": {
    section: "dns-srv",
    clash: (a, b) => ["service", "protocol", "domain", "target"].every((name) => !a[name] || a[name] === b[name]),
  },
  portgroup: { section: "portgroup" },
};

const recordsOf = (side: Difference["from"]): readonly Element[] => (typeof side === "object" ? side : []);

function addressOf(difference: Difference): Element | undefined {
  const parent = trailOf(difference.place)[0]?.observed;
  return parent?.name === "ip" ? parent : undefined;
}

/** Of the changes to one list of records, those that libvirt would refuse. */
function refusedIn(list: readonly Difference[], live: Element): readonly Difference[] {
  const [first] = list;
  if (!first) return [];
  const shape = shapeOf(first);
  const ip = addressOf(first);
  const added = list.flatMap(({ to }) => recordsOf(to));
  if (shape.startsWith("dns/") && !hasDns(live)) return list;
  if (shape === "ip/dhcp/range") {
    // The old range stays too, or the network would serve no addresses until its subnet has changed.
    const fits = ({ attrs }: Element): boolean =>
      [attrs.start, attrs.end].every((end = "") => !!subnetHolding(element("network", {}, ip), end));
    return added.every(fits) ? [] : list;
  }
  const clash = SECTIONS[shape]?.clash;
  if (!clash) return [];
  const present = ip ? findAll(ip, "dhcp/host") : findAll(live, shape);
  const removed = new Set(list.flatMap(({ from }) => recordsOf(from)));
  const after = [...present.filter((record) => !removed.has(record)), ...added];
  const hasTwin = (record: Element, others: readonly Element[]): boolean =>
    others.some((other) => other !== record && clash(record.attrs, other.attrs));
  const isAmbiguous = (record: Element): boolean => {
    const isByAddress = shape === "dns/host" && dnsSelector(record, find(live, "dns")).attrs.ip !== undefined;
    return (isByAddress || shape === "dns/srv") && hasTwin(record, present);
  };
  const refused = list.filter(
    ({ from, to }) =>
      recordsOf(from).some(isAmbiguous) ||
      recordsOf(to).some((record) => hasTwin(record, after.slice(0, after.indexOf(record)))),
  );
  const rest = list.filter((difference) => !refused.includes(difference));
  // A record that has to stay may be in the way of another.
  return refused.length === 0 ? [] : [...refused, ...refusedIn(rest, live)];
}

/** The differences that can be mended while the network runs. */
export function updatable(differences: readonly Difference[], live: Element): Difference[] {
  const records = differences.filter((difference) => SECTIONS[shapeOf(difference)] !== undefined);
  const lists = new Map<string, Difference[]>();
  for (const difference of records) {
    const key = `${shapeOf(difference)} ${addressOf(difference)?.attrs.address}`;
    if (!lists.get(key)?.push(difference)) lists.set(key, [difference]);
  }
  const refused = new Set([...lists.values()].flatMap((list) => refusedIn(list, live)));
  return records.filter((difference) => !refused.has(difference));
}

/** Changes a running network. libvirt cannot modify most records in place, so old ones go before new ones come. */
export function liveUpdates(network: string, live: Element, differences: readonly Difference[]): Operation[] {
  const updates = (command: "delete" | "add-last", side: "from" | "to"): Operation[] =>
    differences.flatMap((difference) => {
      const section = SECTIONS[shapeOf(difference)]?.section;
      if (!section) return [];
      const ip = addressOf(difference);
      const parentIndex = ip && findAll(live, "ip").indexOf(ip);
      return recordsOf(difference[side]).map((record) => {
        const xml = command === "delete" && section === "dns-host" ? dnsSelector(record, find(live, "dns")) : record;
        return { type: "netUpdate", network, command, section, xml, parentIndex, live: true, config: false } as const;
      });
    });
  return [...updates("delete", "from"), ...updates("add-last", "to")];
}
