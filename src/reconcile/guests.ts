import { readMark } from "../kinds/mark.ts";
import {
  type Connection,
  callEach,
  type Domain,
  objects,
  unless,
  VIR_CONNECT_LIST_DOMAINS_ACTIVE,
  VIR_CONNECT_LIST_DOMAINS_PAUSED,
} from "../libvirt/index.ts";
import type { ReportedGuest } from "../ui/report.ts";
import { parseXml } from "../xml/parse.ts";
import type { Element } from "../xml/tree.ts";
import { AddressBook } from "./addresses.ts";
import type { TargetPlan } from "./stack.ts";

type Guest = Omit<ReportedGuest, "kind">;

/** What the plan knows of each guest, by name. It knows the running definition of one that it leaves alone. */
type Known = ReadonlyMap<string, { live: Element | undefined; reserved: string[] }>;

async function runningDefinitions(domains: readonly Domain[], known: Known): Promise<Map<string, Element>> {
  const unknown = domains.filter(({ name }) => !known.get(name)?.live);
  const texts = await callEach(
    "virDomainGetXMLDesc",
    unknown.map((domain) => [domain, 0]),
  );
  const definitions = new Map<string, Element>();
  unknown.forEach(({ name }, index) => {
    const text = texts[index];
    if (typeof text === "string") definitions.set(name, parseXml(text));
  });
  return definitions;
}

async function readGuests(connection: Connection, known: Known): Promise<Guest[]> {
  const [active, paused] = await Promise.all([
    objects.domain.list(connection, VIR_CONNECT_LIST_DOMAINS_ACTIVE),
    objects.domain.list(connection, VIR_CONNECT_LIST_DOMAINS_PAUSED),
  ]);
  const pausedNames = new Set(paused.map(({ name }) => name));
  const byName = new Map(active.map((domain) => [domain.name, domain]));
  const domains = [...known.keys()].flatMap((name) => byName.get(name) ?? []);
  const definitions = await runningDefinitions(domains, known);
  const book = new AddressBook(connection);
  const guests = domains.map(async (domain): Promise<Guest[]> => {
    const { name } = domain;
    const live = known.get(name)?.live ?? definitions.get(name);
    if (!live) return [];
    const found = await book.addressesOf(domain, live, readMark(live)?.waiting?.stale);
    const addresses = found.length > 0 ? found : (known.get(name)?.reserved ?? []);
    return [{ name, state: pausedNames.has(name) ? "paused" : "running", addresses }];
  });
  return (await Promise.all(guests)).flat();
}

/**
 * The declared guests that are active now. One that has shown no address has its reserved ones. A host that has gone
 * away is reported by the steps that it failed.
 */
export async function guestsOn({ connection, outcomes, host }: TargetPlan): Promise<Guest[]> {
  const declared = outcomes.filter(({ ref, definition }) => ref.kind === "Domain" && definition);
  const known = new Map(
    declared.map(({ ref, changes, definition }) => {
      const live = changes.length > 0 ? undefined : host.domains.get(ref.name)?.live;
      return [ref.name, { live, reserved: readMark(definition)?.reservations?.map(({ ip }) => ip) ?? [] }];
    }),
  );
  return known.size === 0 ? [] : ((await unless(connection.scoped((scope) => readGuests(scope, known)))) ?? []);
}
