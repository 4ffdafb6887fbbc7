import { fits, padded, type Row, widthOf, wrapped } from "../util/layout.ts";
import { asLines, printable } from "./text.ts";

type Cells = readonly string[];

/**
 * A table in virsh's layout. When `quiet`, it has no headings and no rule. If it is wider than `columns`, each row
 * becomes a paragraph instead.
 */
export function formatTable(
  headings: Cells,
  body: readonly Cells[],
  { quiet = false, columns = Infinity } = {},
): string {
  const cells = body.map((row) => row.map(printable));
  const rows = quiet ? cells : [headings, ...cells];
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  }
  const lines = rows.map(
    (row) => ` ${row.map((cell, at) => (at < row.length - 1 ? padded(cell, widths[at] ?? 0) : cell)).join("   ")}`,
  );
  if (cells.length > 0 && !lines.every((line) => fits(line, columns))) {
    return cells.map((row) => paragraph(headings, row, columns)).join("\n");
  }
  const width = widths.reduce((sum, each) => sum + each + 3, 0);
  if (!quiet) lines.splice(1, 0, "-".repeat(Math.min(width, columns)));
  return asLines(lines);
}

/** A line for each cell that is not just a dash. */
function paragraph(headings: Cells, row: Cells, columns: number): string {
  const filled = headings.map((heading, at): Row => [heading, row[at] ?? "-"]).filter(([, cell]) => cell !== "-");
  const width = Math.max(...filled.map(([heading]) => heading.length));
  return asLines(filled.map(([heading, cell]) => wrapped(cell, columns, ` ${heading.padEnd(width)}  `)));
}
