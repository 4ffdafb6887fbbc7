import { type Element, editAll, element, findAll, valueAt, withAttributes } from "../../xml/tree.ts";
import { keyOf, type Step, stepsOf } from "../change.ts";
import { allDomains } from "../host.ts";
import type { World } from "../kind.ts";

/** A running guest's NIC. */
export interface Plug {
  domain: string;
  nic: Element;
}

export function nicsOn(network: string, definition: Element | undefined): Element[] {
  return findAll(definition, "devices/interface").filter((nic) => valueAt(nic, "source/@network") === network);
}

/** The NICs on a network, of the running guests that this plan does not remove. */
export function plugsOf(network: string, world: World): Plug[] {
  return allDomains(world.host)
    .filter(({ name, active }) => active && !world.leaving.has(keyOf({ kind: "Domain", name })))
    .flatMap(({ name, live }) => nicsOn(network, live).map((nic) => ({ domain: name, nic })));
}

export function guestNames(plugs: readonly Plug[]): string {
  return [...new Set(plugs.map(({ domain }) => domain))].join(", ");
}

/** A running NIC as libvirt takes it back: on its network, without the port that it was given. */
export function withoutPort(nic: Element): Element {
  if (valueAt(nic, "source/@network") === undefined) return nic;
  const unplugged = editAll(nic, "source", (source) =>
    withAttributes(source, { portid: undefined, bridge: undefined }),
  );
  return nic.attrs.type === "bridge" ? withAttributes(unplugged, { type: "network" }) : unplugged;
}

/** libvirt puts a tap back on its bridge only when the NIC's type changes, so change it there and back. */
export function replugSteps({ domain, nic }: Plug, bridge: string | undefined): Step[] {
  const onBridge = editAll(withAttributes(nic, { type: "bridge" }), "source", () =>
    element("source", { bridge: bridge ?? valueAt(nic, "source/@bridge") }),
  );
  return stepsOf({ type: "replug", domain, device: onBridge }, { type: "replug", domain, device: withoutPort(nic) });
}
