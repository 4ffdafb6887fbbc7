import type { Envelope } from "./generated/fields.ts";
import type { SourceLocation } from "./problems.ts";
import type { SourceFile } from "./source-file.ts";
import type { FieldPath } from "./types.ts";
import { findSpan } from "./yaml/find.ts";
import { childOf, isMapping, type Mapping, type Value } from "./yaml/value.ts";

/** A place in a file that holds one manifest. */
export interface Written {
  file: SourceFile;
  /** The offsets of its YAML document. */
  start: number;
  end: number;
  /** Its index, when that document is a list of manifests. */
  item?: number;
}

/** One manifest as it was written. */
export interface Document extends Written {
  kind: Envelope["kind"];
  value: Mapping;
}

/** The documents that make up an object, strongest first: its own, then its Profiles. */
export type Origin = readonly [Document, ...Document[]];

/** The document that gave the value at `path`, or at its nearest written parent. */
export function writerOf(origin: Origin, path: FieldPath): Document {
  if (origin.length === 1 || path[0] !== "spec") return origin[0];
  let writer = origin[0];
  let candidates = origin.map((document) => ({ document, value: document.value.spec as Value | undefined }));
  for (const step of path.slice(1)) {
    candidates = candidates
      .map(({ document, value }) => ({ document, value: childOf(value, step) }))
      .filter(({ value }) => value !== undefined);
    const [strongest] = candidates;
    if (!strongest) break;
    writer = strongest.document;
    if (!isMapping(strongest.value)) break;
  }
  return writer;
}

export function locateIn({ file, start, end, item }: Written, path: FieldPath, atKey = false): SourceLocation {
  const { offset, length } = findSpan(file.text.slice(start, end), item === undefined ? path : [item, ...path], atKey);
  return file.locate({ offset: start + offset, length });
}
