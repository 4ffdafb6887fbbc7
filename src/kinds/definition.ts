import { type Difference, pathOf } from "../xml/difference.ts";
import type { Merged } from "../xml/merge.ts";
import { isPresenceOnly, materialize, overlay } from "../xml/overlay.ts";
import { type Rules, ruleFor, type Wanted } from "../xml/rules.ts";
import { asKept } from "../xml/subtract.ts";
import {
  attributeNames,
  type Element,
  element,
  expandedName,
  isEmpty,
  optional,
  valueAt,
  withChildren,
} from "../xml/tree.ts";
import { type Action, changed, type Field, type FieldChange, type Step, stepsOf } from "./change.ts";
import { type Comparison, compare, type Dialect, fieldsOf, fingerprint, isSecret } from "./comparison.ts";
import { wholeListsOf } from "./drift.ts";
import type { ObservedObject } from "./host.ts";
import type { Outcome, World } from "./kind.ts";
import { type Mark, readMark, storesSame, withMark } from "./mark.ts";
import type { DefinedKind } from "./operations.ts";

/** Refuses an object that is not this stack's, unless it may be adopted. True if it is already ours. */
export function claim(observed: ObservedObject, world: World, outcome: Outcome): boolean {
  const owner = readMark(observed.saved)?.stack;
  if (owner === world.stack) return true;
  if (!world.permissions.adopt) {
    const whose = owner === undefined ? "is not managed by virtform" : `belongs to the stack "${owner}"`;
    outcome.refuse(`it exists and ${whose}. Add --adopt to take it over`);
  }
  return false;
}

/** The declared fields as they are recorded: no defaults, no secrets, and nothing of other programs' data. */
export function recordOf(wanted: Wanted, rules: Rules, parent?: Element): Element {
  const rule = ruleFor(rules, parent, wanted);
  const { name, text, ns } = wanted;
  if (rule.compare === "verbatim") return { ...element(name), ns };
  const attrs: Record<string, string> = {};
  for (const key of attributeNames(wanted)) attrs[key] = rule.secret?.includes(key) ? "" : (wanted.attrs[key] ?? "");
  const children: Element[] = [];
  for (const child of wanted.children) {
    const record = child.absent ? undefined : recordOf(child, rules, wanted);
    if (record && (!isEmpty(record) || isPresenceOnly(child) || name === "metadata")) children.push(record);
  }
  return { name, attrs, text, children, ns };
}

/** An object's mark, with the declared fields as libvirt kept them. Only in that form can they be found again. */
export function keptMark(saved: Element, rules: Rules): Mark | undefined {
  const mark = readMark(saved);
  return mark?.applied && mark.rewrites?.length ? { ...mark, applied: asKept(mark.applied, saved, rules) } : mark;
}

/** Whether `a` has a field, whatever its value, that `b` does not. */
export function hasMoreFields(a: Element, b: Element): boolean {
  // A password is recorded as empty. One that is dropped is a difference, unless it is ignored.
  // A unit is part of a value.
  const isMissing = (name: string): boolean => name !== "unit" && a.attrs[name] !== "" && !(name in b.attrs);
  if ((a.text !== "" && b.text === "") || attributeNames(a).some(isMissing)) return true;
  return a.children.some(
    (child) => !b.children.some((other) => expandedName(other) === expandedName(child) && !hasMoreFields(child, other)),
  );
}

export interface DefinitionRequest {
  kind: DefinedKind;
  comparison: Comparison;
  observed: ObservedObject | undefined;
  /** For a new object that declares none. */
  uuid: string;
  /** What to record in `<metadata>`, for the kinds that have it. */
  record?: Omit<Mark, "stack" | "applied" | "rewrites">;
  /** The plan starts or stops the object, so it may as well record a new `state`. */
  changesState?: boolean;
  /** Mends what libvirt would refuse in a merged definition. `before` is missing for a new object. */
  tidy?(merged: Element, before: Element | undefined): Element;
}

export interface Definition {
  action: Action;
  /** What was declared last time, if the object is ours. */
  last: Element | undefined;
  /** The saved definition once the steps have run. */
  tree: Element;
  fields: FieldChange[];
  steps: Step[];
}

/** Plans the saved definition of an object: the part of planning that every kind shares. */
export function planDefinition(request: DefinitionRequest, world: World, outcome: Outcome): Definition {
  const { kind, comparison, observed, record } = request;
  const name = kind === "Secret" ? request.uuid : outcome.ref.name;
  const ours = observed !== undefined && (!record || claim(observed, world, outcome));
  const oldMark = ours && record ? keptMark(observed.saved, comparison.dialect.rules) : undefined;
  const rewrites = new Set<string>();
  const merged = observed ? update(request, observed, oldMark, rewrites, world, outcome) : create(request);

  const fields: Field[] = fieldsOf(merged, comparison, observed?.saved ?? element(merged.tree.name));
  const differs = !observed || merged.differences.length > 0;
  const tidied = differs && request.tidy ? request.tidy(merged.tree, observed?.saved) : merged.tree;
  const enforced = enforcedBy(outcome, comparison);
  const mark: Mark | undefined = record && {
    ...record,
    stack: world.stack,
    applied: recordOf(comparison.wanted, comparison.dialect.rules),
    enforced,
    rewrites: [...rewrites],
    startRewrites: oldMark?.startRewrites,
  };
  const staleMark =
    mark !== undefined &&
    (!oldMark || isOutdated(oldMark, mark) || (!!request.changesState && oldMark.enforced?.state !== enforced.state));
  if (observed && !observed.persistent) fields.push(changed("persistent", false, true));
  if (oldMark && mark) fields.push(...labelChanges(oldMark, mark));

  const writes = differs || staleMark || !observed.persistent;
  const tree = mark && writes ? withMark(tidied, mark) : tidied;
  const validate = world.validateOnHost && outcome.manifest?.spec.xml !== undefined;
  const base = record && observed?.persistent ? observed.saved : undefined;
  outcome.definition = tree;
  return {
    action: !observed ? "create" : ours ? "update" : "adopt",
    last: oldMark?.applied,
    tree,
    fields: fields.map((field) => ({ ...field, effect: "live" })),
    steps: writes ? stepsOf({ type: "define", kind, name, xml: tree, validate, base, expect: comparison }) : [],
  };
}

