import { valueAt } from "../xml/tree.ts";
import { changed, type FieldChange, type Step, stepsOf } from "./change.ts";
import { ignores } from "./comparison.ts";
import type { ObservedObject } from "./host.ts";
import { type Mark, readMark, stackOf } from "./mark.ts";
import type { StartedKind } from "./operations.ts";

/** A part of a change. */
export interface Part {
  fields: FieldChange[];
  steps: Step[];
}

export const NOTHING: Part = { fields: [], steps: [] };

interface LifecycleSpec<State> {
  state?: State;
  autostart?: boolean;
  ignore?: string[];
}

/** The state to bring about. An ignored state still decides how an object is created. */
export function wantedState<State extends string>(
  spec: LifecycleSpec<State>,
  observed: ObservedObject | undefined,
): State | "running" | "any" {
  return observed && ignores(spec.ignore, "spec.state") ? "any" : (spec.state ?? "running");
}

export function willBeActive(spec: LifecycleSpec<string>, observed: ObservedObject | undefined): boolean {
  const state = wantedState(spec, observed);
  return state === "any" ? (observed?.active ?? false) : state === "running";
}

/** `wasOurs`: the manifest declared it last time, so that leaving it out turns it off. */
export function planAutostart(
  kind: StartedKind,
  name: string,
  spec: LifecycleSpec<string>,
  observed: ObservedObject | undefined,
  wasOurs = false,
): Part {
  const enabled = spec.autostart ?? (wasOurs ? false : undefined);
  const ignored = observed && ignores(spec.ignore, "spec.autostart");
  if (ignored || enabled === undefined || enabled === (observed?.autostart ?? false)) return NOTHING;
  return {
    fields: [changed("spec.autostart", observed?.autostart ?? null, enabled)],
    steps: stepsOf({ type: "autostart", kind, name, enabled }),
  };
}

export function stateField(observed: ObservedObject | undefined, active: boolean): FieldChange[] {
  if (observed?.active === active) return [];
  const word = (on: boolean): string => (on ? "running" : "stopped");
  return [changed("spec.state", observed ? word(observed.active) : null, word(active))];
}

/** The steps that remove a network or a pool. */
export function removalSteps(kind: StartedKind, { name, active, persistent }: ObservedObject): Step[] {
  return [
    ...(active ? stepsOf({ type: "destroy", kind, name }) : []),
    ...(persistent ? stepsOf({ type: "undefine", kind, name }) : []),
  ];
}

/** The mark of an object, if it is this stack's. */
export function ownMark(observed: ObservedObject | undefined, stack: string): Mark | undefined {
  return observed && stackOf(observed.saved) === stack ? readMark(observed.saved) : undefined;
}

export function markedObjects(
  objects: Iterable<ObservedObject>,
  stack: string,
): { name: string; labels: Mark["labels"] }[] {
  return [...objects].flatMap((object) => {
    const mark = ownMark(object, stack);
    // A copy, as virt-clone makes, or a renamed object carries a mark that was written for another name.
    const isOwn = mark && (valueAt(mark.applied, "name") ?? object.name) === object.name;
    return isOwn ? { name: object.name, labels: mark.labels } : [];
  });
}
