import ipaddr from "ipaddr.js";
import {
  type Domain,
  unless,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_AGENT,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_ARP,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_LEASE,
  vir,
} from "../libvirt/index.ts";

const SOURCES = [
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_LEASE,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_AGENT,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_ARP,
];

function isUsable(address: string): boolean {
  return (
    ipaddr.isValid(address) &&
    !["loopback", "linkLocal", "unspecified", "multicast"].includes(ipaddr.parse(address).range())
  );
}

/** The addresses at which a running guest can be reached, from the first source that knows any. */
export async function addressesOf(domain: Domain): Promise<string[]> {
  for (const source of SOURCES) {
    const interfaces = (await unless(vir.virDomainInterfaceAddresses(domain, source))) ?? [];
    const addresses = interfaces.flatMap(({ addrs }) => addrs.map(({ addr }) => addr)).filter(isUsable);
    if (addresses.length > 0) return [...new Set(addresses)];
  }
  return [];
}
