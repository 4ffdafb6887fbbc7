import { type Rule, type Rules, ruleFor, type Wanted } from "./rules.ts";
import { type Element, expandedName, valueAt } from "./tree.ts";
import { readObserved, readValue, sameValue, selectorsOf, type Value } from "./values.ts";

/** Children by sort, in order of first appearance. */
export function groupChildren<T extends Element>(children: readonly T[] | undefined): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const child of children ?? []) {
    const name = expandedName(child);
    const group = groups.get(name);
    if (group) group.push(child);
    else groups.set(name, [child]);
  }
  return groups;
}

/** How many of the wanted values the observed element lacks, and how many of those it contradicts. */
export function mismatch(
  wanted: Wanted,
  observed: Element | undefined,
  rule: Rule,
  rules: Rules,
): { lacks: number; contradicts: number } {
  const total = { lacks: observed ? 0 : 1, contradicts: 0 };
  for (const selector of selectorsOf(wanted, rule)) {
    const held = observed && readObserved(observed, selector, rule);
    if (sameValue(readValue(wanted, selector, rule) as Value, held, selector, rule)) continue;
    total.lacks++;
    if (held !== undefined) total.contradicts++;
  }
  for (const child of wanted.children) {
    if (child.absent) continue;
    const childRule = ruleFor(rules, wanted, child);
    const namesakes = observed?.children.filter((other) => expandedName(other) === expandedName(child)) ?? [];
    const best = (namesakes.length > 0 ? namesakes : [undefined])
      .map((other) => mismatch(child, other, childRule, rules))
      .reduce((a, b) => (b.lacks < a.lacks ? b : a));
    total.lacks += best.lacks;
    total.contradicts += best.contradicts;
  }
  return total;
}

export type Identity = readonly (readonly [selector: string, value: string])[];

/** The key values that a list member gives. */
export function identityOf(member: Element, rule: Rule): Identity {
  const identity: [string, string][] = [];
  for (const selector of rule.keys ?? []) {
    const value = valueAt(member, selector);
    if (value !== undefined) identity.push([selector, value]);
  }
  return identity;
}

export function hasIdentity(member: Element, identity: Identity, rule: Rule): boolean {
  return identity.every(([selector, value]) => sameValue(value, readObserved(member, selector, rule), selector, rule));
}

export interface Pairing {
  rule: Rule;
  rules: Rules;
  /** Whether a member that gives no key may be paired with a candidate that does not already satisfy it. */
  mayTakeOver(candidate: Element, contradicts: number): boolean;
  /** Settles ties between equally near candidates. */
  prefers?(candidate: Element): boolean;
}

/** Pairs list members by identity, then by likeness; never by position, except among equals. */
export function pairMembers<T extends Wanted>(
  members: readonly T[],
  candidates: readonly Element[],
  { rule, rules, mayTakeOver, prefers }: Pairing,
): (T | undefined)[] {
  const partners: (T | undefined)[] = candidates.map(() => undefined);
  // The most exactly known members choose first, so that a vague one cannot take their partner.
  let waiting = members
    .map((member) => ({ member, identity: identityOf(member, rule) }))
    .sort((a, b) => b.identity.length - a.identity.length);

  const choose = (member: T, identity: Identity, exactOnly: boolean): number | undefined => {
    const fitting: number[] = [];
    candidates.forEach((candidate, index) => {
      if (!partners[index] && hasIdentity(candidate, identity, rule)) fitting.push(index);
    });
    if (fitting.length === 1 && identity.length > 0 && identity.length === rule.keys?.length) return fitting[0];
    let best: { index: number; cost: number } | undefined;
    for (const index of fitting) {
      const candidate = candidates[index] as Element;
      const { lacks, contradicts } = mismatch(member, candidate, rule, rules);
      if (lacks > 0 && (exactOnly || (identity.length === 0 && !mayTakeOver(candidate, contradicts)))) continue;
      const cost = lacks - (prefers?.(candidate) ? 0.5 : 0);
      if (!best || cost < best.cost) best = { index, cost };
    }
    return best?.index;
  };

  for (const exactOnly of [true, false]) {
    waiting = waiting.filter(({ member, identity }) => {
      const index = choose(member, identity, exactOnly);
      if (index !== undefined) partners[index] = member;
      return index === undefined;
    });
  }
  return partners;
}

export function sameTree(a: Element, b: Element): boolean {
  const values = (node: Element): string =>
    JSON.stringify(
      selectorsOf(node, {})
        .sort()
        .map((selector) => [selector, valueAt(node, selector)]),
    );
  return (
    expandedName(a) === expandedName(b) &&
    values(a) === values(b) &&
    a.children.length === b.children.length &&
    a.children.every((child, index) => sameTree(child, b.children[index] as Element))
  );
}
