import { sameTree } from "./match.ts";
import { parseXml } from "./parse.ts";
import { type Element, editAll, withAttributes, without } from "./tree.ts";

/** What libvirt writes when it is told nothing, by path. */
interface Usual {
  values?: Record<string, Record<string, string>>;
  /** As XML. They are looked for once the values are gone. */
  elements?: Record<string, string>;
}

export function withoutUsual(root: Element, { values = {}, elements = {} }: Usual): Element {
  let tree = root;
  for (const [path, usual] of Object.entries(values)) {
    tree = editAll(tree, path, (node) => {
      const names = Object.keys(usual).filter((name) => node.attrs[name] === usual[name]);
      return withAttributes(node, Object.fromEntries(names.map((name) => [name, undefined])));
    });
  }
  for (const [path, xml] of Object.entries(elements))
    tree = without(tree, path, (node) => sameTree(node, parseXml(xml)));
  return tree;
}
