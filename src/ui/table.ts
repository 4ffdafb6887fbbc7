import stringWidth from "string-width";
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

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}
