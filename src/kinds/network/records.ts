import { type Element, findAll, valueAt, without } from "../../xml/tree.ts";
import { canonical, sameAddress } from "./subnet.ts";

export const hasDns = (definition: Element): boolean => valueAt(definition, "dns/@enable") !== "no";

export const hostnames = (record: Element): string[] => findAll(record, "hostname").map((name) => name.text);

const indexes = new WeakMap<Element, Map<string, Element[]>>();

function indexOf(list: Element): Map<string, Element[]> {
  const known = indexes.get(list);
  if (known) return known;
  const index = new Map<string, Element[]>();
  for (const record of findAll(list, "host")) {
    const { ip, mac, name } = record.attrs;
    for (const term of [ip && canonical(ip), mac, name, ...hostnames(record)])
      if (term !== undefined) index.set(term, [...(index.get(term) ?? []), record]);
  }
  indexes.set(list, index);
  return index;
}

/** The hosts of a `<dhcp>` or a `<dns>` that have any of these addresses, MAC addresses or names. */
export function recordsAbout(list: Element | undefined, terms: readonly string[]): Element[] {
  return list ? [...new Set(terms.flatMap((term) => indexOf(list).get(term) ?? []))] : [];
}

/** What tells a DNS host from the others. libvirt matches by the address or by any name, and wants one match. */
export function dnsSelector(record: Element, dns: Element | undefined): Element {
  const { ip = "" } = record.attrs;
  const namesakes = recordsAbout(dns, hostnames(record));
  if (namesakes.some(({ attrs }) => !sameAddress(attrs.ip, ip))) return without(record, "hostname");
  return recordsAbout(dns, [canonical(ip)]).length > 1 ? { ...record, attrs: {} } : record;
}
