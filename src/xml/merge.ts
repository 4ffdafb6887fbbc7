import type { Difference, Place } from "./difference.ts";
import { groupChildren, identityOf, pairMembers, sameTree } from "./match.ts";
import { insertChildren, isPresenceOnly, materialize, overlay, staleParts } from "./overlay.ts";
import { type Rule, type Rules, ruleFor, type Wanted } from "./rules.ts";
import { isSettled } from "./settled.ts";
import { type Element, expandedName, isEmpty, valueAt } from "./tree.ts";
import { copyValue, readObserved, readValue, sameValue, selectorsOf } from "./values.ts";

export interface MergeOptions {
  rules: Rules;
  /** Differences for which this is true are neither reported nor made. */
  tolerate?: (difference: Difference) => boolean;
}

export interface Merged {
  /** The observed tree itself when nothing differs. */
  tree: Element;
  differences: Difference[];
}

/**
 * The three-way merge. What `wanted` declares is enforced on `observed`; what `last` declared and `wanted` no longer
 * does is removed, or reset to its default; everything else belongs to someone else and is kept.
 */
export function merge(last: Element | undefined, wanted: Wanted, observed: Element, options: MergeOptions): Merged {
  const merger = new Merger(options);
  const rule = ruleFor(options.rules, undefined, observed);
  const tree = merger.element({ last, wanted, observed, place: { name: observed.name, observed }, rule });
  return { tree, differences: merger.differences };
}

/** The three versions of one element. */
interface Versions {
  last: Element | undefined;
  wanted: Wanted;
  observed: Element;
  /** Its part of an ancestor's defaults. */
  inherited?: Element | undefined;
  place: Place;
  rule: Rule;
}

/** The three versions of the children of one name. */
interface Group {
  last: readonly Element[];
  wanted: readonly Wanted[];
  observed: readonly Element[];
  inherited: Element | undefined;
  complete: boolean;
  parent: Place;
  name: string;
  rule: Rule;
}

const blank = ({ name, ns }: Element): Element => ({ name, attrs: {}, children: [], text: "", ...(ns && { ns }) });

class Merger {
  readonly differences: Difference[] = [];
  private readonly rules: Rules;

  constructor(private readonly options: MergeOptions) {
    this.rules = options.rules;
  }

  element(versions: Versions): Element {
    const { observed, wanted, rule, place } = versions;
    if (rule.compare === "verbatim" || rule.compare === "whole") {
      if (this.satisfies(versions)) return observed;
      const replacement = materialize(wanted, this.rules, rule);
      return this.record({ place, from: [observed], to: [replacement] }) ? replacement : observed;
    }
    // The root seldom is settled as a whole, and trying would only repeat the work on its children.
    if (place.parent && isSettled(versions.last, wanted, observed, this.rules)) return observed;
    const merged = this.children(versions, this.values(versions));
    return merged === observed ? observed : this.dropStale(merged, versions);
  }

  private record(difference: Difference): boolean {
    if (this.options.tolerate?.(difference)) return false;
    this.differences.push(difference);
    return true;
  }

  private satisfies(versions: Versions): boolean {
    const { compare, ...rule } = versions.rule;
    if (compare === "verbatim") return sameTree(versions.wanted, versions.observed);
    return new Merger({ rules: this.rules }).element({ ...versions, rule }) === versions.observed;
  }

