import { type Domain, vir } from "../../libvirt/index.ts";
import { domain, flag, type Option, text } from "../frame/index.ts";

export const printXmlOption = flag("print the device's XML, and change nothing");

/** The domain for a command that builds a device from its options. With --print-xml it is not looked up. */
export const domainUnlessPrinting: Option<Domain | undefined> = {
  ...domain(),
  read: (words, site) => (site.given.has("print-xml") ? undefined : domain().read(words, site)),
};

// With no flag and no --current, these mean the running domain.
export function attach(target: Domain, xml: string, flags: number, current: boolean): Promise<unknown> {
  return flags || current ? vir.virDomainAttachDeviceFlags(target, xml, flags) : vir.virDomainAttachDevice(target, xml);
}

export function detach(target: Domain, xml: string, flags: number, current: boolean): Promise<unknown> {
  return flags || current ? vir.virDomainDetachDeviceFlags(target, xml, flags) : vir.virDomainDetachDevice(target, xml);
}

/** A word that libvirt judges, for which completion offers the usual ones. */
export function suggesting(description: string, words: string): Option<string | undefined> {
  return text(description, { complete: () => words.split(" ") });
}
