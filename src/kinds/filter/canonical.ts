import ipaddr from "ipaddr.js";
import { attributeNames, type Element, element, findAll } from "../../xml/tree.ts";

// A filter has no metadata in which to note what libvirt rewrote, and a rule with a match too few is another rule. So
// both sides are put in one spelling, and must then be equal. That spelling is only compared, never defined.

const ETHERTYPES = { ipv4: 0x800, arp: 0x806, rarp: 0x8035, vlan: 0x8100, ipv6: 0x86dd };
const IP_PROTOCOLS = { icmp: 1, igmp: 2, tcp: 6, udp: 17, esp: 50, ah: 51, icmpv6: 58, sctp: 132, udplite: 136 };
const ARP_OPCODES = {
  request: 1,
  reply: 2,
  request_reverse: 3,
  reply_reverse: 4,
  drarp_request: 5,
  drarp_reply: 6,
  drarp_error: 7,
  inarp_request: 8,
  arp_nak: 10,
};
const TCP_FLAGS = "ACK,FIN,PSH,RST,SYN,URG";

const number = (value: string): string => (/^(\d+|0x[\da-f]+)$/i.test(value) ? String(Number(value)) : value);

const named =
  (names: Record<string, number>) =>
  (value: string): string =>
    Object.keys(names).find((name) => name === value.toLowerCase() || names[name] === Number(value)) ?? number(value);

const set = (value: string): string => [...new Set(value.toUpperCase().split(","))].sort().join();
const truth = (value: string): string => String(/^(1|true|yes)$/i.test(value));

function mask(value: string): string {
  const isMask = /[.:]/.test(value) && ipaddr.isValid(value);
  return String((isMask ? ipaddr.parse(value).prefixLengthFromSubnetMask() : null) ?? number(value));
}

/** By the attribute's name. Any other is a number. */
const SPELLINGS: [RegExp, (value: string) => string][] = [
  [/^(comment|ipset)$/, (value) => value],
  [/^(protocolid|encap-protocol)$/, named(ETHERTYPES)],
  [/^protocol$/, named(IP_PROTOCOLS)],
  [/^opcode$/, named(ARP_OPCODES)],
  [/^gratuitous$/, truth],
  [/^state$/, set],
  [/^ipsetflags$/, (value) => value.toLowerCase()],
  [
    /^flags$/,
    (value) =>
      value
        .split("/")
        .map((flags) => set(flags).replace(TCP_FLAGS, "ALL"))
        .join("/"),
  ],
  [/ipmask$/, mask],
  [/ip(addr|from|to)$/, (value) => (ipaddr.isValid(value) ? ipaddr.parse(value).toString() : value)],
  [/(macaddr|macmask|-address|-address-mask)$/, (value) => value.toLowerCase().replace(/\b[\da-f]\b/g, "0$&")],
];

function spell(name: string, value: string): string {
  if (value.startsWith("$")) return value.replace("[@0]", "");
  return (SPELLINGS.find(([names]) => names.test(name))?.[1] ?? number)(value);
}

/** libvirt joins a rule's matches into one element for what must match, and one for what must not. */
function canonicalMatches(matches: readonly Element[]): Element[] {
  const sides = [false, true].flatMap((negated) => {
    const pairs = matches
      .filter(({ attrs }) => (attrs.match?.toLowerCase() === "no") === negated)
      .flatMap((match) => attributeNames(match).map((name) => [name, spell(name, match.attrs[name] ?? "")]))
      .filter(([name]) => name !== "match");
    return pairs.length === 0 ? [] : { match: negated ? "no" : undefined, ...Object.fromEntries(pairs) };
  });
  const protocol = matches[0]?.name;
  return protocol === undefined ? [] : (sides.length > 0 ? sides : [{}]).map((attrs) => element(protocol, attrs));
}

export const isEntry = ({ name }: Element): boolean => name === "rule" || name === "filterref";

/** Each entry gets its place: `at` among its namesakes, and for an included filter the rules that it comes `after`. */
export function canonicalFilter<T extends Element>(filter: T): T {
  let rules = 0;
  let includes = 0;
  const children = filter.children.map((entry) => {
    const { attrs } = entry;
    if (entry.name === "rule") {
      const statematch = /^(0|false)$/i.test(attrs.statematch ?? "") ? "false" : undefined;
      const priority = Number(attrs.priority ?? 500);
      return element("rule", { ...attrs, priority, statematch, at: ++rules }, canonicalMatches(entry.children));
    }
    if (entry.name !== "filterref") return entry;
    const parameters = findAll(entry, "parameter").sort((a, b) =>
      (a.attrs.name ?? "").localeCompare(b.attrs.name ?? ""),
    );
    return element("filterref", { ...attrs, at: ++includes, after: rules }, parameters);
  });
  return { ...filter, children };
}
