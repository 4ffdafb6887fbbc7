import { readMark } from "../kinds/mark.ts";
import {
  type Connection,
  callEach,
  objects,
  unless,
  VIR_CONNECT_LIST_DOMAINS_ACTIVE,
  VIR_CONNECT_LIST_DOMAINS_PAUSED,
} from "../libvirt/index.ts";
import type { ReportedGuest } from "../ui/report.ts";
import { parseXml } from "../xml/parse.ts";
import { AddressBook } from "./addresses.ts";
import type { TargetPlan } from "./stack.ts";

/** The addresses of those of the named guests that are active. One that has shown none has its reserved ones. */
function addressesOfGuests(connection: Connection, names: ReadonlySet<string>): Promise<Map<string, string[]>> {
  return connection.scoped(async (scope) => {
    const active = (await objects.domain.list(scope, VIR_CONNECT_LIST_DOMAINS_ACTIVE)).filter(({ name }) =>
      names.has(name),
    );
    const definitions = await callEach(
      "virDomainGetXMLDesc",
      active.map((domain) => [domain, 0]),
    );
    const book = new AddressBook(scope);
    const entries = active.map(async (domain, index): Promise<[string, string[]][]> => {
      const xml = definitions[index];
      if (typeof xml !== "string") return [];
      const live = parseXml(xml);
      const { waiting, reservations = [] } = readMark(live) ?? {};
      const found = await book.addressesOf(domain, live, waiting?.stale);
      return [[domain.name, found.length > 0 ? found : reservations.map(({ ip }) => ip)]];
    });
    return new Map((await Promise.all(entries)).flat());
  });
}

/** The declared guests that are active now. A host that has gone away is reported by the steps that it failed. */
export async function guestsOn({ connection, outcomes }: TargetPlan): Promise<Omit<ReportedGuest, "kind">[]> {
  const names = outcomes.flatMap(({ ref, definition }) => (ref.kind === "Domain" && definition ? ref.name : []));
  const addresses = names.length > 0 ? await unless(addressesOfGuests(connection, new Set(names))) : undefined;
  if (!addresses?.size) return [];
  const paused = await unless(
    connection.scoped((scope) => objects.domain.list(scope, VIR_CONNECT_LIST_DOMAINS_PAUSED)),
  );
  const pausedNames = new Set(paused?.map(({ name }) => name));
  return names.flatMap((name) => {
    const found = addresses.get(name);
    return found ? { name, state: pausedNames.has(name) ? "paused" : "running", addresses: found } : [];
  });
}
