import type { Context } from "./context.ts";
import { locateIn, type Origin, writerOf } from "./origin.ts";
import type { SourceLocation } from "./problems.ts";
import { fieldName, type Place } from "./report.ts";
import type { SourceFile } from "./source-file.ts";
import type { FieldPath, Kind, Specs } from "./types.ts";

/**
 * An object on its way to being a Manifest. Its spec holds only what was valid: an invalid item leaves a hole in its
 * list, so that the others keep their paths. Walk lists with `forEach` or `flatMap`, which skip holes.
 */
interface DraftOf<K extends Kind> {
  kind: K;
  name: string;
  labels: Record<string, string>;
  hosts?: string[];
  spec: Specs[K];
  origin: Origin;
  /** False if fields were left out for being invalid. Then it is no news that something is missing. */
  whole: boolean;
  /** Where `xml` came from, if from `xmlFile`. */
  xmlFile?: SourceFile;
}

export type Draft<K extends Kind = Kind> = { [Each in K]: DraftOf<Each> }[K];

export function placeOf({ origin }: Pick<Draft, "origin">, path: FieldPath): Place {
  return { origin, path: ["spec", ...path] };
}

/** Puts the field and the object before a message. */
export function about({ kind, name }: Pick<Draft, "kind" | "name">, path: FieldPath, message: string): string {
  return path.length === 0 ? `${kind} ${name}: ${message}` : `${fieldName(path)} of ${kind} ${name}: ${message}`;
}

/** Reports an error at a path within one object's spec. */
export type Complain = (path: FieldPath, message: string) => void;

export function complainer(draft: Draft, { errors }: Context): Complain {
  return (path, message) => errors.add(placeOf(draft, path), about(draft, path, message));
}

export function locateField({ origin, xmlFile }: Draft, path: FieldPath): SourceLocation {
  const [field, line, column] = path;
  if (field === "xml" && xmlFile) return xmlFile.locateLine(Number(line ?? 1), Number(column ?? 1));
  const full = ["spec", ...path];
  return path.length === 0 ? locateIn(origin[0], ["metadata", "name"]) : locateIn(writerOf(origin, full), full);
}
