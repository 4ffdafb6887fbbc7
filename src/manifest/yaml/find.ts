import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from "yaml";
import { Budget } from "../limits.ts";
import type { FieldPath } from "../types.ts";
import { type FullDocument, isMergeKey, readFullYaml } from "./full.ts";
import { YamlFault } from "./value.ts";

export interface Span {
  offset: number;
  length: number;
}

interface Entry {
  key?: ParsedNode;
  value: ParsedNode | null;
}

/** Requests come in runs for one document, and a syntax tree is too large to keep for each. */
let latest: { text: string; document: FullDocument | undefined } | undefined;

function parsed(text: string): FullDocument | undefined {
  if (latest?.text === text) return latest.document;
  latest = { text, document: undefined };
  try {
    latest.document = readFullYaml(text, new Budget("with aliases expanded"));
  } catch (error) {
    // The fast reader takes larger documents than the library does. Those have no positions but their start.
    if (!(error instanceof YamlFault)) throw error;
  }
  return latest.document;
}

function target(node: ParsedNode | null, document: FullDocument): ParsedNode | null {
  return isAlias(node) ? (document.targets.get(node) ?? null) : node;
}

function entryOf(parent: ParsedNode | null, step: string | number, document: FullDocument): Entry | undefined {
  const node = target(parent, document);
  if (isSeq(node)) {
    const value = typeof step === "number" ? node.items[step] : undefined;
    return value && { value };
  }
  if (!isMap(node)) return undefined;
  const own = node.items.find(({ key }) => isScalar(key) && key.source === step);
  if (own) return own;
  for (const { value } of node.items.filter(({ key }) => isMergeKey(key))) {
    const merged = target(value, document);
    for (const source of isSeq(merged) ? merged.items : [merged]) {
      const inherited = entryOf(source, step, document);
      if (inherited) return inherited;
    }
  }
  return undefined;
}

/** A line and column of a literal block's content, as a place in the document. */
function withinLiteral(text: string, [start, end]: readonly number[], [line, column]: FieldPath): Span | undefined {
  const [header = "", ...lines] = text.slice(start, end).trimEnd().split("\n");
  const before = lines.slice(0, Math.min(Number(line), lines.length) - 1);
  const content = lines[before.length];
  if (content === undefined) return undefined;
  const lineStart = before.reduce((sum, each) => sum + each.length + 1, (start ?? 0) + header.length + 1);
  const margin = lines.find((each) => each.trim() !== "")?.search(/[^ ]/) ?? 0;
  if (column === undefined) return { offset: lineStart + Math.max(content.search(/\S/), 0), length: content.length };
  return { offset: lineStart + Math.min(margin + Number(column) - 1, content.length), length: 1 };
}

/**
 * Where `path` is written in a document, or else its nearest written parent: at a scalar itself, and at the key of
 * anything else. Numbers after the path of a literal block are a line and a column in it.
 */
export function findSpan(text: string, path: FieldPath, atKey: boolean): Span {
  const document = parsed(text);
  if (!document?.root) return { offset: text.startsWith("---\n") ? 4 : 0, length: 1 };
  let entry: Entry = { value: document.root };
  let depth = 0;
  for (const step of path) {
    const next = entryOf(entry.value, step, document);
    if (!next) break;
    entry = next;
    depth++;
  }
  const value = target(entry.value, document);
  if (isScalar(value) && value.type === "BLOCK_LITERAL" && typeof path[depth] === "number") {
    const inside = withinLiteral(text, value.range, path.slice(depth));
    if (inside) return inside;
  }
  const atValue = !atKey && isScalar(value) && value.source !== "" && !value.type?.startsWith("BLOCK");
  const [start, end] = ((atValue ? value : entry.key) ?? entry.value ?? document.root).range;
  return { offset: start, length: end - start };
}
