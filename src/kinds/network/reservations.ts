import type { FieldPath } from "../../manifest/types.ts";
import { type Difference, shapeOf } from "../../xml/difference.ts";
import { type Element, editAll, element, find, findAll } from "../../xml/tree.ts";
import { keyOf, type Step } from "../change.ts";
import { allDomains, type ObservedDomain } from "../host.ts";
import { declaredAs, type Outcome, type Planned, referenced, type World } from "../kind.ts";
import { type Reservation, readMark } from "../mark.ts";
import type { NetworkSection } from "../operations.ts";
import { dnsSelector, hasDns, hostnames, recordsAbout } from "./records.ts";
import { canonical, isEdgeOf, sameAddress, subnetHolding } from "./subnet.ts";

// A domain's `ip` becomes two records on its network: a DHCP host, and a DNS host that needs no lease.

function declaresAddress(domain: string, network: string, ip: string | undefined, world: World): boolean {
  const spec = declaredAs(world, { kind: "Domain", name: domain })?.spec;
  return (
    spec?.state !== "absent" && !!spec?.interfaces?.some((nic) => nic.network === network && sameAddress(nic.ip, ip))
  );
}

/** A mark that cannot be read is refused in its own domain's plan, and holds up no other. */
function reservationsOf(domain: ObservedDomain | undefined): Reservation[] {
  try {
    return readMark(domain?.saved)?.reservations ?? [];
  } catch {
    return [];
  }
}

function holdsAddress(domain: ObservedDomain | undefined, network: string, ip: string | undefined): boolean {
  return reservationsOf(domain).some((held) => held.network === network && sameAddress(held.ip, ip));
}

/** By network and address: the domain that holds it now, with its MAC address, and the one that is declared with it. */
interface Addresses {
  held: Map<string, { domain: string; mac: string }>;
  declared: Map<string, string>;
}

const addressesByWorld = new WeakMap<World, Addresses>();

const addressKey = (network: string | undefined, ip = ""): string => `${network} ${canonical(ip)}`;

function addressesIn(world: World): Addresses {
  const known = addressesByWorld.get(world);
  if (known) return known;
  const addresses: Addresses = { held: new Map(), declared: new Map() };
  for (const domain of allDomains(world.host)) {
    for (const { network, ip, mac } of reservationsOf(domain))
      addresses.held.set(addressKey(network, ip), { domain: domain.name, mac });
  }
  for (const { kind, name, spec } of world.declared.values()) {
    const nics = kind === "Domain" && spec.state !== "absent" ? (spec.interfaces ?? []) : [];
    for (const { network, ip } of nics) if (ip !== undefined) addresses.declared.set(addressKey(network, ip), name);
  }
  addressesByWorld.set(world, addresses);
  return addresses;
}

/** Whether a difference would remove a domain's record, which is not part of the network's own lists. */
export function isReserved(difference: Difference, network: string, world: World): boolean {
  const record = difference.place.observed;
  const isRemoval = difference.to === undefined && ["ip/dhcp/host", "dns/host"].includes(shapeOf(difference));
  return isRemoval && !!record && belongsToDomain(record, network, world);
}

/** libvirt refuses a definition that has names and no DNS, so the domains' go when it is turned off. */
export function withoutDeadNames(definition: Element, network: string, world: World): Element {
  if (hasDns(definition)) return definition;
  return editAll(definition, "dns/host", (record) => (belongsToDomain(record, network, world) ? undefined : record));
}

function belongsToDomain(record: Element, network: string, world: World): boolean {
  const { ip, mac, name = hostnames(record).join() } = record.attrs;
  const { held, declared } = addressesIn(world);
  if (declared.get(addressKey(network, ip)) === name) return true;
  // The network is changed before its guests, so it clears an address that passes to its own list.
  if (ownRecords(network, world).dhcp.some((own) => sameAddress(own.ip, ip))) return false;
  const holder = held.get(addressKey(network, ip));
  return holder !== undefined && (holder.domain === name || holder.mac === mac);
}

/** Refuses a network whose own list would take an address from a domain that keeps it. */
export function refuseTakenAddresses(network: string, world: World, outcome: Outcome): void {
  for (const { ip, mac } of ownRecords(network, world).dhcp) {
    const holder = addressesIn(world).held.get(addressKey(network, ip));
    if (holder && holder.mac !== mac && !givesUp(holder.domain, network, ip, world))
      outcome.refuse(`${ip} is reserved for the domain ${holder.domain}`, ["addresses"]);
  }
}

const freed = ({ network, ip }: Reservation): string => `freed:${network}/${ip}`;

