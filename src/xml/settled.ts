import { type Rules, ruleFor, type Wanted } from "./rules.ts";
import type { Element } from "./tree.ts";

/**
 * True only if a merge would change nothing: all that is wanted is there to the letter, with no list to match up,
 * and nothing has been dropped since `last`. Most elements are like that, and this is far quicker than merging them.
 */
export function isSettled(last: Element | undefined, wanted: Wanted, observed: Element, rules: Rules): boolean {
  const { attrs, text, children } = wanted;
  if (wanted.absent || wanted.unset?.length || text !== observed.text || attrs.unit !== observed.attrs.unit)
    return false;
  for (const name in attrs) if (attrs[name] !== observed.attrs[name]) return false;
  if (wanted.complete?.some((name) => !onlyChild(wanted, name))) return false;
  if (last) {
    if (last.text !== "" && text === "") return false;
    for (const name in last.attrs) if (attrs[name] === undefined) return false;
    if (last.children.some(({ name }) => !onlyChild(last, name) || !onlyChild(wanted, name))) return false;
  }
  return children.every((child) => {
    const counterpart = onlyChild(wanted, child.name) && onlyChild(observed, child.name);
    if (!counterpart || ruleFor(rules, observed, counterpart).compare) return false;
    return isSettled(last && onlyChild(last, child.name), child, counterpart, rules);
  });
}

/** The child of that name, if there is just one and it has no namespace. */
function onlyChild({ children }: Element, name: string): Element | undefined {
  let found: Element | undefined;
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Element;
    if (child.name !== name) continue;
    if (found || child.ns !== undefined) return undefined;
    found = child;
  }
  return found;
}
