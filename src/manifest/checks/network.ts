import { addressNumber, contains, isEdge, isIpv6, type Subnet, subnetOf } from "../addresses.ts";
import type { Complain, Draft } from "../draft.ts";
import type { DhcpHostSpec, DhcpSpec, FieldPath, NetworkSpec } from "../types.ts";
import { requireUnique } from "./unique.ts";

function rangeFault(ip: string, cidr: string, subnet: Subnet): string | undefined {
  const address = addressNumber(ip);
  if (!contains(subnet, address)) return `${ip} is outside the subnet ${cidr}.`;
  return isEdge(subnet, address) ? `${ip} is the network or broadcast address of ${cidr}.` : undefined;
}

/** Why a guest cannot have the address in that subnet, if it cannot. */
export function leaseFault(ip: string, cidr: string, subnet: Subnet): string | undefined {
  return addressNumber(ip) === subnet.address
    ? `${ip} is the host's own address in ${cidr}.`
    : rangeFault(ip, cidr, subnet);
}

function checkRange({ start, end }: DhcpSpec, cidr: string, at: FieldPath, complain: Complain): void {
  if ((start === undefined) !== (end === undefined)) complain(at, 'a range needs both "start" and "end".');
  if (start === undefined || end === undefined) return;
  const [startFault, endFault] = [start, end].map((ip) => rangeFault(ip, cidr, subnetOf(cidr)));
  if (startFault) complain([...at, "start"], startFault);
  if (endFault) complain([...at, "end"], endFault);
  if (startFault || endFault) return;
  const span = addressNumber(end) - addressNumber(start);
  if (span < 0n) complain([...at, "start"], `the range starts at ${start}, after its end, ${end}.`);
  else if (span > 65535n) complain([...at, "end"], "libvirt allows at most 65,536 addresses in a range.");
}

function checkLeases(hosts: DhcpHostSpec[], cidr: string, at: FieldPath, complain: Complain): void {
  const subnet = subnetOf(cidr);
  const client = isIpv6(cidr) ? "id" : "mac";
  hosts.forEach((host, index) => {
    const fault = host.ip === undefined ? undefined : leaseFault(host.ip, cidr, subnet);
    if (fault) complain([...at, index, "ip"], fault);
    if (host.mac !== undefined && client === "id")
      complain([...at, index, "mac"], 'an IPv6 client is known by "id" or "name".');
    else if (host.ip === undefined) complain([...at, index], 'it needs "ip".');
    else if (host[client] === undefined && host.name === undefined)
      complain([...at, index], `it needs "${client}" or "name".`);
  });
  requireUnique(hosts, at, client, complain);
}

function checkMode(spec: NetworkSpec, open: boolean, complain: Complain): void {
  if (spec.mode === "bridge") {
    if (spec.bridge === undefined && spec.device === undefined && !open && spec.state !== "absent") {
      complain(["mode"], 'mode bridge needs "bridge", the name of a bridge on the host.');
    }
    if (spec.bridge !== undefined && spec.device !== undefined)
      complain(["device"], 'mode bridge takes "bridge" or "device", not both.');
    for (const field of ["addresses", "dns", "routes", "mac", "mtu"] as const) {
      const value = spec[field];
      if (value === undefined || (typeof value === "object" && Object.keys(value).length === 0)) continue;
      complain([field], "a network in mode bridge has none: the host configures its bridge.");
    }
  } else if (spec.mode === "isolated" || spec.mode === "open") {
    if (spec.device !== undefined) complain(["device"], `a network in mode ${spec.mode} has none.`);
  }
}

function checkRoutes({ addresses, routes }: NetworkSpec, open: boolean, complain: Complain): void {
  const subnets = open ? undefined : addresses?.map(({ cidr }) => subnetOf(cidr));
  routes?.forEach(({ cidr, gateway }, index) => {
    const { address, first } = subnetOf(cidr);
    if (address !== first)
      complain(["routes", index, "cidr"], `${cidr} has host bits set. Write the subnet's own address.`);
    const hop = addressNumber(gateway);
    const path = ["routes", index, "gateway"];
    if (isIpv6(cidr) !== isIpv6(gateway)) complain(path, `${gateway} is not of the same family as ${cidr}.`);
    else if (subnets?.every((subnet) => !contains(subnet, hop)))
      complain(path, `${gateway} is outside the network's subnets.`);
  });
}

export function checkNetwork({ spec, whole }: Draft<"Network">, complain: Complain): void {
  const open = spec.xml !== undefined || !whole;
  checkMode(spec, open, complain);
  checkRoutes(spec, open, complain);
  const served = new Set<string>();
  spec.addresses?.forEach(({ cidr, dhcp }, index) => {
    if (!dhcp) return;
    const at = ["addresses", index, "dhcp"];
    const family = isIpv6(cidr) ? "IPv6" : "IPv4";
    if (served.has(family)) complain(at, `libvirt serves DHCP on only one ${family} subnet of a network.`);
    served.add(family);
    if (dhcp === true) return;
    checkRange(dhcp, cidr, at, complain);
    checkLeases(dhcp.hosts ?? [], cidr, [...at, "hosts"], complain);
  });
  requireUnique(spec.portGroups, ["portGroups"], "name", complain);
  const defaults = spec.portGroups?.map((group) => ({ default: group.default || undefined }));
  requireUnique(defaults, ["portGroups"], "default", complain);
}
