// Not in index.ts, so that only the commands which need the XML parser load it.
import { type Domain, objects } from "../../libvirt/index.ts";
import { parseXml } from "../../xml/parse.ts";
import { type Element, findAll } from "../../xml/tree.ts";

export async function domainTree(domain: Domain, flags = 0): Promise<Element> {
  return parseXml(await objects.domain.xml(domain, flags));
}

/** The domain's devices of one sort, such as "disk". */
export async function devicesOf(domain: Domain, sort: string, flags = 0): Promise<Element[]> {
  return findAll(await domainTree(domain, flags), `devices/${sort}`);
}

/** The first of these attributes that a device's `<source>` has. */
export function sourceOf(device: Element, attributes: readonly string[]): string | undefined {
  const [source] = findAll(device, "source");
  return Object.entries(source?.attrs ?? {}).find(([name]) => attributes.includes(name))?.[1];
}
