import type { Action, Field, FieldChange, ObjectRef } from "../kinds/change.ts";
import type { Problem } from "../manifest/problems.ts";

// What `--json` prints and the library returns. Programs depend on it: fields may be added, never changed or removed.

export interface ReportedObject extends ObjectRef {
  /** Its host's name, in a stack of several. */
  host?: string;
}

export interface ReportedStep {
  /** The equivalent virsh command. */
  virsh: string[];
  /** What that command reads from standard input, with secrets hidden. */
  stdin?: string;
}

export interface ReportedChange extends ReportedObject {
  action: Action;
  fields: FieldChange[];
  steps: ReportedStep[];
  notes?: string[];
}

export interface PlanReport {
  formatVersion: 1;
  stack: string;
  changes: ReportedChange[];
  /** What waits for a restart once the changes are made. */
  pending: (ReportedObject & { fields: Field[] })[];
  held: ReportedObject[];
  unchanged: number;
  warnings: Problem[];
  /** With any of these, apply writes nothing. */
  refusals: Problem[];
  unreachable: { name: string; message: string }[];
}

/** `skipped`: something that it needs failed. `stopped`: the run was interrupted first. */
export type ResultStatus = "done" | "failed" | "skipped" | "stopped";

export interface ReportedResult extends ReportedObject {
  action: Action;
  status: ResultStatus;
  reason?: string;
  /** libvirt's error code. */
  code?: number;
  /** The first step that was not made. */
  nextStep?: string[];
  warnings?: string[];
}

export interface ReportedGuest extends ReportedObject {
  state: "running" | "paused";
  addresses: string[];
}

export interface ApplyReport extends PlanReport {
  results: ReportedResult[];
  /** The declared guests that are active afterwards. */
  guests: ReportedGuest[];
}

export interface ObjectStatus extends ReportedObject {
  /** Its power state; for a kind that has none, "present". "missing" if it is not on the host. */
  state: string;
  sync: "in sync" | "drifted" | "held" | "refused";
  /** The fields that apply would change, and those that wait for a restart. */
  drift: string[];
  pending: string[];
  addresses: string[];
}