  private values({ last, wanted, observed, inherited, place, rule }: Versions): Element {
    const declared = selectorsOf(wanted, rule);
    const unset = wanted.unset?.map((name) => `@${name}`) ?? [];
    const dropped = (last ? selectorsOf(last, rule) : []).filter(
      (selector) =>
        !declared.includes(selector) &&
        rule.keep !== true &&
        !rule.keep?.includes(selector) &&
        readObserved(observed, selector, rule) !== undefined,
    );
    let merged = observed;
    const implied: [selector: string, value: string][] = [];
    for (const selector of new Set([...declared, ...unset, ...dropped])) {
      const source = declared.includes(selector)
        ? wanted
        : unset.includes(selector)
          ? undefined
          : (wanted.initial ?? inherited);
      const to = readValue(source, selector, rule);
      const from = to === undefined ? readValue(observed, selector, rule) : readObserved(observed, selector, rule);
      const same = to === undefined ? from === undefined : sameValue(to, from, selector, rule);
      if (!same && this.record({ place, selector, from, to })) merged = copyValue(merged, selector, source, rule);
      else if (from !== undefined && valueAt(observed, selector) === undefined) implied.push([selector, String(from)]);
    }
    // A value that was only implied is written out when what implied it has changed.
    for (const [selector, value] of implied) {
      if (readObserved(merged, selector, rule) === value) continue;
      merged = { ...merged, attrs: { ...merged.attrs, [selector.slice(1)]: value } };
    }
    return merged;
  }

  private children({ last, wanted, observed, inherited, place }: Versions, merged: Element): Element {
    if (wanted.children.length === 0 && !last?.children.length && !wanted.complete?.length) return merged;
    const wantedGroups = groupChildren(wanted.children);
    const lastGroups = groupChildren(last?.children);
    const observedGroups = groupChildren(observed.children);
    const defaults = (wanted.initial ?? inherited)?.children;
    let children = observed.children;

    for (const name of new Set([...wantedGroups.keys(), ...lastGroups.keys(), ...(wanted.complete ?? [])])) {
      const declared = wantedGroups.get(name) ?? [];
      const before = observedGroups.get(name) ?? [];
      const sample = before[0] ?? declared[0];
      if (!sample) continue;
      const { kept, added } = this.group({
        last: lastGroups.get(name) ?? [],
        wanted: declared.filter((child) => !child.absent),
        observed: before,
        inherited: defaults?.find((child) => expandedName(child) === name),
        complete: declared[0]?.absent ?? wanted.complete?.includes(name) ?? false,
        parent: place,
        name: sample.name,
        rule: ruleFor(this.rules, observed, sample),
      });
      if (added.length === 0 && kept.every((child, index) => child === before[index])) continue;
      let next = 0;
      const remaining = children.flatMap((child) => (expandedName(child) === name ? (kept[next++] ?? []) : child));
      children = insertChildren(remaining, added);
    }
    return children === observed.children ? merged : { ...merged, children };
  }

  /** `kept` has an entry for each observed element: what it becomes, or undefined when it goes. */
  private group(group: Group): { kept: (Element | undefined)[]; added: Element[] } {
    const { last, wanted, observed, rule } = group;
    if (rule.compare === "sequence") return this.sequence(group);
    if (rule.keys || last.length > 1 || wanted.length > 1 || observed.length > 1) return this.members(group);
    const single = this.single(group);
    return observed.length > 0 ? { kept: [single], added: [] } : { kept: [], added: single ? [single] : [] };
  }

  private single(group: Group): Element | undefined {
    const { inherited, complete, parent, name, rule } = group;
    const [last] = group.last;
    const [wanted] = group.wanted;
    const [observed] = group.observed;
    const place: Place = { parent, name, observed };
    if (wanted && observed) return this.element({ last, wanted, observed, inherited, place, rule });
    if (wanted) return this.addSingle(wanted, place, rule);
    if (!observed) return undefined;
    if (complete) return this.remove(observed, place);
    if (!last || rule.keep === true) return observed;
    if (rule.compare || (!inherited && ownsWhole(last, observed, rule))) return this.remove(observed, place);
    const rest = this.element({ last, wanted: blank(observed), observed, inherited, place, rule });
    return rest !== observed && isEmpty(rest) ? undefined : rest;
  }

  private addSingle(wanted: Wanted, place: Place, rule: Rule): Element | undefined {
    if (isPresenceOnly(wanted) || rule.compare) return this.add(wanted, place, rule);
    const nothing = blank(wanted);
    const implied = rule.impliedWhenAbsent && rule.implied;
    const built = this.element({ last: undefined, wanted, observed: nothing, place, rule: { ...rule, implied } });
    if (built === nothing) return undefined;
    return wanted.initial ? materialize(overlay(wanted.initial, built, this.rules, rule), this.rules, rule) : built;
  }

