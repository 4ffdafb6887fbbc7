import { type Action, type Field, type FieldChange, type FieldValue, titleOf } from "../kinds/change.ts";
import { fits, fitted, padded, widthOf } from "../util/layout.ts";
import { formatSize } from "../util/units.ts";
import type { Colors } from "./colors.ts";
import type { PlanReport, ReportedChange, ReportedObject } from "./report.ts";
import { asLines, printable } from "./text.ts";

const SIGNS: Record<Action, [sign: string, color: "green" | "yellow" | "red" | "cyan"]> = {
  create: ["+", "green"],
  update: ["~", "yellow"],
  adopt: ["~", "cyan"],
  delete: ["-", "red"],
};

/** Longer names and values are not lined up with the rest. */
const WIDEST_NAME = 32;
const WIDEST_VALUE = 44;

export function nameOf(object: ReportedObject): string {
  return printable(object.host === undefined ? titleOf(object) : `${titleOf(object)} on ${object.host}`);
}

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

export const fieldName = (path: string): string => printable(path.replace(/^spec\./, ""));

export function valuesOf({ from, to, unit }: Field): string {
  const isRounded = unit && from !== null && to !== null && formatSize(Number(from)) === formatSize(Number(to));
  const show = (value: FieldValue): string =>
    !unit ? printable(String(value).replaceAll("\n", "\\n")) : isRounded ? `${value} B` : formatSize(Number(value));
  if (from === null || to === null) return (from ?? to) === null ? "" : show(from ?? to);
  return `${show(from)} → ${show(to)}`;
}

interface FieldRow {
  sign: string;
  name: string;
  values: string;
  remark: string;
}

function rowOf(field: Field, remark: string): FieldRow {
  const sign = field.from === null ? "+" : field.to === null ? "-" : " ";
  return { sign, name: fieldName(field.path), values: valuesOf(field), remark };
}

/** In columns. Where those do not fit, what is too long for a line goes on under the field's name. */
function fieldLines(rows: readonly FieldRow[], columns: number): string[] {
  const widest = (cell: "name" | "values", most: number): number =>
    Math.max(0, ...rows.map((row) => widthOf(row[cell])).filter((width) => width <= most));
  const [nameWidth, valueWidth] = [widest("name", WIDEST_NAME), widest("values", WIDEST_VALUE)];
  const aligned = rows.map(({ sign, name, values, remark }) =>
    `  ${sign} ${padded(name, nameWidth)}  ${padded(values, valueWidth)}  ${remark}`.trimEnd(),
  );
  if (aligned.every((line) => fits(line, columns))) return aligned;
  return rows.flatMap(({ sign, name, values, remark }) => {
    const lines = [`  ${sign} ${name}`];
    for (const cell of [values, remark].filter(Boolean)) {
      const joined = `${lines.at(-1)}  ${cell}`;
      if (fits(joined, columns)) lines[lines.length - 1] = joined;
      else lines.push(`      ${cell}`);
    }
    return lines;
  });
}

const because = ({ reason }: Field): string => (reason === undefined ? "" : ` (${printable(reason)})`);

function changeLines(change: ReportedChange, report: PlanReport, colors: Colors, columns: number): string[] {
  const { action, fields, notes = [] } = change;
  const [sign, color] = SIGNS[action];
  const waits = report.pending.some((entry) => nameOf(entry) === nameOf(change));
  const remark = (field: FieldChange): string => {
    if (field.effect === "destructive") return colors.red("lost for good");
    if (field.effect === "live") return action === "create" ? "" : colors.dim("live");
    return (
      colors.yellow(!waits ? "by a restart" : change.kind === "Domain" ? "at next boot" : "at next start") +
      because(field)
    );
  };
  // A new object has no old values, though a field's absence may read as one, such as `tpm: false`.
  const rows = fields.map((field) =>
    action === "create"
      ? { ...rowOf({ ...field, from: null }, remark(field)), sign: " " }
      : rowOf(field, remark(field)),
  );
  const isRecordOnly = action === "update" && fields.length + notes.length === 0;
  return [
    colors[color](`${sign} ${colors.bold(nameOf(change))}${action === "adopt" ? " (adopt)" : ""}`),
    ...fieldLines(rows, columns),
    ...(isRecordOnly ? ["Only the record of what the manifest declares changes."] : notes).map(
      (note) => `    ${colors.dim(printable(note))}`,
    ),
  ];
}

function pendingLines({ pending, changes }: PlanReport, colors: Colors, columns: number): string[] {
  const shown = new Map(changes.map((change) => [nameOf(change), change.fields]));
  return pending.flatMap((entry) => {
    const fields = entry.fields.filter(({ path }) => !shown.get(nameOf(entry))?.some((field) => field.path === path));
    if (fields.length === 0) return [];
    return [
      colors.yellow(`! ${colors.bold(nameOf(entry))} waits for a restart`),
      ...fieldLines(
        fields.map((field) => rowOf(field, because(field).trim())),
        columns,
      ),
    ];
  });
}

export function pendingSentence({ pending }: PlanReport): string {
  const waiting = pending.reduce((sum, { fields }) => sum + fields.length, 0);
  return waiting === 0
    ? ""
    : ` ${count(waiting, "change waits", "changes wait")} for a restart: add --restart to do it now.`;
}

function summaryOf(report: PlanReport): string {
  const { changes, unchanged, held } = report;
  const amounts = Object.keys(SIGNS).map(
    (action) => [changes.filter((change) => change.action === action).length, `to ${action}`] as const,
  );
  const parts = [...amounts, [unchanged, "unchanged"], [held.length, "held"]]
    .filter(([amount]) => amount !== 0)
    .map((part) => part.join(" "));
  const sentences = [changes.length === 0 && "No changes.", parts.length > 0 && `${parts.join(", ")}.`];
  return sentences.filter(Boolean).join(" ") + pendingSentence(report);
}

export function planText(report: PlanReport, colors: Colors, columns: number): string {
  const lines = [
    ...report.changes.flatMap((change) => changeLines(change, report, colors, columns)),
    ...pendingLines(report, colors, columns),
    ...report.held.map((object) => colors.dim(`= ${nameOf(object)} is held, and left alone`)),
  ];
  return fitted(asLines([...lines, ...(lines.length > 0 ? [""] : []), summaryOf(report)]), columns);
}
