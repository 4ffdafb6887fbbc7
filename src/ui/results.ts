import type { Action } from "../kinds/change.ts";
import { quoteWord } from "../util/quote.ts";
import type { Colors } from "./colors.ts";
import { fieldName, nameOf, pendingSentence } from "./plan.ts";
import type { ApplyReport, ReportedResult } from "./report.ts";
import { formatTable } from "./table.ts";
import { asLines, printable } from "./text.ts";

const PAST: Record<Action, string> = { create: "created", update: "updated", adopt: "adopted", delete: "deleted" };

const LONGEST_WORD = 60;

/** A step as a short command line. */
export function stepText(argv: readonly string[]): string {
  const words = argv
    .filter((word) => word !== "/dev/stdin")
    .map((word) => (word.length > LONGEST_WORD ? "…" : quoteWord(word)));
  return printable(words.join(" "));
}

/** One line on how a change ended. */
export function resultLine(result: ReportedResult, colors: Colors): string {
  const { status, action, reason = "", nextStep = [] } = result;
  const name = nameOf(result);
  const why = printable(reason.trim().replace(/\s*\n\s*/g, " "));
  if (status === "done") return `${colors.green(PAST[action])} ${name}`;
  if (status === "failed") return `${colors.red("failed")} ${name}, at ${stepText(nextStep)}: ${why}`;
  return status === "skipped"
    ? `${colors.yellow("skipped")} ${name}: ${why}`
    : `${colors.yellow("stopped")} ${name}, before the end of ${stepText(nextStep)}`;
}

/** The table that apply ends with. */
export function guestsText({ guests }: ApplyReport, columns: number): string {
  if (guests.length === 0) return "";
  const hasHosts = guests.some(({ host }) => host !== undefined);
  const rows = guests.map(({ name, host = "-", state, addresses }) => [
    name,
    ...(hasHosts ? [host] : []),
    state,
    addresses.join(", ") || "-",
  ]);
  return `\n${formatTable(["Guest", ...(hasHosts ? ["Host"] : []), "State", "Addresses"], rows, { columns })}`;
}

export function applyText(report: ApplyReport, colors: Colors): string {
  const { results, pending, changes } = report;
  const undone = results.filter(({ status }) => status !== "done");
  const planned = new Map(changes.map((change) => [nameOf(change), change.fields]));
  const deferred = pending.flatMap((entry) =>
    entry.fields
      .filter(({ path }) => planned.get(nameOf(entry))?.some((field) => field.path === path && field.effect === "live"))
      .map(
        ({ path, reason = "" }) =>
          `${colors.yellow("pending")} ${nameOf(entry)}: ${fieldName(path)} could not change live: ${printable(reason)}`,
      ),
  );
  const words = results.map(({ status, action }) => (status === "done" ? PAST[action] : status));
  const tally = [...Object.values(PAST), "failed", "skipped", "stopped"]
    .map((word) => [words.filter((other) => other === word).length, word] as const)
    .filter(([amount]) => amount > 0)
    .map((part) => part.join(" "));
  const opening = undone.some(({ status }) => status === "stopped")
    ? "Interrupted"
    : undone.length > 0
      ? "Not finished"
      : "Done";
  const advice = undone.length > 0 ? " Run it again to carry on." : "";
  return asLines([
    ...undone.map((result) => resultLine(result, colors)),
    ...deferred,
    `${opening}: ${tally.join(", ")}.${advice}${pendingSentence(report)}`,
  ]);
}
