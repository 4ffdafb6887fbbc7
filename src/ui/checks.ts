import { type Row, twoColumns } from "../util/layout.ts";
import type { Colors } from "./colors.ts";
import { printable } from "./text.ts";

/** One finding of `doctor`. An `error` keeps virtform from working at all; a `warning` limits what it can do. */
export interface Check {
  name: string;
  status: "ok" | "warning" | "error" | "skipped";
  detail: string;
  remedy?: string | undefined;
}

const COLORS = { ok: "green", warning: "yellow", error: "red", skipped: "dim" } as const;

export function checksText(checks: readonly Check[], colors: Colors, columns: number): string {
  const rows = checks.flatMap(({ name, status, detail, remedy }): Row[] => [
    [`${colors[COLORS[status]](status.padEnd(8))} ${name}`, printable(detail)],
    ...(remedy === undefined ? [] : [["", printable(remedy)] as const]),
  ]);
  return twoColumns(rows, columns);
}
