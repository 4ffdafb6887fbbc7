import type { Kind } from "../manifest/types.ts";
import type { Operation } from "./operations.ts";

export type Action = "create" | "update" | "adopt" | "delete";

/** `live`: in force once apply ends. `restart`: needs a restart. `destructive`: data is lost. */
export type Effect = "live" | "restart" | "destructive";

export type FieldValue = string | number | boolean | null;

export interface Field {
  /** As in the manifest, such as "spec.vcpus", or "spec.xml:" and an XML path. */
  path: string;
  from: FieldValue;
  to: FieldValue;
  /** Set when the values are sizes. */
  unit?: "bytes";
  /** Why it waits for a restart, when libvirt could have made it live. */
  reason?: string;
}

export interface FieldChange extends Field {
  effect: Effect;
}

export interface ObjectRef {
  kind: Kind;
  name: string;
  /** For a volume. */
  pool?: string;
}

/** Runs after the step before it in its change, and after all that it `needs`. */
export interface Step {
  operation: Operation;
  /** Object keys, whose changes must be complete, and milestones. One that is not in the plan is met. */
  needs?: readonly string[];
  /** A milestone that others may need before the whole change is complete. */
  gives?: string;
}

export interface Change extends ObjectRef {
  action: Action;
  fields: FieldChange[];
  steps: Step[];
  /** Consequences that the fields do not show. */
  notes: string[];
}

/** Such as "Domain/web" or "Volume/lab/base.qcow2". */
export function keyOf({ kind, name, pool }: ObjectRef): string {
  return pool === undefined ? `${kind}/${name}` : `${kind}/${pool}/${name}`;
}

/** Such as "Domain web" or "Volume lab/base.qcow2". */
export function titleOf(ref: ObjectRef): string {
  return keyOf(ref).replace("/", " ");
}

export function changed(path: string, from: FieldValue, to: FieldValue, effect: Effect = "live"): FieldChange {
  return { path, from, to, effect };
}

/** The steps, with the first of them waiting for `needs`. */
export function after(needs: readonly string[], steps: readonly Step[]): Step[] {
  return steps.map((step, index) => (index === 0 ? { ...step, needs: [...needs, ...(step.needs ?? [])] } : step));
}

export function stepsOf(...operations: Operation[]): Step[] {
  return operations.map((operation) => ({ operation }));
}
