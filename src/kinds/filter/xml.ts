import type { Manifest } from "../../manifest/types.ts";
import { type Element, element, findAll, optional } from "../../xml/tree.ts";
import type { Dialect } from "../comparison.ts";
import { withRawXml } from "../raw-xml.ts";
import { isEntry } from "./canonical.ts";

const CHAIN_PRIORITIES = { stp: -810, mac: -800, vlan: -750, ipv4: -700, ipv6: -600, arp: -500, rarp: -400 };

/** What libvirt gives a chain that names no priority. */
export function usualPriority(chain = "root"): number {
  return Object.entries(CHAIN_PRIORITIES).find(([prefix]) => chain.startsWith(prefix))?.[1] ?? 0;
}

const pairs = (attrs: Element["attrs"]): string[] => Object.entries(attrs).map(([name, value]) => `${name}=${value}`);

export const filterDialect: Dialect = {
  rules: {
    filter: { shared: true, implied: { "@priority": () => "0" }, resets: { "@chain": ["@priority"] } },
    rule: { keys: ["@at"], compare: "verbatim" },
    filterref: { keys: ["@at"], compare: "verbatim" },
  },
  fields: { uuid: "uuid", "@chain": "chain", "@priority": "priority", rule: "rules[]", filterref: "include[]" },
  numbers: ["priority"],
  summarize(entry) {
    const { action, direction, at, filter, after, ...rest } = entry.attrs;
    if (entry.name === "filterref") {
      const parameters = findAll(entry, "parameter").map(({ attrs }) => `${attrs.name}=${attrs.value}`);
      return [filter, ...parameters, ...(after === "0" ? [] : [`(after rule ${after})`])].join(" ");
    }
    if (entry.name !== "rule") return undefined;
    const matches = entry.children.flatMap((match) => [match.name, ...pairs(match.attrs)]);
    return [action, direction, ...matches, ...pairs(rest).filter((pair) => pair !== "priority=500")].join(" ");
  },
};

/** The filter as declared: the included filters, the rules, and then the entries of `xml` in their own order. */
export function filterXml({ name, spec }: Manifest<"NetworkFilter">, raw: Element | undefined): Element {
  const friendly = element(
    "filter",
    { name, chain: spec.chain, priority: spec.priority },
    optional("uuid", {}, spec.uuid),
  );
  const rest = raw && { ...raw, children: raw.children.filter((child) => !isEntry(child)) };
  const head = withRawXml(friendly, rest, { filter: {} });
  return element("filter", head.attrs, [
    head.children,
    spec.include?.map((filter) => element("filterref", { filter })),
    spec.rules?.map(({ protocol, match, ...rule }) => element("rule", rule, element(protocol, match))),
    raw?.children.filter(isEntry),
  ]);
}