/** The Network manifest's own records, which a domain never adds to or removes. */
function ownRecords(
  network: string,
  world: World,
): { dhcp: { mac?: string; ip?: string }[]; dns: { ip: string; names: string[] }[] } {
  const spec = declaredAs(world, { kind: "Network", name: network })?.spec;
  return {
    dhcp: spec?.addresses?.flatMap(({ dhcp }) => (typeof dhcp === "object" ? (dhcp.hosts ?? []) : [])) ?? [],
    dns: spec?.dns?.hosts ?? [],
  };
}

/**
 * Steps for the records that `pick` gives, in the saved and the running network, joined where both agree. It is shown
 * those that have the reservation's address or MAC address, or the domain's name.
 */
function updates(
  { network, ip, mac, domain }: Reservation & { domain: string },
  planned: Planned,
  command: "add-last" | "delete",
  section: NetworkSection,
  pick: (records: Element[]) => Element[],
): Step[] {
  const steps = new Map<string, Step>();
  for (const [side, tree] of [
    ["config", planned.saved],
    ["live", planned.live],
  ] as const) {
    const subnet = subnetHolding(tree, ip);
    if (!tree || !(section === "dns-host" ? hasDns(tree) : subnet)) continue;
    const parentIndex = section === "dns-host" || !subnet ? undefined : findAll(tree, "ip").indexOf(subnet);
    const list = section === "dns-host" ? find(tree, "dns") : find(subnet, "dhcp");
    for (const record of pick(recordsAbout(list, [ip, mac, domain]))) {
      const xml = section === "dns-host" && command === "delete" ? dnsSelector(record, list) : record;
      const id = JSON.stringify([xml, parentIndex]);
      const both = steps.has(id);
      const sides = { config: both || side === "config", live: side === "live" };
      steps.set(id, {
        operation: { type: "netUpdate", network, command, section, xml, parentIndex, ...sides },
        needs: [keyOf({ kind: "Network", name: network })],
      });
    }
  }
  return [...steps.values()];
}

export function releaseSteps(reservation: Reservation, domain: string, world: World): Step[] {
  const { network, mac, ip } = reservation;
  const planned = referenced(world, "Network", network);
  if (!planned) return [];
  const own = ownRecords(network, world);
  const isListed = (records: { ip?: string }[]): boolean => records.some((record) => sameAddress(record.ip, ip));
  const here = (records: Element[]): Element[] => records.filter(({ attrs }) => sameAddress(attrs.ip, ip));
  const held = { ...reservation, domain };
  const steps = [
    ...updates(held, planned, "delete", "dns-host", (records) =>
      isListed(own.dns) ? [] : here(records).filter((record) => hostnames(record).join() === domain),
    ),
    ...updates(held, planned, "delete", "ip-dhcp-host", (records) =>
      isListed(own.dhcp) ? [] : here(records).filter(({ attrs }) => (attrs.mac ?? mac) === mac),
    ),
  ];
  return steps.map((step, index) => (index === steps.length - 1 ? { ...step, gives: freed(reservation) } : step));
}

/** dnsmasq would take these for orders, where it expects a name. */
const DNSMASQ_WORDS = ["ignore", "infinite"];

/** Why a network cannot give out an address, if it cannot. */
function whyNotServed({ network, ip }: Reservation, definition: Element): string | undefined {
  const subnet = subnetHolding(definition, ip);
  if (!subnet) return `${ip} is outside the subnets of the network "${network}"`;
  if (sameAddress(subnet.attrs.address, ip)) return `${ip} is the host's own address on the network "${network}"`;
  if (isEdgeOf(subnet, ip)) return `${ip} is the network or broadcast address of the network "${network}"`;
  const served = findAll(definition, "ip").find(
    (other) => other.attrs.address?.includes(":") === ip.includes(":") && find(other, "dhcp")?.children.length,
  );
  if (!served || served === subnet) return undefined;
  return `${ip} is outside the subnet of ${served.attrs.address}, and libvirt gives "${network}" DHCP on only that one`;
}

export interface Claim {
  reservation: Reservation;
  domain: string;
  /** Only a guest's first address on a network takes its name. */
  named: boolean;
  /** What the same plan releases first. */
  released: readonly Reservation[];
  at: FieldPath;
}

