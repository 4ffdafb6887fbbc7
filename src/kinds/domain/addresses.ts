import type { InterfaceSpec } from "../../manifest/types.ts";
import { type Element, findAll } from "../../xml/tree.ts";
import { changed, type FieldChange, type Step } from "../change.ts";
import { ignores } from "../comparison.ts";
import type { Outcome, World } from "../kind.ts";
import type { Mark, Reservation } from "../mark.ts";
import { releaseSteps, reserveSteps } from "../network/reservations.ts";
import { canonical } from "../network/subnet.ts";
import { macOf } from "./interfaces.ts";

export interface AddressPlan {
  /** What the mark is to record. */
  reservations: Reservation[];
  fields: FieldChange[];
  /** These run while the mark still records them, and `reserve` once it does, so that none is ever forgotten. */
  release: Step[];
  reserve: Step[];
}

/** Plans the DHCP reservations that a domain's interfaces ask for with `ip`. */
export function planAddresses(
  {
    specs,
    wanted,
    mark,
    ignore,
  }: { specs: readonly InterfaceSpec[]; wanted: Element; mark: Mark | undefined; ignore: readonly string[] },
  world: World,
  outcome: Outcome,
): AddressPlan {
  const domain = outcome.ref.name;
  const recorded = mark?.reservations ?? [];
  if (mark && ignores(ignore, "spec.interfaces.ip"))
    return { reservations: recorded, fields: [], release: [], reserve: [] };
  const nics = findAll(wanted, "devices/interface");
  const claims = specs.flatMap(({ name, network, ip }, index) => {
    const mac = macOf(nics[index]) ?? "";
    return ip === undefined || network === undefined
      ? []
      : [{ reservation: { network, mac, ip: canonical(ip) }, label: name ?? mac, index }];
  });
  const isSame = (a: Reservation, b: Reservation): boolean =>
    a.network === b.network && a.mac === b.mac && a.ip === b.ip;
  const released = recorded.filter((old) => !claims.some(({ reservation }) => isSame(reservation, old)));

  const fields: FieldChange[] = [];
  const reserve = claims.flatMap(({ reservation, label, index }) => {
    const neighbours = claims.filter((claim) => claim.reservation.network === reservation.network);
    const named = neighbours[0]?.index === index;
    if (neighbours.filter((claim) => claim.reservation.ip.includes(":"))[1]?.index === index)
      outcome.refuse("an IPv6 address is reserved by name, so a guest can have one on a network", [
        "interfaces",
        index,
      ]);
    const steps = reserveSteps(
      { reservation, domain, named, released, at: ["interfaces", index, "ip"] },
      world,
      outcome,
    );
    const before = released.find(({ mac }) => mac === reservation.mac)?.ip ?? null;
    if (steps.length > 0) fields.push(changed(`spec.interfaces[${label}].ip`, before, reservation.ip));
    return steps;
  });
  for (const { mac, ip } of released) {
    if (!claims.some(({ reservation }) => reservation.mac === mac))
      fields.push(changed(`spec.interfaces[${mark?.names?.[mac] ?? mac}].ip`, ip, null));
  }
  const release = released.flatMap((reservation) => releaseSteps(reservation, domain, world));
  return { reservations: claims.map(({ reservation }) => reservation), fields, release, reserve };
}
