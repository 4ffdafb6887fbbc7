import { UserError } from "../util/errors.ts";
import { fitted } from "../util/layout.ts";

export interface SourceLocation {
  file: string;
  /** Lines and columns count from 1. */
  line: number;
  column: number;
  /** How many characters to underline. */
  length?: number;
  /** The line itself. Absent where it may hold a secret. */
  text?: string;
}

export interface Problem {
  message: string;
  location?: SourceLocation;
}

const EXCERPT_WIDTH = 120;

function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => (character === "\t" ? " " : "\ufffd"));
}

function excerpt({ line, column, length = 1 }: SourceLocation, text: string, columns: number): string {
  const gutter = " ".repeat(String(line).length);
  const width = Math.max(1, Math.min(EXCERPT_WIDTH, columns - `  ${gutter} | ……`.length));
  const start = column + length > width ? Math.max(0, column - 1 - Math.floor(width / 3)) : 0;
  const shown = text.slice(start, start + width);
  const lead = start > 0 ? "…" : "";
  const rest = start + width < text.length ? "…" : "";
  const offset = column - 1 - start;
  const carets = "^".repeat(Math.max(1, Math.min(length, shown.length - offset)));
  return `  ${line} | ${lead}${shown}${rest}\n  ${gutter} | ${" ".repeat(lead.length + offset)}${carets}`;
}

/** `file:line:col: message`, then the line with carets under the place. */
export function formatProblem({ message, location }: Problem, columns = Number.POSITIVE_INFINITY): string {
  const place = location ? `${location.file}:${location.line}:${location.column}: ` : "";
  const heading = fitted(printable(place + message), columns);
  return location?.text === undefined ? heading : `${heading}\n${printable(excerpt(location, location.text, columns))}`;
}

/** Everything that is wrong with a set of manifests. */
export class ManifestError extends UserError {
  override name = "ManifestError";
  readonly problems: Problem[];
  /** The files that were read or tried, so that a watcher can tell when to try again. */
  readonly files: string[];

  constructor(problems: Problem[], files: string[] = []) {
    super(problems.map((problem) => formatProblem(problem)).join("\n"));
    this.problems = problems;
    this.files = files;
  }
}
