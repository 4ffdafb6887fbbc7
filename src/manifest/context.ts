import type { Scope } from "./expressions.ts";
import type { Envelope } from "./generated/fields.ts";
import type { Budget } from "./limits.ts";
import type { Document, Origin } from "./origin.ts";
import type { ReferredFiles } from "./referred-files.ts";
import type { Place, Report } from "./report.ts";
import { type Fault, validate } from "./validate.ts";
import { childOf, isMapping, type Mapping, textOf } from "./yaml/value.ts";

/** What every stage of expansion shares. */
export interface Context {
  scope: Scope;
  budget: Budget;
  errors: Report;
  warnings: Report;
  referred: ReferredFiles;
  /** Some file could not be read, so a name that is not declared may be declared there. */
  incomplete: boolean;
}

export function reportFaults(faults: Fault[], origin: Origin, subject: string, context: Context): void {
  for (const { path, cause, describe } of faults) {
    if (context.errors.full) return;
    if (cause === "echo" || (cause === "undeclared" && context.incomplete)) continue;
    context.errors.add({ origin, path, atKey: cause === "unknown" }, describe(subject));
  }
}

export function specOf({ value }: Document): Mapping {
  return isMapping(value.spec) ? value.spec : {};
}

/** The kind and the name as written, for messages from before the name is known. */
export function writtenSubject({ kind, value }: Document): string {
  const name = textOf(childOf(value.metadata, "name"));
  return name ? `${kind} ${name.slice(0, 250)}` : `this ${kind}`;
}

function isBroken(faults: Fault[], field: string): boolean {
  return faults.some(({ path }) => path[0] === "metadata" && (path[1] ?? field) === field);
}

/** A document's metadata, and the scope that includes its name. Undefined if it has no valid name. */
export function readMetadata(
  document: Document,
  outer: Scope,
  context: Context,
): { metadata: Envelope["metadata"]; scope: Scope; subject: string } | undefined {
  // The spec has a schema of its own.
  const envelope = isMapping(document.value.spec) ? Object.assign({}, document.value, { spec: null }) : document.value;
  const { vars, env, index } = outer;
  const first = validate("Envelope", envelope, outer, context.budget);
  const name = isBroken(first.faults, "name") ? undefined : first.value.metadata.name;
  const scope = { vars, env, index, name };
  // The labels and the host may use the name, which the first pass has only just found.
  const { value, faults } =
    first.faults.length > 0 && name ? validate("Envelope", envelope, scope, context.budget) : first;
  const subject = name ? `${document.kind} ${name}` : writtenSubject(document);
  reportFaults(faults, [document], subject, context);
  if (!name) return undefined;
  return { metadata: isBroken(faults, "host") ? { ...value.metadata, host: [] } : value.metadata, scope, subject };
}

/** The name of a Stack or a Profile, which are not objects and so have no host and no labels. */
export function readOwnName(document: Document, context: Context): string | undefined {
  const { metadata } = readMetadata(document, context.scope, context) ?? {};
  const place = (field: string): Place => ({ origin: [document], path: ["metadata", field], atKey: true });
  if (metadata?.host) context.errors.add(place("host"), `a ${document.kind} has no host. Set it on each object.`);
  if (metadata?.labels)
    context.warnings.add(place("labels"), `the labels of a ${document.kind} do not pass to objects.`);
  return metadata?.name;
}
