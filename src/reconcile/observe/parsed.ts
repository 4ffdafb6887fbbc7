import { parseXml } from "../../xml/parse.ts";
import type { Element } from "../../xml/tree.ts";

const trees = new Map<string, WeakRef<Element>>();
const departures = new FinalizationRegistry<string>((text) => {
  if (!trees.get(text)?.deref()) trees.delete(text);
});

/** The same text gives the very same tree, for as long as anything holds on to that tree. */
export function parsed(text: string): Element {
  const known = trees.get(text)?.deref();
  if (known) return known;
  const tree = parseXml(text);
  trees.set(text, new WeakRef(tree));
  departures.register(tree, text);
  return tree;
}
