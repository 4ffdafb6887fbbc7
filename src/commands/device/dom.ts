// A domain's devices as DOM nodes. Unlike our own tree, a DOM keeps the layout, which --print-xml shows.
import { DOMParser, type Element, XMLSerializer } from "@xmldom/xmldom";
import { type Domain, objects, VIR_DOMAIN_AFFECT_CONFIG, VIR_DOMAIN_XML_INACTIVE } from "../../libvirt/index.ts";

export type { Element };

/** The devices of one sort, from the saved definition if `flags` affect it and otherwise from the current one. */
export async function deviceNodes(domain: Domain, sort: string, flags: number): Promise<Element[]> {
  const xml = await objects.domain.xml(domain, flags & VIR_DOMAIN_AFFECT_CONFIG ? VIR_DOMAIN_XML_INACTIVE : 0);
  const root = new DOMParser().parseFromString(xml, "text/xml").documentElement;
  return childrenOf(childOf(root, "devices"), sort);
}

function childrenOf(parent: Element | null | undefined, name: string): Element[] {
  return [...(parent?.childNodes ?? [])].filter((node) => node.nodeName === name) as Element[];
}

export const childOf = (parent: Element | null | undefined, name: string): Element | undefined =>
  childrenOf(parent, name)[0];

export const attributeOf = (parent: Element, child: string, name: string): string | undefined =>
  childOf(parent, child)?.getAttribute(name) ?? undefined;

export function removeChild(parent: Element, name: string): void {
  for (const child of childrenOf(parent, name)) parent.removeChild(child);
}

export function newChild(parent: Element, name: string, before?: Element): Element {
  return parent.insertBefore(parent.ownerDocument?.createElement(name) as Element, before ?? null) as Element;
}

export const printNode = (node: Element): string => new XMLSerializer().serializeToString(node);
