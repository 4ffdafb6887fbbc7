// Options that name a part of the domain given as --domain. The argument is the word itself.
import { vir } from "../../libvirt/index.ts";
import { findAll, valueAt } from "../../xml/tree.ts";
import type { Completer, Option } from "./command.ts";
import { domain } from "./objects.ts";
import { type Traits, text } from "./options.ts";

/** Offers the values at `selectors`, such as "target/@dev", of the domain's elements at `path`. */
export function fromDomainXml(path: string, ...selectors: string[]): Completer {
  return async (site) => {
    const { parseXml } = await import("../../xml/parse.ts");
    const root = parseXml(await vir.virDomainGetXMLDesc(await domain.givenAs("domain", site)));
    return findAll(root, path).flatMap((part) => selectors.flatMap((selector) => valueAt(part, selector) ?? []));
  };
}

export function diskTarget(
  description = "the disk's target or source path",
  traits?: Traits,
): Option<string | undefined> {
  return text(description, { complete: fromDomainXml("devices/disk", "target/@dev"), ...traits });
}

export function guestInterface(
  description = "the interface's device or MAC address",
  traits?: Traits,
): Option<string | undefined> {
  return text(description, { complete: fromDomainXml("devices/interface", "target/@dev", "mac/@address"), ...traits });
}
