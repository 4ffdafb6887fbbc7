import type { AddressSpec, DnsSpec, NetworkSpec } from "../../manifest/types.ts";
import { type Element, editAll, find, findAll, isEmpty, valueAt, withAttributes, without } from "../../xml/tree.ts";
import { withoutUsual } from "../../xml/usual.ts";
import { type Exporter, leading, numberOf, oneOf, serviceFields, subjectsOf, truthOf } from "../exporter.ts";
import type { Host } from "../host.ts";
import { readMark } from "../mark.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { modeOf, prefixOf } from "./dialect.ts";
import { sameAddress } from "./subnet.ts";
import { networkXml } from "./xml.ts";

const USUAL = {
  values: { bridge: { stp: "on", delay: "0" }, ip: { family: "ipv4" }, route: { family: "ipv4" } },
  elements: { bridge: "<bridge/>", "forward/nat": "<nat><port start='1024' end='65535'/></nat>" },
};

function cidrOf(node: Element): string | undefined {
  const prefix = prefixOf(node);
  return prefix === undefined || node.attrs.address === undefined ? undefined : `${node.attrs.address}/${prefix}`;
}

function addressOf(ip: Element): AddressSpec | undefined {
  const cidr = cidrOf(ip);
  const { start, end } = find(ip, "dhcp/range")?.attrs ?? {};
  const hosts = findAll(ip, "dhcp/host").map(({ attrs }) => ({
    mac: attrs.mac,
    id: attrs.id,
    ip: attrs.ip,
    name: attrs.name,
  }));
  return cidr === undefined ? undefined : { cidr, dhcp: { start, end, hosts } };
}

function dnsOf(network: Element): DnsSpec {
  const records = (name: string): Element[] => findAll(network, `dns/${name}`);
  const forwarders = records("forwarder").map(({ attrs }) => (attrs.domain === undefined ? attrs.addr : undefined));
  return {
    enabled: truthOf(valueAt(network, "dns/@enable")),
    domain: valueAt(network, "domain/@name"),
    localOnly: truthOf(valueAt(network, "domain/@localOnly")),
    forwarders: forwarders.every((address) => address !== undefined) ? forwarders : undefined,
    hosts: records("host").map((host) => ({
      ip: host.attrs.ip ?? "",
      names: findAll(host, "hostname").map(({ text }) => text),
    })),
    txt: records("txt").map(({ attrs: { name = "", value = "" } }) => ({ name, value })),
    srv: records("srv").map(({ attrs: { service = "", protocol = "", domain, target, port, priority, weight } }) => ({
      service,
      protocol,
      domain,
      target,
      port: numberOf(port),
      priority: numberOf(priority),
      weight: numberOf(weight),
    })),
  };
}

/** The records that guests made with `ip` are exported with the guests. */
function withoutReservations(network: Element, host: Host): Element {
  const held = [...host.domains.values()]
    .flatMap(({ name, saved }) => readMark(saved)?.reservations?.map((reservation) => ({ ...reservation, name })) ?? [])
    .filter((reservation) => reservation.network === valueAt(network, "name"));
  const holder = ({ attrs }: Element): string | undefined => held.find(({ ip }) => sameAddress(ip, attrs.ip))?.name;
  const leases = without(network, "ip/dhcp/host", (record) => holder(record) !== undefined);
  const names = without(leases, "dns/host", (record) => record.children.every(({ text }) => text === holder(record)));
  return without(without(names, "dns", isEmpty), "ip/dhcp", isEmpty);
}

export const networkExporter: Exporter<"Network"> = {
  subjects: (host) => subjectsOf("Network", host.networks.values()),

  steady(definition, { host }) {
    const uncounted = (node: Element): Element => withAttributes(node, { connections: undefined });
    const network = ["forward/interface", "forward/address"].reduce(
      (tree, path) => editAll(tree, path, uncounted),
      uncounted(definition),
    );
    return withoutReservations(network, host);
  },

  essence(definition, { host }) {
    const bridge = valueAt(definition, "bridge/@name") ?? "";
    const isNamedByGuest = [...host.domains.values()].some(({ saved }) =>
      findAll(saved, "devices/interface/source").some(({ attrs }) => attrs.bridge === bridge),
    );
    const isChosen = /^virbr\d+$/.test(bridge) && modeOf(definition) !== "bridge" && !isNamedByGuest;
    let network = ["uuid", "mac", "metadata"].reduce((tree, name) => without(tree, name), definition);
    network = editAll(network, "bridge", (node) => (isChosen ? withAttributes(node, { name: undefined }) : node));
    network = editAll(network, "forward", (forward) =>
      without(
        forward,
        "interface",
        ({ attrs }) => findAll(forward, "interface").length === 1 && attrs.dev === forward.attrs.dev,
      ),
    );
    for (const name of ["ip", "route"])
      network = editAll(network, name, (node) => withAttributes(node, { prefix: prefixOf(node), netmask: undefined }));
    return withoutUsual(network, USUAL);
  },

  lifecycle: serviceFields,

  propose(network): NetworkSpec {
    return {
      uuid: valueAt(network, "uuid"),
      mode: oneOf(modeOf(network), "nat", "route", "open", "isolated", "bridge"),
      bridge: valueAt(network, "bridge/@name"),
      device: valueAt(network, "forward/@dev"),
      mtu: numberOf(valueAt(network, "mtu/@size")),
      mac: valueAt(network, "mac/@address"),
      addresses: leading(findAll(network, "ip"), addressOf),
      dns: dnsOf(network),
      routes: leading(findAll(network, "route"), (route) => {
        const cidr = cidrOf(route);
        return cidr === undefined
          ? undefined
          : { cidr, gateway: route.attrs.gateway ?? "", metric: numberOf(route.attrs.metric) };
      }),
      portGroups: findAll(network, "portgroup").map((group) => ({
        name: group.attrs.name ?? "",
        default: truthOf(group.attrs.default),
        vlan: numberOf(valueAt(group, "vlan/tag/@id")),
      })),
    };
  },

  compile: (manifest, _, outcome, observed) =>
    networkXml(manifest, rawXmlOf(manifest.spec, outcome), {
      saved: observed?.saved,
      last: readMark(observed?.saved)?.applied,
    }),
};