function enforcedBy({ manifest }: Outcome, { wanted, ignore }: Comparison): NonNullable<Mark["enforced"]> {
  const { state, autostart } = (manifest?.spec ?? {}) as { state?: string; autostart?: boolean };
  const lists = wholeListsOf(wanted);
  return {
    state,
    autostart,
    ignore: ignore.length > 0 ? ignore : undefined,
    lists: lists.length > 0 ? lists : undefined,
  };
}

function create({ comparison, uuid }: DefinitionRequest): Merged {
  const { wanted, dialect } = comparison;
  const built = materialize(wanted, dialect.rules);
  const tree = valueAt(built, "uuid") === undefined ? withChildren(built, element("uuid", {}, uuid)) : built;
  const named = element(wanted.name, { name: wanted.attrs.name }, optional("name", {}, valueAt(wanted, "name")));
  return { tree, differences: compare({ ...comparison, ignore: [] }, undefined, named).differences };
}

function update(
  { comparison }: DefinitionRequest,
  observed: ObservedObject,
  mark: Mark | undefined,
  rewrites: Set<string>,
  world: World,
  outcome: Outcome,
): Merged {
  return compare(comparison, mark?.applied, observed.saved, (difference) => {
    if (difference.place.name === "uuid" && !difference.place.parent?.parent) {
      outcome.refuse(`its UUID is ${observed.uuid}, and a UUID cannot change`, ["uuid"]);
      return true;
    }
    if (isUnreadable(difference, comparison, mark?.applied, world)) return true;
    const print = mark?.rewrites?.length ? fingerprint(difference, comparison.dialect) : undefined;
    if (print === undefined || !mark?.rewrites?.includes(print)) return false;
    rewrites.add(print);
    return true;
  });
}

/** The fields that were declared during this boot, without those that libvirt dropped: they were never in force. */
function keptAtStart({ applied, rewrites }: Partial<Mark> = {}, saved: Element, dialect: Dialect): Element | undefined {
  if (!applied || !rewrites?.length) return applied;
  const isRewrite = (difference: Difference): boolean => rewrites.includes(fingerprint(difference, dialect));
  const savedThen = compare({ dialect, wanted: applied, ignore: [] }, undefined, saved, isRewrite).tree;
  return asKept(applied, savedThen, dialect.rules);
}

/**
 * Compares the definition in force. It carries the mark that it was started with, which tells what has been dropped
 * from the manifest since. A difference that the saved definition keeps too is not one that a restart would mend.
 */
export function compareRunning(
  comparison: Comparison,
  definition: Definition,
  live: Element,
  liveMark: Mark | undefined,
  tolerate: (difference: Difference) => boolean = () => false,
): Merged & { last: Element | undefined } {
  const { dialect } = comparison;
  const atStart = keptAtStart(liveMark, definition.tree, dialect);
  const last =
    atStart && definition.last ? overlay(atStart, definition.last, dialect.rules) : (atStart ?? definition.last);
  let lasting: Difference[] | undefined;
  const isLasting = (difference: Difference): boolean => {
    lasting ??= compare(comparison, last, definition.tree).differences;
    const print = fingerprint(difference, dialect);
    // What libvirt leaves open in a definition, such as a tap's name or a port, it chooses anew at each start.
    const isOpen = ({ from, selector }: Difference): boolean => !!selector && (from === undefined || from === "-1");
    const isKept = lasting.some(
      (kept) => pathOf(kept) === pathOf(difference) && (isOpen(kept) || fingerprint(kept, dialect) === print),
    );
    return isKept || (readMark(definition.tree)?.startRewrites?.includes(print) ?? false);
  };
  return { ...compare(comparison, last, live, (difference) => tolerate(difference) || isLasting(difference)), last };
}

/** A password that we set before, and that this connection may not read. */
export function isUnreadable(
  difference: Difference,
  { dialect }: Comparison,
  last: Element | undefined,
  world: World,
): boolean {
  if (world.host.showsSecrets || !isSecret(difference, dialect.rules)) return false;
  const recorded = (node: Element): boolean =>
    (node.name === difference.place.name && valueAt(node, difference.selector ?? ".") !== undefined) ||
    node.children.some(recorded);
  return last !== undefined && recorded(last);
}

const INCIDENTAL = new Set(["stack", "held", "applied", "enforced", "overlaid", "rewrites", "refused", "bootCpu"]);

/** New values alone do not outdate a mark: it is there to tell which fields are ours. */
function isOutdated(old: Mark, current: Mark): boolean {
  const differsIn = (key: string): boolean => !INCIDENTAL.has(key) && !storesSame(old, current, key as keyof Mark);
  if (Object.keys(old).some(differsIn) || Object.keys(current).some(differsIn)) return true;
  return !!old.applied && !!current.applied && hasMoreFields(old.applied, current.applied);
}

function labelChanges({ labels: before = {} }: Mark, { labels: now = {} }: Mark): Field[] {
  return Object.keys({ ...before, ...now })
    .filter((key) => before[key] !== now[key])
    .map((key) => ({ path: `metadata.labels.${key}`, from: before[key] ?? null, to: now[key] ?? null }));
}
