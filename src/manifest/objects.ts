import { didYouMean } from "../util/suggest.ts";
import { attachFiles } from "./attachments.ts";
import { type Context, readMetadata, reportFaults, specOf, writtenSubject } from "./context.ts";
import type { Draft } from "./draft.ts";
import type { Scope } from "./expressions.ts";
import type { Envelope } from "./generated/fields.ts";
import { MAX_PROBLEMS } from "./limits.ts";
import type { Document } from "./origin.ts";
import type { Merged } from "./profiles.ts";
import type { FieldPath, Kind } from "./types.ts";
import { type Fault, validate } from "./validate.ts";
import { childOf, type Mapping, textOf } from "./yaml/value.ts";

const KINDS: Kind[] = ["Domain", "Network", "Pool", "Volume", "Secret", "NetworkFilter"];
const FILE_FIELDS = [
  { field: "xmlFile" },
  { parent: "cloudInit", field: "userDataFile" },
  { parent: "ignition", field: "file" },
  { parent: "source", field: "file" },
  { parent: "value", field: "file" },
];

/** The `count` of a spec, or undefined if it has none. One that is invalid counts as 1, so that the rest is checked. */
export function countOf({ spec, origin }: Merged, context: Context): number | undefined {
  if (spec.count === undefined) return undefined;
  const { value, faults } = validate("Domain", { count: spec.count }, context.scope, context.budget);
  reportFaults(faults, origin, writtenSubject(origin[0]), context);
  return faults.length > 0 ? 1 : value.count;
}

/** Records the files that a document names even if they end up overridden or unused, since they are not manifests. */
export function noteFiles(document: Document, scope: Scope, context: Context): void {
  const spec = specOf(document);
  for (const { parent, field } of FILE_FIELDS) {
    const written = parent === undefined ? spec[field] : childOf(spec[parent], field);
    if (written === undefined || textOf(written) === undefined) continue;
    const { value, faults } = validate("Domain", { xmlFile: written }, scope, context.budget);
    if (faults.length === 0 && value.xmlFile) context.referred.note(value.xmlFile, document.file);
  }
}

/** Validates a Profile that nothing extends, as the kind that it fits best. */
export function checkUnusedProfile({ spec, origin }: Merged, context: Context): void {
  const scope = { ...context.scope, index: 1, name: "name" };
  const weight = (faults: Fault[]): number => faults.filter(({ cause }) => cause === "unknown").length + faults.length;
  let best: Fault[] | undefined;
  for (const kind of KINDS) {
    const faults = validate(kind, spec, scope, context.budget).faults.filter(({ cause }) => cause !== "missing");
    if (!best || weight(faults) < weight(best)) best = faults;
    if (best.length === 0) return;
  }
  reportFaults(best ?? [], origin, writtenSubject(origin[0]), context);
}

function hostsOf(
  document: Document,
  { host }: Envelope["metadata"],
  known: string[],
  context: Context,
): string[] | undefined {
  const origin = [document] as const;
  if (host === undefined) {
    if (document.kind === "Domain" && known.length > 1) {
      const message = `${writtenSubject(document)} needs metadata.host: one of ${known.join(", ")}.`;
      context.errors.add({ origin, path: ["metadata"] }, message);
      return [];
    }
    return known.length > 0 ? known : undefined;
  }
  const names = [host].flat();
  for (const [index, name] of names.entries()) {
    if (known.includes(name) || context.incomplete || context.errors.full) continue;
    const hint = didYouMean(name, known) || " Declare it in the Stack's hosts.";
    const path = Array.isArray(host) ? ["metadata", "host", index] : ["metadata", "host"];
    context.errors.add({ origin, path }, `unknown host "${name}" in ${writtenSubject(document)}.${hint}`);
  }
  return [...new Set(names)];
}

/** Removes the innermost list item that holds a fault, or else its whole field, so that the rest can be checked. */
function dropInvalid(spec: object, path: FieldPath): void {
  const last = Math.max(
    0,
    path.findLastIndex((step) => typeof step === "number"),
  );
  let holder: object | undefined = spec;
  for (const step of path.slice(0, last)) holder &&= Reflect.get(holder, step);
  if (holder) Reflect.deleteProperty(holder, path[last] ?? "");
}

/** Makes one object of a document: the one numbered `index`, if it has a count. */
export function expandObject(
  merged: Merged,
  index: number | undefined,
  knownHosts: string[],
  context: Context,
): Draft | undefined {
  const { origin } = merged;
  const [document] = origin;
  const kind = document.kind as Kind;
  const unnamed = index === undefined ? context.scope : { ...context.scope, index };
  const named = readMetadata(document, unnamed, context);
  const scope = named?.scope ?? { ...unnamed, name: "name" };
  for (const layer of origin) noteFiles(layer, scope, context);

  const written: Mapping = merged.spec.count === undefined ? merged.spec : { ...merged.spec, count: null };
  const { value: spec, faults } = validate(kind, written, scope, context.budget);
  const news = merged.whole ? faults : faults.filter(({ cause }) => cause !== "missing");
  reportFaults(news, origin, named?.subject ?? writtenSubject(document), context);
  if (!named || faults.length >= MAX_PROBLEMS) return undefined;
  for (const { path } of faults) dropInvalid(spec, path.slice(1));

  const { name, labels = {} } = named.metadata;
  const hosts = hostsOf(document, named.metadata, knownHosts, context);
  context.budget.spendValues(origin.length - 1 + (hosts?.length ?? 0));
  const draft = { kind, name, labels, hosts, spec, origin, whole: merged.whole && faults.length === 0 } as Draft;
  attachFiles(draft, context);
  return draft;
}
