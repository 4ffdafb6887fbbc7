import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { UserError } from "../util/errors.ts";

const MOST_LINES = 500_000;

/** The lines typed in this shell and earlier ones. Each is appended at once, so that two shells lose nothing. */
export class History {
  readonly newestFirst: string[] = [];
  private readonly path = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "virtform", "history");
  private readonly size: number;

  constructor() {
    const size = process.env.VIRSH_HISTSIZE || "500";
    if (!/^\d+$/.test(size) || Number(size) > MOST_LINES) {
      throw new UserError(`VIRSH_HISTSIZE must be a number from 0 to ${MOST_LINES}, not '${size}'`);
    }
    this.size = Number(size);
    if (this.size === 0) return;
    ifPossible(() => {
      const saved = readFileSync(this.path, "utf8").split("\n").filter(Boolean);
      const kept = saved.slice(-this.size);
      for (const line of kept.toReversed()) this.newestFirst.push(line);
      if (kept.length < saved.length) writeFileSync(this.path, `${kept.join("\n")}\n`);
    });
  }

  /** A line that starts with a space is not kept, which is a way to type a password. */
  add(line: string): void {
    if (this.size === 0 || !/^\S/.test(line) || line === this.newestFirst[0]) return;
    this.newestFirst.unshift(line);
    this.newestFirst.splice(this.size);
    ifPossible(() => {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      appendFileSync(this.path, `${line}\n`, { mode: 0o600 });
    });
  }
}

function ifPossible(useFile: () => void): void {
  try {
    useFile();
  } catch {
    // There is no file at first, and a read-only home is no reason to refuse a shell.
  }
}
