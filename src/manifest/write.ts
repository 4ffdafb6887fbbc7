import { escapeExpressions } from "./expressions.ts";
import { schemas } from "./generated/schemas.ts";
import type { Kind } from "./types.ts";

export type Fields = Record<string, unknown>;

/** A manifest as it is written in a file. */
export interface Document {
  apiVersion: "virtform/v1";
  kind: Kind | "Stack";
  metadata: Fields;
  spec?: Fields;
}

function tidy(value: unknown, spell: (text: string) => string): unknown {
  if (typeof value === "string") return spell(value);
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value)
    .map(([key, item]) => [key, tidy(item, spell)])
    .filter(([, item]) => item !== undefined);
  if (entries.length === 0) return undefined;
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Without the fields that are undefined, or empty lists and mappings. */
export function withoutBlanks(fields: Fields): Fields | undefined {
  return tidy(fields, (text) => text) as Fields | undefined;
}

/** The document that loads as these values, with the fields in the order of the reference. */
export function asDocument(kind: Document["kind"], metadata: Fields, spec: Fields = {}): Document {
  const ordered = Object.keys(schemas[kind].properties ?? {}).map((field) => [field, spec[field]]);
  return tidy(
    { apiVersion: "virtform/v1", kind, metadata, spec: Object.fromEntries(ordered) },
    escapeExpressions,
  ) as Document;
}
