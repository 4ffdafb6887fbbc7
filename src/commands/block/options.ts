import { type Element, find, findAll, valueAt } from "../../xml/tree.ts";
import {
  type Completer,
  diskTarget,
  domain,
  MiB,
  type Option,
  parsed,
  parseInteger,
  parseScaled,
  required,
  type Site,
  text,
} from "../frame/index.ts";

export const runningDisk = { domain: domain({ state: "active" }), path: required(diskTarget()) };

/** A bare number is already in the unit that `--bytes` chooses; one with a suffix is rounded down to it. */
function parseBandwidth(word: string, { name, given }: Site): bigint {
  if (/\d$/.test(word)) return parseInteger(word, name, "ulong", true);
  return parseScaled(word, name, 1) / BigInt(given.has("bytes") ? 1 : MiB);
}

export const bandwidth = parsed("the most to copy a second, in MiB or with a suffix; 0 for no limit", parseBandwidth, {
  placeholder: "number",
});

export const IN_BYTES = "count the bandwidth in bytes, not MiB";

function chainOf(image: Element | undefined): string[] {
  if (!image) return [];
  const path = valueAt(image, "source/@file") ?? valueAt(image, "source/@dev");
  return [...(path ? [path] : []), ...chainOf(find(image, "backingStore"))];
}

const imagesOfDisk: Completer = async (site) => {
  const { domainTree } = await import("../frame/domain-xml.ts");
  const [disk] = site.given.get("path") ?? [];
  return findAll(await domainTree(await domain.givenAs("domain", site)), "devices/disk")
    .filter((each) => valueAt(each, "target/@dev") === disk || chainOf(each)[0] === disk)
    .flatMap(chainOf);
};

/** An image in the backing chain of the disk given as `--path`. */
export function chainImage(description: string): Option<string | undefined> {
  return text(`${description}: a path, or an index such as vda[1]`, { complete: imagesOfDisk });
}
