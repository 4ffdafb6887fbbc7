import { type Domain, VIR_DOMAIN_AFFECT_CONFIG } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { domain, flag, guestInterface, required } from "../frame/index.ts";
import { attributeOf, deviceNodes, type Element } from "./dom.ts";

/** libvirt takes a MAC address in either case, and without leading zeros. */
export const hasMac = (device: Element, word: string) =>
  attributeOf(device, "mac", "address") === word.toLowerCase().replace(/\b[\da-f]\b/g, "0$&");

export function onlyOne(devices: Element[], what: string, advice: string): Element {
  const [device, another] = devices;
  if (!device) throw new UserError(`The domain has no interface ${what}`);
  if (another) throw new UserError(`The domain has ${devices.length} interfaces ${what}. ${advice}`);
  return device;
}

export async function namedInterface(owner: Domain, word: string, flags: number): Promise<Element> {
  const devices = await deviceNodes(owner, "interface", flags);
  const matching = devices.filter((each) => hasMac(each, word) || attributeOf(each, "target", "dev") === word);
  return onlyOne(matching, `called ${word}`, "Name it by its device.");
}

export const linkOptions = { domain: domain(), interface: required(guestInterface()) };
export const config = flag("use the saved definition, which applies at the next boot", VIR_DOMAIN_AFFECT_CONFIG);
