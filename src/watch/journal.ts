import type { Action, Field } from "../kinds/change.ts";
import type { SourceLocation } from "../manifest/problems.ts";
import type { ReportedObject, ResultStatus } from "../ui/report.ts";
import { printable } from "../ui/text.ts";

const LEVELS = {
  loaded: "info",
  invalid: "error",
  connected: "info",
  unreachable: "error",
  listening: "info",
  action: "info",
  failed: "error",
  drift: "warning",
  refused: "error",
  waiting: "info",
  missing: "info",
  held: "info",
  pending: "info",
  backoff: "warning",
  warning: "warning",
  error: "error",
  stopping: "info",
} as const;

/** One line of the log. Programs read it under `--json`: fields may be added, never changed or removed. */
export interface Entry extends Partial<ReportedObject> {
  event: keyof typeof LEVELS;
  /** The whole of it in words, except for its cause. */
  message: string;
  cause?: string;
  action?: Action;
  status?: ResultStatus;
  fields?: Field[];
  /** In seconds. */
  retryIn?: number;
  location?: SourceLocation;
}

export type Log = (entry: Entry) => void;

export interface Line extends Entry {
  time: string;
  level: (typeof LEVELS)[Entry["event"]];
}

export function stamped(entry: Entry): Line {
  return { time: new Date().toISOString(), level: LEVELS[entry.event], ...entry };
}

/** Always one line, whatever a name or an error holds. */
export function lineText({ time, level, message, cause, location }: Line): string {
  const place = location ? `${location.file}:${location.line}:${location.column}: ` : "";
  const text = `${place}${message}${cause === undefined ? "" : ` [${cause}]`}`;
  return `${time} ${level.padEnd(7)} ${printable(text.trim().replace(/\s*\n\s*/g, " "))}\n`;
}

/** Logs what has lasted since last time only once. */
export class Notes {
  private said = new Set<string>();

  constructor(private readonly log: Log) {}

  /** Says those of `entries` that are new, and forgets the rest. */
  set(entries: readonly Entry[]): void {
    for (const entry of entries) if (!this.said.has(identity(entry))) this.log(entry);
    this.said = new Set(entries.map(identity));
  }

  isSameAs(entries: readonly Entry[]): boolean {
    const identities = new Set(entries.map(identity));
    return identities.size === this.said.size && [...identities].every((known) => this.said.has(known));
  }
}

/** Without the line number, which moves with every edit above it. */
const identity = ({ event, message, location }: Entry): string => `${event} ${location?.file} ${message}`;
