import type { AddressSpec, DnsSpec, Manifest } from "../../manifest/types.ts";
import { absent, type Wanted, wholeLists, yesNo } from "../../xml/rules.ts";
import { type Element, element, find, optional } from "../../xml/tree.ts";
import { withRawXml } from "../raw-xml.ts";
import { networkDialect } from "./dialect.ts";
import { defaultRange, subnetHolding } from "./subnet.ts";

/** What the host has, and what we declared last time. */
interface Past {
  saved: Element | undefined;
  last: Element | undefined;
}

function subnetAttributes(cidr: string): { family: string | undefined; address: string; prefix: string | undefined } {
  const [address = "", prefix] = cidr.split("/");
  return { family: address.includes(":") ? "ipv6" : undefined, address, prefix };
}

function addressXml({ cidr, dhcp }: AddressSpec, useDefaults: boolean, raw: Element | undefined, past: Past): Element {
  const attributes = subnetAttributes(cidr);
  if (dhcp === undefined) return element("ip", attributes);
  if (dhcp === false) return element("ip", attributes, wholeLists(element("dhcp"), { range: true, host: true }));

  const dhcpIn = (network: Element | undefined): Element | undefined =>
    find(subnetHolding(network, attributes.address), "dhcp");
  const { start, end, hosts } = dhcp === true ? {} : dhcp;
  const existing = dhcpIn(past.saved);
  // A range that we did not choose already satisfies a manifest that names none.
  const isOursToChoose =
    !find(dhcpIn(raw), "range") &&
    (!!find(dhcpIn(past.last), "range") || (dhcp === true ? !find(existing, "range") : useDefaults && !existing));
  const chosen = defaultRange(attributes.address, attributes.prefix);
  const hasRange = start !== undefined || end !== undefined || isOursToChoose;
  const range = hasRange ? optional("range", { start: start ?? chosen?.start, end: end ?? chosen?.end }) : undefined;
  const service = element("dhcp", {}, [
    range,
    hosts?.map(({ mac, id, name, ip }) => element("host", { mac, id, name, ip })),
  ]);
  return element("ip", attributes, (range || hosts) && wholeLists(service, { range, host: hosts }));
}

function dnsXml({ enabled, forwarders, hosts, txt, srv }: DnsSpec): Wanted | undefined {
  const children = [
    forwarders?.map((addr) => element("forwarder", { addr })),
    txt?.map(({ name, value }) => element("txt", { name, value })),
    srv?.map((record) => element("srv", record)),
    hosts?.map(({ ip, names }) =>
      element(
        "host",
        { ip },
        names.map((name) => element("hostname", {}, name)),
      ),
    ),
  ];
  if (enabled === undefined && children.every((list) => !list)) return undefined;
  return wholeLists(element("dns", { enable: yesNo(enabled) }, children), {
    forwarder: forwarders,
    txt,
    srv,
    host: hosts,
  });
}

export function networkXml({ name, spec }: Manifest<"Network">, raw: Element | undefined, past: Past): Wanted {
  const { addresses, routes, portGroups, dns } = spec;
  const useDefaults = spec.defaults !== false;
  const friendly = element("network", {}, [
    element("name", {}, name),
    optional("uuid", {}, spec.uuid),
    spec.mode === "isolated" ? absent("forward") : optional("forward", { mode: spec.mode, dev: spec.device }),
    optional("bridge", { name: spec.bridge }),
    optional("mtu", { size: spec.mtu }),
    optional("mac", { address: spec.mac }),
    optional("domain", { name: dns?.domain, localOnly: yesNo(dns?.localOnly) }),
    dns && dnsXml(dns),
    addresses?.map((address) => addressXml(address, useDefaults, raw, past)),
    routes?.map(({ cidr, gateway, metric }) => element("route", { ...subnetAttributes(cidr), gateway, metric })),
    portGroups?.map((group) =>
      element(
        "portgroup",
        { name: group.name, default: yesNo(group.default) },
        optional("vlan", {}, optional("tag", { id: group.vlan })),
      ),
    ),
  ]);
  const declared = withRawXml(
    wholeLists(friendly, { ip: addresses, route: routes, portgroup: portGroups }),
    raw,
    networkDialect.rules,
  );
  return useDefaults ? { ...declared, initial: element("network", {}, element("forward", { mode: "nat" })) } : declared;
}
