import { groupChildren, identityOf, mismatch, pairMembers } from "./match.ts";
import { overlay } from "./overlay.ts";
import { type Rule, type Rules, ruleFor, type Wanted } from "./rules.ts";
import { type Element, expandedName, find, isEmpty } from "./tree.ts";
import { copyValue, readObserved, readValue, sameValue, selectorsOf, type Value } from "./values.ts";

/** Whether `cover` itself gives the value that `node` has. Nothing is taken as implied. */
function gives(cover: Element | undefined, node: Element, selector: string, rule: Rule): boolean {
  const given = readValue(cover, selector, rule);
  return given !== undefined && sameValue(given, readValue(node, selector, rule) as Value, selector, rule);
}

/** Whether two trees say the same, by typed value. Order counts among namesakes only. */
export function equivalent(a: Element, b: Element, rules: Rules, rule: Rule = ruleFor(rules, undefined, a)): boolean {
  const selectors = selectorsOf(b, rule);
  if (selectors.length !== selectorsOf(a, rule).length || a.children.length !== b.children.length) return false;
  const others = groupChildren(b.children);
  return (
    selectors.every((selector) => gives(a, b, selector, rule)) &&
    a.children.every((child) => {
      const other = others.get(expandedName(child))?.shift();
      return other !== undefined && equivalent(child, other, rules, ruleFor(rules, a, child));
    })
  );
}

/** For each child of `node`, the child of `other` that stands for it. `loosely`: without a key, the nearest will do. */
function counterparts(node: Element, other: Wanted | undefined, rules: Rules, loosely = false): Map<Element, Wanted> {
  const pairs = new Map<Element, Wanted>();
  const others = groupChildren(other?.children.filter((child) => !child.absent));
  for (const [name, group] of groupChildren(node.children)) {
    const members = others.get(name) ?? [];
    const rule = ruleFor(rules, node, group[0] as Element);
    const isList = rule.compare !== "sequence" && (!!rule.keys || group.length > 1);
    const partners = isList ? pairMembers(members, group, { rule, rules, mayTakeOver: () => loosely }) : members;
    group.forEach((child, index) => {
      if (partners[index]) pairs.set(child, partners[index]);
    });
  }
  return pairs;
}

/** Puts back the value at a selector such as "target/@dev". */
function restore(part: Element, whole: Element | undefined, selector: string): Element {
  if (selector.startsWith("@") || selector === ".") return copyValue(part, selector, whole, {});
  const [name = "", ...rest] = selector.split("/");
  const child = find(part, name);
  const restored = restore(
    child ?? { name, attrs: {}, children: [], text: "" },
    find(whole, name),
    rest.join("/") || ".",
  );
  return child
    ? { ...part, children: part.children.map((other) => (other === child ? restored : other)) }
    : { ...part, children: [restored, ...part.children] };
}

/** A part of a list member with the keys that tell whose it is. A member that has none can only be given whole. */
function identified(part: Element, whole: Element, rule: Rule): Element {
  const identity = identityOf(whole, rule);
  if (rule.keys?.length && identity.length === 0) return whole;
  return identity.reduce((result, [selector]) => restore(result, whole, selector), part);
}

function withValues(node: Element, rule: Rule, keep: (selector: string) => boolean, children: Element[]): Element {
  const bare: Element = { ...node, attrs: {}, text: "", children };
  return selectorsOf(node, rule)
    .filter(keep)
    .reduce((result, selector) => copyValue(result, selector, node, rule), bare);
}

/**
 * What must be laid over `cover` to get `node`; undefined if nothing. With `defaults`, what a new object would get
 * from `cover`'s defaults is left out too.
 */
