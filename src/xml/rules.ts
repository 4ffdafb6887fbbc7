import { type Element, localName } from "./tree.ts";

/** Whether what libvirt holds satisfies what was asked for. Only called when the two strings differ. */
export type SameValue = (wanted: string, observed: string) => boolean;

/** How one sort of element is matched, compared and removed. Selectors are those of `valueAt`. */
export interface Rule {
  /** Makes it a list member, known by those of these values that the manifest gives. May be empty. */
  keys?: readonly string[];
  /**
   * Without this an element is merged value by value. `whole`: replaced on any difference. `verbatim`: the same, and
   * must be equal rather than covered. `sequence`: it and its namesakes are one value, in which order counts.
   */
  compare?: "whole" | "verbatim" | "sequence";
  /** Holds values of several owners, so it stays when ours are taken out of it. */
  shared?: true;
  /** Never removed: the whole element, or these selectors. */
  keep?: true | readonly string[];
  /** When the value at a selector changes, what libvirt derived from it ("child" or "@attribute") is dropped. */
  resets?: Readonly<Record<string, readonly string[]>>;
  /** What it means when libvirt leaves a value out. */
  implied?: Readonly<Record<string, (observed: Element) => string | undefined>>;
  /** The implied values hold even when the whole element is left out. */
  impliedWhenAbsent?: true;
  types?: Readonly<Record<string, SameValue>>;
  /** The value that the `unit` attribute scales, and the unit when there is none. */
  size?: { of: string; unit: string };
  /** Attributes that are never shown or recorded. */
  secret?: readonly string[];
}

/** Keyed by "parent/name", "name" or "parent/*", tried in that order, without prefixes. */
export type Rules = Readonly<Record<string, Rule>>;

const PLAIN: Rule = {};

/** Each table's rules by their last name, then by their parent's, which is "" for any. */
const indexes = new WeakMap<Rules, Map<string, Map<string, Rule>>>();

function indexOf(rules: Rules): Map<string, Map<string, Rule>> {
  let index = indexes.get(rules);
  if (!index) {
    index = new Map();
    for (const [key, rule] of Object.entries(rules)) {
      const [name = "", within = ""] = key.split("/").reverse();
      index.set(name, (index.get(name) ?? new Map()).set(within, rule));
    }
    indexes.set(rules, index);
  }
  return index;
}

export function ruleFor(rules: Rules, parent: Element | undefined, node: Element): Rule {
  const index = indexOf(rules);
  const within = parent ? localName(parent) : "";
  const named = within === "metadata" ? undefined : index.get(localName(node));
  return named?.get(within) ?? named?.get("") ?? index.get("*")?.get(within) ?? PLAIN;
}

/** A desired tree: plain XML, and what a manifest can say that XML cannot. */
export interface Wanted extends Element {
  readonly children: readonly Wanted[];
  /** No element of this name may exist here. */
  readonly absent?: true;
  /** These attributes may not exist. */
  readonly unset?: readonly string[];
  /** The children of these names are the whole list: any other is drift. */
  readonly complete?: readonly string[];
  /** Defaults: used when the element is created or a value is reset, and never enforced. */
  readonly initial?: Element;
}

export function absent(name: string): Wanted {
  return { name, attrs: {}, children: [], text: "", absent: true };
}

/** Marks as whole lists the children whose names have a value that is not undefined. */
export function wholeLists(node: Element, declared: Record<string, unknown>): Wanted {
  return { ...node, complete: Object.keys(declared).filter((name) => declared[name] !== undefined) };
}

export function yesNo(value: boolean | undefined): string | undefined {
  return value === undefined ? undefined : value ? "yes" : "no";
}

/** For an element that means yes by being there. */
export function presence(name: string, value: boolean | undefined): Wanted | undefined {
  return value === undefined ? undefined : value ? { name, attrs: {}, children: [], text: "" } : absent(name);
}
