import { closeSync, openSync, writeSync } from "node:fs";
import { UserError } from "../../util/errors.ts";
import { systemReason } from "./files.ts";

const levels = ["debug", "info", "notice", "warning", "error"] as const;

/** The log behind `--debug` and `--log`. Callers never pass it an option's value, which may be a password. */
export class Log {
  private readonly file: number | undefined;

  constructor(
    private readonly least: number,
    path: string | undefined,
  ) {
    try {
      this.file = path === undefined ? undefined : openSync(path, "a", 0o600);
    } catch (error) {
      throw new UserError(`Failed to open the log file '${path}': ${systemReason(error)}`);
    }
  }

  write(level: (typeof levels)[number], text: string): void {
    if (levels.indexOf(level) < this.least) return;
    // Errors reach standard error by themselves.
    if (level !== "error") process.stderr.write(`${level}: ${text}\n`);
    if (this.file === undefined) return;
    writeSync(this.file, `[${new Date().toISOString()} virtform ${process.pid}] ${level.toUpperCase()} ${text}\n`);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }
}
