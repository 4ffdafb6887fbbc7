import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { valueAt } from "../../xml/tree.ts";
import { devicesOf, sourceOf } from "../frame/domain-xml.ts";
import { choice, command, domain, flag, guestInterface, required, result, table, withDefault } from "../frame/index.ts";
import { camelKeys } from "./keys.ts";

export const domiflist = command({
  name: "domiflist",
  summary: "List a domain's network interfaces",
  options: { domain: domain(), inactive: flag("use the saved definition", libvirt.VIR_DOMAIN_XML_INACTIVE) },
  async run({ domain }, { flags }) {
    const interfaces = (await devicesOf(domain, "interface", flags)).map((device) => ({
      interface: valueAt(device, "target/@dev") ?? null,
      type: device.attrs.type ?? "",
      source: sourceOf(device, ["bridge", "dev", "network", "name", "path"]) ?? null,
      model: valueAt(device, "model/@type") ?? null,
      mac: valueAt(device, "mac/@address") ?? null,
    }));
    return table(interfaces, {
      Interface: (row) => row.interface ?? "-",
      Type: ({ type }) => type,
      Source: ({ source }) => source ?? "-",
      Model: ({ model }) => model ?? "-",
      MAC: ({ mac }) => mac ?? "-",
    });
  },
});

export const domifstat = command({
  name: "domifstat",
  summary: "Print a network interface's traffic counters",
  options: { domain: domain({ state: "active" }), interface: required(guestInterface()) },
  async run({ domain, interface: device }) {
    const all = Object.entries(await vir.virDomainInterfaceStats(domain, device));
    const counters = all.filter(([, count]) => count >= 0);
    return result({ interface: device, ...camelKeys(counters) }, () =>
      asLines(counters.map(([name, count]) => `${device} ${name} ${count}`)),
    );
  },
});

interface Addressed {
  name: string;
  mac: string | null;
  addresses: { protocol: string; address: string; prefix: number }[];
}

const ADDRESS_HEADING = [" Name       MAC address          Protocol     Address", "-".repeat(79)];

function addressLines({ name, mac, addresses }: Addressed, full: boolean): string[] {
  const line = (...[first = "", second = "", protocol = "", address]: string[]) =>
    ` ${first.padEnd(10)} ${second.padEnd(17)}    ${protocol.padEnd(12)} ${address}`;
  if (addresses.length === 0) return [line(name, mac ?? "N/A", "N/A", "N/A")];
  return addresses.map(({ protocol, address, prefix }, index) =>
    line(...(full || index === 0 ? [name, mac ?? ""] : ["-", "-"]), protocol, `${address}/${prefix}`),
  );
}

export const domifaddr = command({
  name: "domifaddr",
  summary: "List a guest's IP addresses",
  options: {
    domain: domain({ state: "active" }),
    interface: guestInterface("only this interface, by name"),
    full: flag("repeat the name and MAC address on every line"),
    source: withDefault(
      choice("whom to ask: lease (the DHCP server, the default), agent or arp", {
        lease: libvirt.VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_LEASE,
        agent: libvirt.VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_AGENT,
        arp: libvirt.VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_ARP,
      }),
      libvirt.VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_LEASE,
    ),
  },
  async run({ domain, interface: wanted, full, source }) {
    const interfaces = (await vir.virDomainInterfaceAddresses(domain, source))
      .filter(({ name }) => name === (wanted ?? name))
      .map(
        ({ name, hwaddr, addrs }): Addressed => ({
          name,
          mac: hwaddr,
          addresses: addrs.map(({ type, addr, prefix }) => ({
            protocol: type === libvirt.VIR_IP_ADDR_TYPE_IPV4 ? "ipv4" : "ipv6",
            address: addr,
            prefix,
          })),
        }),
      );
    return result(interfaces, (rows, { quiet }) =>
      asLines([...(quiet ? [] : ADDRESS_HEADING), ...rows.flatMap((row) => addressLines(row, full))]),
    );
  },
});
