import type { Colors } from "./colors.ts";
import { asLines, printable } from "./text.ts";

/** One finding of `doctor`. An `error` keeps virtform from working at all; a `warning` limits what it can do. */
export interface Check {
  name: string;
  status: "ok" | "warning" | "error" | "skipped";
  detail: string;
  remedy?: string | undefined;
}

const COLORS = { ok: "green", warning: "yellow", error: "red", skipped: "dim" } as const;

export function checksText(checks: readonly Check[], colors: Colors): string {
  const width = Math.max(...checks.map(({ name }) => name.length));
  return asLines(
    checks.flatMap(({ name, status, detail, remedy }) => [
      `${colors[COLORS[status]](status.padEnd(8))} ${printable(name.padEnd(width))}  ${printable(detail)}`,
      ...(remedy === undefined ? [] : [`${" ".repeat(width + 11)}${printable(remedy)}`]),
    ]),
  );
}
