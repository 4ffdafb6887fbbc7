import type { ErrorObject } from "ajv";
import { didYouMean } from "../util/suggest.ts";
import { type Scope, VariableError } from "./expressions.ts";
import type { Fields } from "./generated/fields.ts";
import { schemas } from "./generated/schemas.ts";
import * as validators from "./generated/validators.js";
import { type Budget, MAX_PROBLEMS } from "./limits.ts";
import { fieldName } from "./report.ts";
import type { Schema } from "./schema.ts";
import type { FieldPath } from "./types.ts";
import { Typing } from "./typing.ts";
import type { Value } from "./yaml/value.ts";

export interface Fault {
  /** From the document's root. */
  path: FieldPath;
  /** The message, given the object's kind and name. */
  describe(subject: string): string;
  /** An "echo" follows from an error that is reported elsewhere. */
  cause: "value" | "unknown" | "missing" | "undeclared" | "echo";
}

const TYPE_NAMES = {
  string: "text",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a mapping",
};

/** What other tools call our fields. */
const OTHER_NAMES: Record<string, string> = {
  ram: "memory",
  mem: "memory",
  cpus: "vcpus",
  nics: "interfaces",
  networks: "interfaces",
  replicas: "count",
  capacity: "size",
  image: "from",
  backingStore: "from",
  forward: "mode",
};

function expected(schema: Schema): string {
  if (schema.anyOf) return [...new Set(schema.anyOf.map(expected))].join(", or ");
  if (schema.enum) return schema.enum.length === 1 ? `${schema.enum[0]}` : `one of ${schema.enum.join(", ")}`;
  if (schema.format === "size") return "a size, such as 2GiB";
  const range = schema.minimum === undefined ? "" : ` from ${schema.minimum} to ${schema.maximum}`;
  return TYPE_NAMES[schema.type ?? "string"] + range;
}

function fieldsOf(schema: Schema): Schema {
  return schema.anyOf?.find(({ type }) => type === "object" || type === "array") ?? schema;
}

function unknownFieldHint(field: string, parent: Schema, root: Schema): string {
  if (/^\s/.test(field)) return " It starts with a no-break or wide space. Indent with plain spaces.";
  if (/[:=]/.test(field)) return ' Write a field as "name: value", with the space.';
  if (/^\d+ ?[a-z]{1,3}$/i.test(field))
    return " Inside { }, a comma ends a value. Write a decimal point, not a decimal comma.";
  const fields = Object.keys(fieldsOf(parent).properties ?? {});
  const otherName = Object.hasOwn(OTHER_NAMES, field) ? OTHER_NAMES[field] : undefined;
  if (otherName && fields.includes(otherName)) return ` Did you mean "${otherName}"?`;
  const guess = field.length > 100 ? "" : didYouMean(field, fields);
  if (guess) return guess;
  if (parent !== schemas.Envelope.properties?.metadata && ["name", "labels", "host"].includes(field)) {
    if (parent === root) return ' It belongs under "metadata".';
  }
  if (parent === schemas.Envelope) return ' The fields of an object belong under "spec".';
  if (Object.hasOwn(root.properties ?? {}, field)) return " Check its indentation: it belongs further out.";
  return ` The fields here are ${fields.join(", ")}.`;
}

/** Follows one of ajv's JSON pointers through the value and its schema. */
function follow(
  pointer: string,
  root: unknown,
  rootSchema: Schema,
): { steps: FieldPath; value: unknown; schema: Schema } {
  const steps: (string | number)[] = [];
  let value = root;
  let schema = rootSchema;
  for (const escaped of pointer.split("/").slice(1)) {
    const key = escaped.replaceAll("~1", "/").replaceAll("~0", "~");
    const { items, properties, additionalProperties } = fieldsOf(schema);
    steps.push(items ? Number(key) : key);
    schema = items ?? properties?.[key] ?? (additionalProperties || {});
    value = (value as Record<string, unknown>)[key];
  }
  return { steps, value, schema };
}

function toFault(
  { keyword, instancePath, params }: ErrorObject,
  root: unknown,
  rootSchema: Schema,
  base: FieldPath,
): Fault {
  const { steps, value, schema } = follow(instancePath, root, rootSchema);
  const path = [...base, ...steps];
  const within = (subject: string): string => (steps.length > 0 ? `${fieldName(path)} of ${subject}` : subject);
  if (keyword === "additionalProperties") {
    const field: string = params.additionalProperty;
    // In `{password:secret}`, all of it is the key.
    const shown = field.slice(0, 100).replace(/([:=]).+/s, "$1…");
    const describe = (subject: string): string =>
      `unknown field "${shown}" in ${within(subject)}.${unknownFieldHint(field, schema, rootSchema)}`;
    return { path: [...path, field], cause: "unknown", describe };
  }
  if (keyword === "required") {
    const field: string = params.missingProperty;
    return { path: [...path, field], cause: "missing", describe: (subject) => `${within(subject)} needs "${field}".` };
  }
  let rule = `must be ${expected(schema)}.`;
  if (keyword === "minLength" || keyword === "minItems" || value === null) rule = "cannot be empty.";
  else if (keyword === "enum" && typeof value === "string" && /^[\w.-]{1,40}$/.test(value)) {
    rule = `must be ${expected(schema)}, not "${value}".${didYouMean(value, params.allowedValues)}`;
  }
  return { path, cause: "value", describe: (subject) => `${fieldName(path)} of ${subject} ${rule}` };
}

/**
 * Expands, types and validates the envelope of a document, or its spec.
 * The value is sound where no fault points, unless there are MAX_PROBLEMS of them.
 */
export function validate<Name extends keyof Fields>(
  name: Name,
  written: Value,
  scope: Scope,
  budget: Budget,
): { value: Fields[Name]; faults: Fault[] } {
  const base = name === "Envelope" ? [] : ["spec"];
  const typing = new Typing(scope, budget);
  const value = typing.value(written, schemas[name]);
  const faults = typing.faults.map(({ path: steps, error }): Fault => {
    const path = [...base, ...steps];
    const cause = error instanceof VariableError ? (error.declared ? "echo" : "undeclared") : "value";
    return { path, cause, describe: (subject) => `${fieldName(path)} of ${subject}: ${error.message}` };
  });
  // biome-ignore lint/performance/noDynamicNamespaceImportAccess: every validator is needed
  const validator = validators[name];
  if (!validator(value)) {
    const reported = new Set(faults.map(({ path }) => JSON.stringify(path)));
    for (const error of validator.errors ?? []) {
      if (faults.length >= MAX_PROBLEMS) break;
      const fault = error.keyword === "if" ? undefined : toFault(error, value, schemas[name], base);
      if (fault && !reported.has(JSON.stringify(fault.path))) faults.push(fault);
    }
    validator.errors = null;
  }
  return { value: value as Fields[Name], faults };
}
