// Fits our own text to a terminal. Text in a pipe is never wrapped, so that grep finds whole lines.
import { eastAsianWidth } from "get-east-asian-width";

/** With less room than this beside the terms, each meaning goes under its term. */
const NARROWEST_MEANING = 30;

/** The width of a terminal. Anything else has no limit. */
export const columnsOf = (stream: NodeJS.WriteStream): number => stream.columns || Number.POSITIVE_INFINITY;

/** Counted a character at a time, as virsh counts: colours, marks and joiners take no room, but a soft hyphen does. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const spacing = [...text.replace(/\p{Cc}\[\d+m|(?!\u00ad)[\p{Mn}\p{Me}\p{Cf}]/gu, "")];
  return spacing.reduce((width, char) => width + eastAsianWidth(char.codePointAt(0) ?? 0), 0);
}

export const padded = (text: string, width: number): string => text + " ".repeat(Math.max(0, width - widthOf(text)));

export const fits = (line: string, columns: number): boolean => line.length * 2 <= columns || widthOf(line) <= columns;

/**
 * Breaks a line between words. It starts with `lead`, and later lines with `indent` spaces. A word that is too long
 * for that, such as a path, stays whole and gives up its indent.
 */
export function wrapped(text: string, columns: number, lead = "", indent = widthOf(lead)): string {
  if (fits(lead + text, columns)) return lead + text;
  const lines: string[] = [];
  let line = lead;
  for (const [piece] of text.matchAll(/ *[^ ]+/gy)) {
    if (widthOf(line + piece) <= columns) line += piece;
    else {
      const word = piece.trimStart();
      if (line.trim() !== "") lines.push(line.trimEnd());
      line = " ".repeat(Math.max(0, Math.min(indent, columns - widthOf(word)))) + word;
    }
  }
  return [...lines, line].join("\n");
}

/** Wraps each line of a text. What runs over is indented a little more than its line. */
export function fitted(text: string, columns: number): string {
  if (columns === Number.POSITIVE_INFINITY) return text;
  return text.replace(/[^\n]+/g, (line) => wrapped(line, columns, "", line.search(/[^ ]|$/) + 2));
}

export type Row = readonly [term: string, meaning: string];

/** Terms and what they mean, side by side where there is room. */
export function twoColumns(rows: readonly Row[], columns: number, { margin = "", leastWidth = 0 } = {}): string {
  const width = Math.max(leastWidth, ...rows.map(([term]) => widthOf(term) + 1)) + 1;
  const room = columns - margin.length - width;
  const isStacked = room < NARROWEST_MEANING && rows.some(([, meaning]) => !fits(meaning, room));
  const linesOf = ([term, meaning]: Row): string[] =>
    isStacked
      ? [...(term ? [wrapped(term, columns, margin)] : []), wrapped(meaning, columns, `${margin}  `)]
      : [wrapped(meaning, columns, margin + padded(term, width))];
  return rows.map((row) => `${linesOf(row).join("\n")}\n`).join("");
}
