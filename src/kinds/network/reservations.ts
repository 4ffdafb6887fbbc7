import type { FieldPath } from "../../manifest/types.ts";
import { type Difference, shapeOf } from "../../xml/difference.ts";
import { type Element, element, findAll, valueAt } from "../../xml/tree.ts";
import { keyOf, type Step } from "../change.ts";
import { allDomains, type ObservedDomain } from "../host.ts";
import { declaredAs, type Outcome, type Planned, referenced, type World } from "../kind.ts";
import { type Reservation, readMark } from "../mark.ts";
import type { NetworkSection } from "../operations.ts";
import { canonical, sameAddress, subnetHolding } from "./subnet.ts";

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
  if (difference.to !== undefined || !record || !["ip/dhcp/host", "dns/host"].includes(shapeOf(difference)))
    return false;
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

const hostnames = (record: Element): string[] => findAll(record, "hostname").map((name) => name.text);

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

/** Steps for the records that `pick` finds, in the saved and the running network, joined where both agree. */
function updates(
  { network, ip }: Reservation,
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
    if (!tree || (!subnet && section !== "dns-host")) continue;
    const parentIndex = section === "dns-host" || !subnet ? undefined : findAll(tree, "ip").indexOf(subnet);
    for (const xml of pick(section === "dns-host" ? findAll(tree, "dns/host") : findAll(subnet, "dhcp/host"))) {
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
  const steps = [
    ...updates(reservation, planned, "delete", "dns-host", (records) =>
      isListed(own.dns) ? [] : here(records).filter((record) => hostnames(record).join() === domain),
    ),
    ...updates(reservation, planned, "delete", "ip-dhcp-host", (records) =>
      isListed(own.dhcp) ? [] : here(records).filter(({ attrs }) => (attrs.mac ?? mac) === mac),
    ),
  ];
  return steps.map((step, index) => (index === steps.length - 1 ? { ...step, gives: freed(reservation) } : step));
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
  if (!subnetHolding(planned.saved, ip)) {
    outcome.refuse(`${ip} is outside the subnets of the network "${network}"`, at);
    return [];
  }
  const own = ownRecords(network, world);
  const isIpv6 = ip.includes(":");
  const isHostName = /^[a-z\d][\w.-]*$/i.test(domain);
  // libvirt wants the name in a DHCP record to start with a letter.
  const isLeaseName = isHostName && !/^\d/.test(domain);
  const name = named && isLeaseName ? domain : undefined;
  const hasDnsName = named && isHostName && valueAt(planned.saved, "dns/@enable") !== "no";
  if (isIpv6 && !isLeaseName)
    outcome.refuse("an IPv6 address is reserved by host name, and the domain's name is none", at);
  const isMine = ({ attrs }: Element): boolean => (isIpv6 ? attrs.name === domain : attrs.mac === mac);
  const isHere = ({ attrs }: Element): boolean => sameAddress(attrs.ip, ip);
  const isReleased = ({ attrs }: Element): boolean =>
    released.some((old) => old.network === network && sameAddress(old.ip, attrs.ip));
  const isFreed = (record: Element): boolean =>
    isReleased(record) || isLeftBehind(network, record.attrs.ip, domain, world);

  const taken = findAll(planned.saved, "ip/dhcp/host").find(
    (record) => isHere(record) && !isMine(record) && !isFreed(record),
  );
  const listed = own.dhcp.find((record) => record.mac === mac && !sameAddress(record.ip, ip));
  if (taken)
    outcome.refuse(
      `${ip} is already reserved on the network "${network}", for ${taken.attrs.mac ?? taken.attrs.name}`,
      at,
    );
  if (listed) outcome.refuse(`the network "${network}" gives ${mac} the address ${listed.ip}`, at);

  const staying = (records: Element[]): Element[] => records.filter((record) => !isReleased(record));
  const steps = [
    ...updates(reservation, planned, "delete", "ip-dhcp-host", (records) =>
      staying(records).filter((record) => isMine(record) && !isHere(record)),
    ),
    ...updates(reservation, planned, "add-last", "ip-dhcp-host", (records) => {
      if (staying(records).some((record) => isMine(record) && isHere(record))) return [];
      const isNameTaken = staying(records).some((record) => record.attrs.name === name && !isMine(record));
      return [
        element("host", { mac: isIpv6 ? undefined : mac, name: isIpv6 ? domain : isNameTaken ? undefined : name, ip }),
      ];
    }),
    ...updates(reservation, planned, "add-last", "dns-host", (records) => {
      const clashes = (record: Element): boolean =>
        (isHere(record) || hostnames(record).includes(domain)) && !isFreed(record);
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
