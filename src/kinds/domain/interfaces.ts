import type { InterfaceSpec } from "../../manifest/types.ts";
import { mismatch } from "../../xml/match.ts";
import type { Wanted } from "../../xml/rules.ts";
import { type Element, editAll, element, findAll, optional, valueAt, withChildren, without } from "../../xml/tree.ts";
import { deriveMac, firstFree } from "../derive.ts";
import type { ObservedDomain } from "../host.ts";
import type { Mark } from "../mark.ts";
import { withoutPort } from "../network/guests.ts";
import { sameAddress } from "../network/subnet.ts";
import { bind, keysNamed } from "./binding.ts";
import { attachmentOf } from "./dialect.ts";
import { domainRules } from "./rules.ts";

export const macOf = (nic: Element | undefined): string | undefined => valueAt(nic, "mac/@address")?.toLowerCase();

export function interfaceXml(nic: InterfaceSpec, furnished: boolean): Wanted {
  const declared = element("interface", { type: nic.bridge === undefined ? "network" : "bridge" }, [
    optional("mac", { address: nic.mac }),
    element("source", { network: nic.network, bridge: nic.bridge, portgroup: nic.portGroup }),
    optional("model", { type: nic.model }),
    optional("filterref", { filter: nic.filter }),
    optional("link", { state: nic.link }),
    optional("boot", { order: nic.bootOrder }),
  ]);
  return furnished
    ? { ...declared, initial: element("interface", {}, element("model", { type: "virtio" })) }
    : declared;
}

/**
 * Gives every NIC its MAC address: the one that it has on the host, or else a derived one. The first NICs are those
 * of `specs`, in order, and the rest come from raw XML.
 */
export function withMacs(
  domain: Wanted,
  specs: readonly InterfaceSpec[],
  past: { observed: ObservedDomain | undefined; mark: Mark | undefined; uuid: string },
): Wanted {
  const { observed, mark, uuid } = past;
  const members = findAll(domain, "devices/interface").map((nic, index) => ({ nic, spec: specs[index] }));
  if (members.every(({ nic }) => macOf(nic) !== undefined)) return domain;
  const saved = findAll(observed?.saved, "devices/interface");
  const present = [...saved, ...findAll(observed?.live, "devices/interface").map(withoutPort)];
  const isComplete = specs.length > 0;
  const recorded = findAll(mark?.applied, "devices/interface");
  // Where the list is not ours, neither is a NIC on some other network.
  const movable = saved.filter((other) => (isComplete && !mark) || recorded.some((own) => macOf(own) === macOf(other)));
  const alike = (nic: Element, candidates: Element[], exactly: boolean): (string | undefined)[] =>
    candidates
      .filter((other) => attachmentOf(other) === attachmentOf(nic))
      .filter((other) => !exactly || mismatch(nic, other, {}, domainRules).lacks === 0)
      .map(macOf);

  const macs = bind(members, [
    ({ nic }) => [macOf(nic)],
    ({ spec }) => keysNamed(spec?.name, mark?.names).filter((key) => key.includes(":")),
    ({ spec }) =>
      (mark?.reservations ?? [])
        .filter(({ ip, network }) => network === spec?.network && sameAddress(ip, spec.ip))
        .map(({ mac }) => mac),
    ({ nic }) => alike(nic, recorded, true),
    ({ nic }) => alike(nic, present, true),
    ({ nic }) => alike(nic, [...recorded, ...present], false),
    ({ spec }) =>
      spec?.name === undefined ? movable.map(macOf).filter((mac) => mark?.names?.[mac ?? ""] === undefined) : [],
  ]);

  const used = new Set([...macs, ...present.map(macOf)]);
  let index = 0;
  return editAll(domain, "devices/interface", (nic) => {
    const seed = specs[index]?.name ?? attachmentOf(nic) ?? "";
    const address =
      macs[index++] ??
      firstFree(
        (attempt) => deriveMac(uuid, seed, attempt),
        (mac) => used.has(mac),
      );
    used.add(address);
    if (macOf(nic) !== undefined) return nic;
    return withChildren(without(nic, "mac"), element("mac", { ...findAll(nic, "mac")[0]?.attrs, address }));
  });
}