  private members({ last, wanted, observed, complete, parent, name, rule }: Group): ReturnType<Merger["group"]> {
    const { rules } = this;
    // Without a key, only a device that is still just as we left it is known to be ours.
    const ours = pairMembers(last, observed, { rule, rules, mayTakeOver: () => false });
    const isOurs = (candidate: Element): boolean => ours[observed.indexOf(candidate)] !== undefined;
    const mayTakeOver = (candidate: Element): boolean => !rule.compare || isOurs(candidate);
    const partners = pairMembers(wanted, observed, { rule, rules, mayTakeOver, prefers: isOurs });

    const kept = observed.map((member, index) => {
      const partner = partners[index];
      if (!partner && !complete && (!ours[index] || rule.keep === true)) return member;
      const place: Place = { parent, name, key: keyOf(member, rule, observed), observed: member };
      return partner
        ? this.element({ last: ours[index], wanted: partner, observed: member, place, rule })
        : this.remove(member, place);
    });
    const paired = new Set(partners);
    const added = wanted.flatMap((member) =>
      paired.has(member) ? [] : (this.add(member, { parent, name, key: keyOf(member, rule, wanted) }, rule) ?? []),
    );
    return { kept, added };
  }

  private sequence({
    last,
    wanted,
    observed,
    inherited,
    complete,
    parent,
    name,
    rule,
  }: Group): ReturnType<Merger["group"]> {
    const unchanged = { kept: [...observed], added: [] };
    if (wanted.length === 0 && last.length === 0 && !complete) return unchanged;
    const target = wanted.length === 0 && inherited && !complete ? [inherited] : wanted;
    const place: Place = { parent, name };
    const fits = (member: Wanted, index: number): boolean =>
      this.satisfies({ last: last[index], wanted: member, observed: observed[index] as Element, place, rule });
    if (target.length === observed.length && target.every(fits)) return unchanged;
    const added = target.map((member) => materialize(member, this.rules, rule));
    const some = (list: readonly Element[]): readonly Element[] | undefined => (list.length > 0 ? list : undefined);
    if (!this.record({ place, from: some(observed), to: some(added) })) return unchanged;
    return { kept: observed.map(() => undefined), added };
  }

  private add(wanted: Wanted, place: Place, rule: Rule): Element | undefined {
    const created = materialize(wanted, this.rules, rule);
    return this.record({ place, to: [created] }) ? created : undefined;
  }

  private remove(observed: Element, place: Place): Element | undefined {
    return this.record({ place, from: [observed] }) ? undefined : observed;
  }

  /** After a change of variant, such as a NIC's type, only what is declared remains of the parts that depended on it. */
  private dropStale(merged: Element, { wanted, observed, rule }: Versions): Element {
    let result = merged;
    for (const part of staleParts(observed, merged, rule, (before, after) => before !== after)) {
      if (part.startsWith("@")) {
        if (valueAt(wanted, part) === undefined) result = copyValue(result, part, undefined, rule);
        continue;
      }
      const declared = materialize(wanted, this.rules, rule).children.filter((child) => child.name === part);
      result = { ...result, children: [...result.children.filter((child) => child.name !== part), ...declared] };
    }
    return result;
  }
}

/** Whether an element exists because we declared it, so that what libvirt added to it goes with it. */
function ownsWhole(last: Element, observed: Element, rule: Rule): boolean {
  if (rule.shared) return false;
  const selectors = selectorsOf(last, rule);
  if (selectors.some((selector) => rule.resets?.[selector])) return true;
  const isOurs = (child: Element): boolean => last.children.some((own) => expandedName(own) === expandedName(child));
  return (selectors.length > 0 || last.children.length === 0) && observed.children.every(isOurs);
}

function keyOf(member: Element, rule: Rule, siblings: readonly Element[]): string | undefined {
  const identity = identityOf(member, rule).map(([, value]) => value);
  if (identity.length > 0) return identity.join(",");
  return siblings.length > 1 ? String(siblings.indexOf(member) + 1) : undefined;
}
