import ipaddr from "ipaddr.js";
import { macOf } from "../kinds/domain/interfaces.ts";
import { agentChannelOf } from "../kinds/domain/readiness.ts";
import {
  type Connection,
  type Domain,
  objects,
  unless,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_AGENT,
  VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_ARP,
  vir,
} from "../libvirt/index.ts";
import { type Element, findAll, valueAt } from "../xml/tree.ts";

interface Sighting {
  address: string;
  mac: string | undefined;
  /** Tells this sighting from a later one of the same address. */
  evidence: string;
}

function isUsable({ address }: Sighting): boolean {
  return (
    ipaddr.isValid(address) &&
    !["loopback", "linkLocal", "unspecified", "multicast"].includes(ipaddr.parse(address).range())
  );
}

async function reportedBy(source: number, domain: Domain): Promise<Sighting[]> {
  const interfaces = (await unless(vir.virDomainInterfaceAddresses(domain, source))) ?? [];
  return interfaces
    .flatMap(({ hwaddr, addrs }) =>
      addrs.map(({ addr }) => ({ address: addr, mac: hwaddr?.toLowerCase(), evidence: addr })),
    )
    .filter(isUsable);
}

/** Finds the addresses of guests. It reads each network's leases once, however many guests it is asked about. */
export class AddressBook {
  private readonly networks = new Map<string, Promise<Map<string | undefined, Sighting[]>>>();

  constructor(private readonly connection: Connection) {}

  /** Where a running guest can be reached, from the first source that knows: leases, its agent, the host's neighbours. */
  async addressesOf(domain: Domain, live: Element, stale: readonly string[] = []): Promise<string[]> {
    const isFresh = ({ evidence }: Sighting): boolean => !stale.includes(evidence);
    let found = (await this.leases(live)).filter(isFresh);
    if (found.length === 0) found = await this.fromAgent(domain, live);
    if (found.length === 0 && findAll(live, "devices/interface").length > 0)
      found = (await this.neighbours(domain)).filter(isFresh);
    return [...new Set(found.map(({ address }) => address))];
  }

  async leases(definition: Element): Promise<Sighting[]> {
    const perNic = findAll(definition, "devices/interface").map(async (nic) => {
      const network = valueAt(nic, "source/@network");
      if (network === undefined) return [];
      const leases = this.networks.get(network) ?? this.readLeases(network);
      this.networks.set(network, leases);
      return (await leases).get(macOf(nic)) ?? [];
    });
    return (await Promise.all(perNic)).flat();
  }

  neighbours(domain: Domain): Promise<Sighting[]> {
    return reportedBy(VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_ARP, domain);
  }

  /** The agent also lists the guest's inner bridges, which lead nowhere from outside. */
  private async fromAgent(domain: Domain, live: Element): Promise<Sighting[]> {
    if (valueAt(agentChannelOf(live), "target/@state") !== "connected") return [];
    const macs = findAll(live, "devices/interface").map(macOf);
    const all = await reportedBy(VIR_DOMAIN_INTERFACE_ADDRESSES_SRC_AGENT, domain);
    return macs.length === 0 ? all : all.filter(({ mac }) => macs.includes(mac));
  }

  private async readLeases(name: string): Promise<Map<string | undefined, Sighting[]>> {
    const network = await objects.network.lookup(this.connection, name);
    const byMac = new Map<string | undefined, Sighting[]>();
    for (const lease of (network && (await unless(vir.virNetworkGetDHCPLeases(network, null)))) ?? []) {
      const mac = lease.mac?.toLowerCase();
      const sighting = { address: lease.ipaddr, mac, evidence: `${lease.ipaddr} until ${lease.expirytime}` };
      if (isUsable(sighting)) byMac.set(mac, [...(byMac.get(mac) ?? []), sighting]);
    }
    return byMac;
  }
}