export function reserveSteps(
  { reservation, domain, named, released, at }: Claim,
  world: World,
  outcome: Outcome,
): Step[] {
  const { network, mac, ip } = reservation;
  const planned = referenced(world, "Network", network);
  if (!planned) return [];
  const obstacle = whyNotServed(reservation, planned.saved);
  if (obstacle) {
    outcome.refuse(obstacle, at);
    return [];
  }
  const own = ownRecords(network, world);
  const isIpv6 = ip.includes(":");
  const isHostName = /^[a-z\d][\w.-]*$/i.test(domain);
  // libvirt wants the name in a DHCP record to start with a letter.
  const isLeaseName = isHostName && !/^\d/.test(domain) && !DNSMASQ_WORDS.includes(domain);
  const name = named && isLeaseName ? domain : undefined;
  const hasDnsName = named && isHostName && hasDns(planned.saved);
  if (isIpv6 && !isLeaseName)
    outcome.refuse("an IPv6 address is reserved by host name, and the domain's name is none", at);
  const isMine = ({ attrs }: Element): boolean => (isIpv6 ? attrs.name === domain : attrs.mac === mac);
  const isHere = ({ attrs }: Element): boolean => sameAddress(attrs.ip, ip);
  const isReleased = ({ attrs }: Element): boolean =>
    released.some((old) => old.network === network && sameAddress(old.ip, attrs.ip));
  const isFreed = (record: Element): boolean =>
    isReleased(record) || isLeftBehind(network, record.attrs.ip, domain, world);

  const leases = recordsAbout(find(subnetHolding(planned.saved, ip), "dhcp"), [ip, mac, domain]);
  const taken = leases.find((record) => isHere(record) && !isMine(record) && !isFreed(record));
  const listed = own.dhcp.find((record) => record.mac === mac && !sameAddress(record.ip, ip));
  if (taken)
    outcome.refuse(
      `${ip} is already reserved on the network "${network}", for ${taken.attrs.mac ?? taken.attrs.name}`,
      at,
    );
  if (listed) outcome.refuse(`the network "${network}" gives ${mac} the address ${listed.ip}`, at);

  const staying = (records: Element[]): Element[] => records.filter((record) => !isReleased(record));
  const isAstray = (record: Element): boolean => isMine(record) && !isHere(record);
  // A guest that was undefined by hand leaves both of its records, and no mark that says so.
  const isOldName = (record: Element): boolean =>
    hostnames(record).join() === domain &&
    leases.some((lease) => isAstray(lease) && sameAddress(lease.attrs.ip, record.attrs.ip)) &&
    !own.dns.some((listed) => sameAddress(listed.ip, record.attrs.ip));
  const isGoing = (record: Element): boolean => isFreed(record) || isOldName(record);
  const namesake = recordsAbout(find(planned.saved, "dns"), [domain]).find(
    (record) => !isHere(record) && !isGoing(record) && !declaresAddress(domain, network, record.attrs.ip, world),
  );
  if (hasDnsName && namesake && !own.dns.some(({ names }) => names.includes(domain)))
    outcome.warn(`on the network "${network}" its name stands for ${namesake.attrs.ip}, and not for ${ip}`, at);

  const held = { ...reservation, domain };
  const steps = [
    ...updates(held, planned, "delete", "dns-host", (records) => staying(records).filter(isOldName)),
    ...updates(held, planned, "delete", "ip-dhcp-host", (records) => staying(records).filter(isAstray)),
    ...updates(held, planned, "add-last", "ip-dhcp-host", (records) => {
      if (staying(records).some((record) => isMine(record) && isHere(record))) return [];
      const isNameTaken = staying(records).some((record) => record.attrs.name === name && !isMine(record));
      return [
        element("host", { mac: isIpv6 ? undefined : mac, name: isIpv6 ? domain : isNameTaken ? undefined : name, ip }),
      ];
    }),
    ...updates(held, planned, "add-last", "dns-host", (records) => {
      const clashes = (record: Element): boolean =>
        (isHere(record) || hostnames(record).includes(domain)) && !isGoing(record);
      return !hasDnsName || staying(records).some(clashes)
        ? []
        : [element("host", { ip }, element("hostname", {}, domain))];
    }),
  ];
  return steps.map((step) => ({ ...step, needs: [...(step.needs ?? []), freed(reservation)] }));
}

/** Whether another domain holds the address now, and gives it up in this plan. */
function isLeftBehind(network: string, ip: string | undefined, domain: string, world: World): boolean {
  if (holdsAddress(world.host.domains.get(domain), network, ip)) return false;
  const holder = addressesIn(world).held.get(addressKey(network, ip));
  return holder !== undefined && givesUp(holder.domain, network, ip, world);
}

function givesUp(holder: string, network: string, ip: string | undefined, world: World): boolean {
  const key = keyOf({ kind: "Domain", name: holder });
  return world.leaving.has(key) || (world.selected.has(key) && !declaresAddress(holder, network, ip, world));
}
