import { columnsOf, fitted } from "../util/layout.ts";

const REDRAW_MS = 120;
const HEARTBEAT_MS = 10_000;
const MOST_ROWS = 6;
const BAR_WIDTH = 20;

interface Task {
  label: string;
  started: number;
  fraction?: number;
}

/** Shows what is in flight: redrawn in place on a terminal, and elsewhere as a plain line now and then. */
export class Progress {
  private readonly tasks = new Map<unknown, Task>();
  private readonly timer: NodeJS.Timeout;
  private readonly redraws: boolean;
  private drawnRows = 0;

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.redraws = stream.isTTY === true && process.env.TERM !== "dumb";
    this.timer = setInterval(
      () => (this.redraws ? this.draw() : this.heartbeat()),
      this.redraws ? REDRAW_MS : HEARTBEAT_MS,
    ).unref();
  }

  start(id: unknown, label: string): void {
    this.tasks.set(id, { label, started: Date.now() });
  }

  advance(id: unknown, fraction: number): void {
    const task = this.tasks.get(id);
    if (task) task.fraction = Math.min(1, Math.max(0, fraction));
  }

  end(id: unknown): void {
    this.tasks.delete(id);
  }

  /** Prints text that stays. */
  log(text: string): void {
    this.stream.write(this.erase() + fitted(text, columnsOf(this.stream)));
  }

  close(): void {
    clearInterval(this.timer);
    if (this.drawnRows > 0) this.log("");
  }

  private erase(): string {
    const rows = this.drawnRows;
    this.drawnRows = 0;
    return rows === 0 ? "" : `\x1b[${rows}F\x1b[J`;
  }

  private draw(): void {
    const tasks = [...this.tasks.values()];
    const rows = tasks.slice(0, MOST_ROWS).map((task) => `  ${elapsed(task).padStart(4)} ${bar(task)}${task.label}`);
    if (tasks.length > MOST_ROWS) rows.push(`  and ${tasks.length - MOST_ROWS} more`);
    // With wrapping off, a row is one line however narrow the terminal is.
    this.stream.write(this.erase() + (rows.length === 0 ? "" : `\x1b[?7l${rows.join("\n")}\n\x1b[?7h`));
    this.drawnRows = rows.length;
  }

  private heartbeat(): void {
    const slow = [...this.tasks.values()].filter(({ started }) => Date.now() - started >= HEARTBEAT_MS / 2);
    for (const task of slow.slice(0, MOST_ROWS)) {
      const share = task.fraction === undefined ? "" : `, ${Math.floor(task.fraction * 100)}%`;
      this.log(`working on ${task.label} (${elapsed(task)}${share})\n`);
    }
  }
}

function elapsed({ started }: Task): string {
  return `${Math.floor((Date.now() - started) / 1000)}s`;
}

function bar({ fraction }: Task): string {
  if (fraction === undefined) return "";
  return `[${"#".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH)}] ${String(Math.floor(fraction * 100)).padStart(3)}% `;
}
