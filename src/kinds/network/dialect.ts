import ipaddr from "ipaddr.js";
import { type Element, find, findAll } from "../../xml/tree.ts";
import type { Dialect } from "../comparison.ts";

/** The prefix length of an `<ip>` or `<route>`, however it is written. */
export function prefixOf({ attrs }: Element): string | undefined {
  if (attrs.prefix !== undefined || !ipaddr.IPv4.isValid(attrs.netmask ?? "")) return attrs.prefix;
  return ipaddr.IPv4.parse(attrs.netmask ?? "")
    .prefixLengthFromSubnetMask()
    ?.toString();
}

function netmaskOf({ attrs }: Element): string | undefined {
  if (attrs.prefix === undefined || !ipaddr.IPv4.isValid(attrs.address ?? "")) return undefined;
  return ipaddr.IPv4.subnetMaskFromPrefixLength(Number(attrs.prefix)).toString();
}

export function modeOf(network: Element): string {
  const forward = find(network, "forward");
  return forward ? (forward.attrs.mode ?? "nat") : "isolated";
}

const SUBNET = {
  implied: { "@prefix": prefixOf, "@netmask": netmaskOf, "@family": () => "ipv4" },
  resets: { "@prefix": ["@netmask"], "@netmask": ["@prefix"] },
};

const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(" ");

export const networkDialect: Dialect = {
  rules: {
    network: { shared: true },
    "network/name": { keep: true },
    uuid: { keep: true },
    "network/mac": { keep: true },
    bridge: { shared: true, keep: ["@name"] },
    forward: {
      shared: true,
      implied: { "@mode": () => "nat" },
      resets: { "@mode": ["nat", "interface", "address", "pf", "driver", "@dev", "@managed"], "@dev": ["interface"] },
    },
    "forward/interface": { keys: ["@dev"] },
    "forward/address": { keys: ["@domain", "@bus", "@slot", "@function"] },
    dns: { shared: true, implied: { "@enable": () => "yes" }, impliedWhenAbsent: true },
    "network/domain": { implied: { "@localOnly": () => "no" } },
    forwarder: { compare: "sequence" },
    "dns/host": { keys: ["@ip"], compare: "whole" },
    hostname: { compare: "sequence" },
    txt: { keys: ["@name"], compare: "whole" },
    srv: {
      keys: ["@service", "@protocol", "@domain", "@target"],
      compare: "whole",
      implied: { "@priority": () => "0", "@weight": () => "0" },
    },
    ip: { keys: ["@address"], ...SUBNET },
    route: { keys: ["@address", "@gateway"], ...SUBNET },
    dhcp: { shared: true },
    range: { keys: ["@start", "@end"], compare: "whole" },
    "dhcp/host": { keys: ["@mac", "@id"], compare: "whole" },
    portgroup: { keys: ["@name"], compare: "whole", implied: { "@default": () => "no" } },
    tag: { keys: ["@id"] },
    "options/option": { compare: "sequence" },
    "metadata/*": { compare: "verbatim" },
  },
  fields: {
    uuid: "uuid",
    forward: "mode",
    "forward/@mode": "mode",
    "forward/@dev": "device",
    "bridge/@name": "bridge",
    "mtu/*": "mtu",
    "mac/*": "mac",
    ip: "addresses[]",
    "ip/@prefix": "addresses[].cidr",
    "ip/@netmask": "addresses[].cidr",
    "ip/dhcp/range": "addresses[].dhcp.range",
    "ip/dhcp/host": "addresses[].dhcp.hosts[]",
    "dns/@enable": "dns.enabled",
    domain: "dns.domain",
    "domain/@name": "dns.domain",
    "domain/@localOnly": "dns.localOnly",
    "dns/forwarder": "dns.forwarders",
    "dns/host": "dns.hosts[]",
    "dns/txt": "dns.txt[]",
    "dns/srv": "dns.srv[]",
    "route/*": "routes[]",
    portgroup: "portGroups[]",
  },
  readers: { "spec.mode": modeOf },
  numbers: ["mtu"],
  summarize(node) {
    const { attrs } = node;
    if (node.name === "ip") return `${attrs.address}/${prefixOf(node)}${find(node, "dhcp") ? " with DHCP" : ""}`;
    if (node.name === "route") return `${attrs.address}/${prefixOf(node)} via ${attrs.gateway}`;
    if (node.name === "host" && !find(node, "lease")) {
      return words(attrs.ip, attrs.name, ...findAll(node, "hostname").map((name) => name.text));
    }
    if (node.children.length > 0) return undefined;
    if (node.name === "range") return `${attrs.start} to ${attrs.end}`;
    const simple: Record<string, string | undefined> = {
      forwarder: words(attrs.domain, attrs.addr),
      txt: attrs.value,
      mtu: attrs.size,
      domain: attrs.name,
    };
    return simple[node.name];
  },
};
