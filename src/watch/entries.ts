// What the log says about an object.
import pc from "picocolors";
import type { Change, Field, ObjectRef } from "../kinds/change.ts";
import type { Outcome } from "../kinds/kind.ts";
import type { Problem } from "../manifest/problems.ts";
import type { ChangeResult } from "../reconcile/execute.ts";
import type { Target } from "../reconcile/hosts.ts";
import { objectOn, reportResult } from "../reconcile/report.ts";
import { onHost } from "../reconcile/stack.ts";
import { fieldName, nameOf, valuesOf } from "../ui/plan.ts";
import { resultLine } from "../ui/results.ts";
import type { Entry } from "./journal.ts";

const PLAIN = pc.createColors(false);

export const seconds = (milliseconds: number): string => `${Math.ceil(milliseconds / 1000)}s`;

function listOf(fields: readonly Field[]): string {
  return fields.map((field) => `${fieldName(field.path)} ${valuesOf(field)}`.trim()).join(", ");
}

const detailOf = ({ action, fields }: Change): string =>
  action === "create" || fields.length === 0 ? "" : `: ${listOf(fields)}`;

/** An entry whose message is the object's name and then `predicate`. */
export function about(event: Entry["event"], ref: ObjectRef, target: Target, predicate: string): Entry {
  const object = objectOn(ref, target);
  return { event, ...object, message: `${nameOf(object)} ${predicate}` };
}

export function pendingEntries(ref: ObjectRef, target: Target, fields: Field[]): Entry[] {
  return fields.length === 0
    ? []
    : [{ ...about("pending", ref, target, `waits for a restart: ${listOf(fields)}`), fields }];
}

/** What a plan has to say beside its changes. */
export function remarksOn({ ref, refusals, warnings, held, pending }: Outcome, target: Target): Entry[] {
  const entries = (event: Entry["event"], problems: Problem[]): Entry[] =>
    problems.map((problem) => ({ event, ...objectOn(ref, target), ...onHost(problem, target) }));
  return [
    ...entries("refused", refusals),
    ...entries("warning", warnings),
    ...(held ? [about("held", ref, target, "is held, and left alone")] : []),
    ...(refusals.length > 0 ? [] : pendingEntries(ref, target, pending)),
  ];
}

export function driftEntry(change: Change, target: Target): Entry {
  const { action, fields } = change;
  const object = objectOn(change, target);
  return { event: "drift", ...object, action, fields, message: `would ${action} ${nameOf(object)}${detailOf(change)}` };
}

export function resultEntry(result: ChangeResult, target: Target, cause: string): Entry {
  const { change, status } = result;
  const events = { done: "action", failed: "failed", skipped: "waiting", stopped: "warning" } as const;
  return {
    event: events[status],
    ...objectOn(change, target),
    action: change.action,
    status,
    fields: change.fields,
    message: resultLine(reportResult(result, target), PLAIN) + (status === "done" ? detailOf(change) : ""),
    cause,
  };
}