export function subtract(
  node: Element,
  cover: Wanted | undefined,
  rules: Rules,
  defaults: boolean,
  at: { rule: Rule; initial?: Element | undefined } = { rule: ruleFor(rules, undefined, node) },
): Element | undefined {
  const { rule } = at;
  const initial = (defaults && cover?.initial) || at.initial;
  if (!cover && !initial) return node;
  const covers = counterparts(node, cover, rules);
  const initials = counterparts(node, initial, rules);
  const children = node.children.flatMap((child) => {
    const childRule = ruleFor(rules, node, child);
    const same = (some: Element): boolean => {
      const partner = covers.get(some) ?? initials.get(some);
      return partner !== undefined && equivalent(partner, some, rules, childRule);
    };
    if (childRule.compare === "sequence")
      return node.children.every((other) => other.name !== child.name || same(other)) ? [] : child;
    // A default device gives way to any that is declared, so it cannot be added to.
    if (childRule.compare === "verbatim" || (childRule.keys && !covers.has(child))) return same(child) ? [] : child;
    const rest = subtract(child, covers.get(child), rules, defaults, { rule: childRule, initial: initials.get(child) });
    return rest ? identified(rest, child, childRule) : [];
  });
  const isGiven = (selector: string): boolean =>
    gives(readValue(cover, selector, rule) === undefined ? initial : cover, node, selector, rule);
  const rest = withValues(node, rule, (selector) => !isGiven(selector), children);
  return isEmpty(rest) ? undefined : rest;
}

/** The part of `node` that lies at the fields of `shape`, whatever values that has. */
export function project(
  node: Element,
  shape: Element,
  rules: Rules,
  rule: Rule = ruleFor(rules, undefined, node),
): Element {
  if (rule.compare) return node;
  const parts = counterparts(node, shape, rules);
  const children = node.children.flatMap((child) => {
    const part = parts.get(child);
    return part ? project(child, part, rules, ruleFor(rules, node, child)) : [];
  });
  const fields = selectorsOf(shape, rule);
  return withValues(node, rule, (selector) => fields.includes(selector), children);
}

/** What became of `given` in `node`: without what was dropped there, and with the values that were rewritten. */
export function asKept(
  given: Element,
  node: Element,
  rules: Rules,
  rule: Rule = ruleFor(rules, undefined, node),
): Element {
  if (rule.compare === "verbatim") return given;
  const children = [...counterparts(node, given, rules, true)].map(([child, part]) =>
    asKept(part, child, rules, ruleFor(rules, node, child)),
  );
  const isRewritten = (selector: string): boolean =>
    !rule.secret?.includes(selector.slice(1)) &&
    !sameValue(readValue(given, selector, rule) as Value, readObserved(node, selector, rule), selector, rule);
  return selectorsOf(given, rule)
    .filter(isRewritten)
    .reduce((result, selector) => copyValue(result, selector, node, rule), { ...given, children } as Element);
}

/** Sorts the children and grandchildren as `model` has their names, which `unite` does not keep. */
export function inOrderOf(node: Element, model: Element): Element {
  const sort = (parent: Element, like: Element | undefined): Element => {
    const names = like?.children.map(({ name }) => name) ?? [];
    return { ...parent, children: parent.children.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name)) };
  };
  return sort({ ...node, children: node.children.map((child) => sort(child, find(model, child.name))) }, model);
}

/** Joins two parts of one tree. Unlike in `overlay`, either part may lack a member's keys. */
export function unite(a: Element, b: Element, rules: Rules): Element {
  const children = [...a.children];
  const joined = new Set<Element>();
  for (const child of b.children) {
    const rule = ruleFor(rules, b, child);
    const [nearest] = children
      .filter((other) => !joined.has(other) && expandedName(other) === expandedName(child))
      .map((other) => ({ other, ...mismatch(child, other, rule, rules) }))
      .filter(({ contradicts }) => contradicts === 0 || !rule.keys)
      .sort((x, y) => x.lacks - y.lacks);
    const whole = nearest && !rule.compare ? unite(nearest.other, child, rules) : child;
    children.splice(nearest ? children.indexOf(nearest.other) : children.length, nearest ? 1 : 0, whole);
    joined.add(whole);
  }
  return { ...overlay({ ...a, children: [] }, { ...b, children: [] }, rules), children };
}
