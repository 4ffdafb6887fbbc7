import { addressNumber, contains, isEdge, isIpv6, type Subnet, subnetOf } from "../addresses.ts";
import type { Context } from "../context.ts";
import { about, complainer, type Draft, placeOf } from "../draft.ts";
import type { Report } from "../report.ts";
import type { FieldPath } from "../types.ts";
import { Claims } from "./claims.ts";
import { leaseFault } from "./network.ts";

interface Declared extends Subnet {
  network: Draft<"Network">;
  cidr: string;
  path: FieldPath;
}

function subnetsOf(network: Draft<"Network">): Declared[] {
  return (network.spec.addresses ?? []).flatMap(({ cidr }, index) => ({
    ...subnetOf(cidr),
    network,
    cidr,
    path: ["addresses", index, "cidr"],
  }));
}

/** Subnets either nest or are apart, so one pass in order finds each that lies in another. */
function reportOverlaps(subnets: Declared[], report: Report): void {
  let outer: Declared | undefined;
  for (const subnet of subnets.toSorted((a, b) => Number(a.first - b.first || b.last - a.last))) {
    const { network, path, cidr, first } = subnet;
    if (!outer || first > outer.last) outer = subnet;
    // libvirt lets one network have two addresses in a subnet.
    else if (network !== outer.network) {
      const message = `${cidr} overlaps ${outer.cidr} of Network ${outer.network.name}, so they cannot both run.`;
      report.add(placeOf(network, path), about(network, path, message), placeOf(outer.network, outer.path));
    }
  }
}

function checkSubnets(subnets: Declared[], { errors, warnings }: Context): void {
  reportOverlaps(
    subnets.filter(({ network }) => network.spec.state !== "stopped"),
    errors,
  );
  reportOverlaps(subnets, warnings);
  for (const { network, path, cidr } of subnets.filter((subnet) => isEdge(subnet, subnet.address))) {
    const message = `${cidr} gives the host the subnet's network or broadcast address. Write the host's own, such as 10.0.0.1/24.`;
    warnings.add(placeOf(network, path), about(network, path, message));
  }
}

/** Why an interface cannot have the address on a declared network, if it cannot. */
function reservationFault(ip: string, subnets: Declared[]): string | undefined {
  const address = addressNumber(ip);
  const subnet = subnets.find((each) => contains(each, address));
  if (subnet) return leaseFault(ip, subnet.cidr, subnet);
  const network = subnets[0]?.network;
  if (!network?.whole || network.spec.xml !== undefined) return undefined;
  return `${ip} is outside the subnet of Network ${network.name}: ${subnets.map(({ cidr }) => cidr).join(", ")}.`;
}

/** Subnets, MAC addresses and reserved IP addresses, among the objects of one host. */
export function checkAddressing(networks: Draft<"Network">[], domains: Draft<"Domain">[], context: Context): void {
  const subnets = new Map(networks.map((network) => [network.name, subnetsOf(network)]));
  checkSubnets([...subnets.values()].flat(), context);

  const macs = new Claims("MAC address", context.errors);
  const bridges = new Claims("bridge", context.errors);
  const leases = new Claims("reserved address", context.errors);
  const leaseKey = (network: string, ip: string): string => `${network}/${addressNumber(ip)}`;
  /** The network's own leases, by network and MAC address. */
  const fixed = new Map<string, string>();
  for (const network of networks) {
    macs.claim(network, ["mac"], network.spec.mac);
    if (network.spec.mode !== "bridge") bridges.claim(network, ["bridge"], network.spec.bridge);
    network.spec.addresses?.forEach(({ dhcp }, index) => {
      if (typeof dhcp !== "object") return;
      dhcp.hosts?.forEach(({ ip, mac }, at) => {
        if (ip === undefined) return;
        leases.claim(network, ["addresses", index, "dhcp", "hosts", at, "ip"], ip, leaseKey(network.name, ip));
        if (mac !== undefined) fixed.set(`${network.name}/${mac}`, ip);
      });
    });
  }
  for (const domain of domains) {
    domain.spec.interfaces?.forEach(({ mac, ip, network }, index) => {
      if (mac !== undefined) macs.claim(domain, ["interfaces", index, "mac"], mac);
      if (ip === undefined || network === undefined) return;
      const path = ["interfaces", index, "ip"];
      const leased = isIpv6(ip) ? undefined : fixed.get(`${network}/${mac}`);
      if (leased === ip) return;
      const fault = leased
        ? `Network ${network} already reserves ${leased} for ${mac} in its DHCP hosts. Keep one of the two.`
        : reservationFault(ip, subnets.get(network) ?? []);
      if (fault) complainer(domain, context)(path, fault);
      else leases.claim(domain, path, ip, leaseKey(network, ip));
    });
  }
}
