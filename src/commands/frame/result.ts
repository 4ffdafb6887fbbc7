import { formatTable } from "../../ui/table.ts";
import { asLines } from "../../ui/text.ts";
import { fitted } from "../../util/layout.ts";

export interface Style {
  /** `--quiet`: no confirmations and no table headings. */
  quiet: boolean;
  /** The width to fit. It has no limit in a pipe, or for a command that must print what virsh prints. */
  columns: number;
}

/** What a command found or did. `--json` prints `data`; otherwise the text is rendered from it. */
export interface Result {
  data: unknown;
  /** Ends with a newline, unless virsh's does not. */
  text(style: Style): string;
  /** The text has colours of our own, and has made all else in it printable. */
  colored?: boolean;
  /** 0 unless given. */
  exitStatus?: number;
}

export function result<Data>(data: Data, render: (data: Data, style: Style) => string): Result {
  return { data, text: (style) => render(data, style) };
}

/** Success with no text. */
export function done(data: object = {}): Result {
  return result(data, () => "");
}

/** A confirmation, which `--quiet` leaves out. */
export function message(text: string, data: object = {}): Result {
  return result({ ...data, message: text }, (_, { quiet, columns }) => (quiet ? "" : fitted(`${text}\n`, columns)));
}

/** A confirmation that virsh prints without a newline. */
export function bareMessage(text: string, data: object = {}): Result {
  return result({ ...data, message: text }, (_, { quiet }) => (quiet ? "" : text));
}

/** One value on a line of its own, such as a name or a path. */
export function single(key: string, value: string | number | bigint): Result {
  return result({ [key]: value }, () => `${value}\n`);
}

/** An XML document, printed as libvirt gave it. */
export function xmlDocument(xml: string): Result {
  return result({ xml }, () => xml);
}

type Cell = string | number | bigint;

/** For each heading, how to show a row's cell. A column that is `false` or undefined is left out. */
export type Columns<Row> = Record<string, ((row: Row) => Cell) | false | undefined>;

function tableText<Row>(rows: readonly Row[], columns: Columns<Row>, style: Style): string {
  const shown = Object.entries(columns).flatMap(([heading, cell]) => (cell ? [{ heading, cell }] : []));
  const body = rows.map((row) => shown.map(({ cell }) => String(cell(row))));
  return formatTable(
    shown.map(({ heading }) => heading),
    body,
    style,
  );
}

export function table<Row>(rows: readonly Row[], columns: Columns<Row>): Result {
  return result(rows, (data, style) => tableText(data, columns, style));
}

/** A table, or when there are no rows a remark that `--quiet` leaves out. */
export function tableOr<Row>(remark: string, rows: readonly Row[], columns: Columns<Row>): Result {
  return rows.length > 0 ? table(rows, columns) : { ...bareMessage(remark), data: rows };
}

/** One line for each row, as with `--name`. */
export function lines<Row>(rows: readonly Row[], line: (row: Row) => string): Result {
  return result(rows, (data) => asLines(data.map(line)));
}

/** `Label:   value` lines, with labels padded to `width` and then one space. An undefined value has no line. */
export function info<Data>(data: Data, fields: (data: Data) => Record<string, Cell | undefined>, width = 15): Result {
  return result(data, () =>
    asLines(
      Object.entries(fields(data))
        .filter(([, value]) => value !== undefined)
        .map(([label, value]) => `${`${label}:`.padEnd(width)} ${value}`),
    ),
  );
}
