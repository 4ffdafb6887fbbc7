import { groupChildren, pairMembers } from "./match.ts";
import { type Rule, type Rules, ruleFor, type Wanted } from "./rules.ts";
import { attributeNames, compact, type Element, expandedName, isEmpty, valueAt, withAttributes } from "./tree.ts";
import { copyValue, selectorsOf } from "./values.ts";

/** Lays one desired tree over another, by identity. Where both give a value, `top` wins. */
export function overlay(base: Wanted, top: Wanted, rules: Rules, rule: Rule = ruleFor(rules, undefined, top)): Wanted {
  if (base.absent || top.absent || rule.compare === "verbatim") return top;
  const stale = staleParts(base, top, rule, (before, after) => after !== undefined && before !== after);
  let merged: Wanted = { ...base, ...top, attrs: base.attrs, text: base.text };
  for (const part of stale) if (part.startsWith("@")) merged = copyValue(merged, part, undefined, rule);
  for (const selector of selectorsOf(top, rule)) merged = copyValue(merged, selector, top, rule);

  const below = groupChildren(base.children.filter((child) => !stale.includes(child.name)));
  const above = groupChildren(top.children);
  const children: Wanted[] = [];
  for (const [name, group] of below) children.push(...overlayGroup(group, above.get(name) ?? [], top, rules));
  for (const [name, group] of above) if (!below.has(name)) children.push(...group);

  const unset = [...(base.unset ?? []).filter((name) => top.attrs[name] === undefined), ...(top.unset ?? [])];
  return { ...merged, children, unset, complete: [...(base.complete ?? []), ...(top.complete ?? [])] };
}

function overlayGroup(base: Wanted[], top: Wanted[], parent: Element, rules: Rules): Wanted[] {
  const [first] = top;
  if (!first) return base;
  const rule = ruleFor(rules, parent, first);
  if (rule.compare === "sequence" || first.absent || base[0]?.absent) return top;
  if (!rule.keys && base.length === 1 && top.length === 1) return [overlay(base[0] as Wanted, first, rules, rule)];
  const partners = pairMembers(top, base, { rule, rules, mayTakeOver: (_, contradicts) => contradicts === 0 });
  return [
    ...base.map((member, index) => (partners[index] ? overlay(member, partners[index], rules, rule) : member)),
    ...top.filter((member) => !partners.includes(member)),
  ];
}

/** The children and attributes that belong to a variant which `after` has left, by the rule's `resets`. */
export function staleParts(
  before: Element,
  after: Element,
  rule: Rule,
  changed: (before: string | undefined, after: string | undefined) => boolean,
): string[] {
  if (!rule.resets) return [];
  return Object.entries(rule.resets).flatMap(([selector, parts]) =>
    changed(valueAt(before, selector), valueAt(after, selector)) ? parts : [],
  );
}

/** The plain XML that a desired element is created as: its defaults, under what it declares. */
export function materialize(wanted: Wanted, rules: Rules, rule: Rule = ruleFor(rules, undefined, wanted)): Element {
  const whole = wanted.initial ? overlay(wanted.initial, wanted, rules, rule) : wanted;
  const children: Element[] = [];
  for (const child of whole.children) {
    if (child.absent) continue;
    const built = materialize(child, rules, ruleFor(rules, whole, child));
    if (!isEmpty(built) || isPresenceOnly(child)) children.push(built);
  }
  const { name, text, ns, prefixes } = whole;
  const { attrs } = (whole.unset ?? []).reduce((node, gone) => withAttributes(node, { [gone]: undefined }), whole);
  const built = { name, attrs, children: compact(children), text };
  return ns || prefixes ? { ...built, ...(ns && { ns }), ...(prefixes && { prefixes }) } : built;
}

/** An element such as `<acpi/>`, which says something just by being there. */
export function isPresenceOnly(wanted: Wanted): boolean {
  const saysMore = wanted.absent || wanted.initial || wanted.complete?.length || wanted.unset?.length;
  return !saysMore && wanted.children.length === 0 && wanted.text === "" && attributeNames(wanted).length === 0;
}

/** Puts new children after their namesakes, or last. */
export function insertChildren(children: readonly Element[], added: readonly Element[]): Element[] {
  const result = [...children];
  for (const child of added) {
    const last = result.findLastIndex((other) => expandedName(other) === expandedName(child));
    result.splice(last < 0 ? result.length : last + 1, 0, child);
  }
  return result;
}
