// Moving an interface into a bridge and out again. The addresses stay on whichever is on top.
import { UserError } from "../../util/errors.ts";
import { type Element, element, findAll } from "../../xml/tree.ts";

/** What belongs to the device itself, and so moves with it. */
const isOfDevice = ({ name }: Element): boolean => ["mac", "bond", "vlan"].includes(name);

export function intoBridge(device: Element, name: string, { stp, delay }: { stp: boolean; delay: number }): Element {
  if (device.attrs.type === "bridge") throw new UserError(`Interface ${device.attrs.name} is already a bridge`);
  const member = element("interface", device.attrs, device.children.filter(isOfDevice));
  return element("interface", { type: "bridge", name }, [
    device.children.filter((child) => !isOfDevice(child)),
    element("bridge", { stp: stp ? "on" : "off", delay: stp || delay ? delay : undefined }, member),
  ]);
}

export function outOfBridge(bridge: Element): Element {
  const { type, name } = bridge.attrs;
  if (type !== "bridge") throw new UserError(`Interface ${name} is not a bridge`);
  const [member, ...others] = findAll(bridge, "bridge/interface");
  if (!member) throw new UserError(`Bridge ${name} has no interface attached`);
  if (others.length > 0) throw new UserError(`Bridge ${name} has more than one interface attached`);
  return element("interface", member.attrs, [
    bridge.children.filter((child) => child.name !== "bridge"),
    member.children.filter(isOfDevice),
  ]);
}
