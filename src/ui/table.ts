import { eastAsianWidth } from "get-east-asian-width";
import { asLines, printable } from "./text.ts";

/** A table in virsh's layout. Without `headings` it has no rule either, as under `--quiet`. */
export function formatTable(headings: readonly string[] | undefined, body: readonly (readonly string[])[]): string {
  const rows = (headings ? [headings, ...body] : body).map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  }
  const pad = (cell: string, column: number): string => cell + " ".repeat((widths[column] ?? 0) - widthOf(cell));
  const lines = rows.map(
    (row) => ` ${row.map((cell, at) => (at < row.length - 1 ? pad(cell, at) : cell)).join("   ")}`,
  );
  if (headings) lines.splice(1, 0, "-".repeat(widths.reduce((sum, width) => sum + width + 3, 0)));
  return asLines(lines);
}

/** Counted a character at a time, as virsh counts: marks and joiners take no room, but a soft hyphen does. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const spacing = [...text.replace(/(?!\u00ad)[\p{Mn}\p{Me}\p{Cf}]/gu, "")];
  return spacing.reduce((width, char) => width + eastAsianWidth(char.codePointAt(0) ?? 0), 0);
}
