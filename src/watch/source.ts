import { ManifestError, type Problem } from "../manifest/problems.ts";
import type { Stack } from "../manifest/types.ts";
import { misspellings } from "../reconcile/spelling.ts";
import { count } from "../ui/plan.ts";
import { messageOf } from "../util/errors.ts";
import { Limiter } from "../util/limiter.ts";
import { FileWatcher } from "./files.ts";
import { footprintOf, signatureOf } from "./footprint.ts";
import { type Log, Notes } from "./journal.ts";

/** Files are read once they have been quiet for this long, or have not been for `LONGEST_MS`. */
const QUIET_MS = 100;
const LONGEST_MS = 2000;

export interface SourceListener {
  /** Takes a good reading. If it throws, the reading counts as invalid. */
  accept(stack: Stack, cause: string): void;
  rejected(): void;
}

/** What would make a reading dangerous to act on, although it is valid. */
function doubtsAbout(next: Stack, last: Stack): Problem[] {
  const emptied = next.emptyFiles.filter(
    (path) =>
      !last.emptyFiles.includes(path) && last.files.some((file) => file === path || file.startsWith(`${path}/`)),
  );
  if (emptied.length > 0)
    return emptied.map((path) => ({
      message: `${path} has become empty, and may be half written. Fill it, or remove it.`,
    }));
  // As when the Stack's own file is missing for a moment.
  const isSame = next.name === last.name && next.uri === last.uri && !next.hosts === !last.hosts;
  return isSame
    ? []
    : [
        {
          message: "The Stack's name or uri has changed, or it has gained or lost hosts. Restart watch to accept that.",
        },
      ];
}

/** The manifests, read again whenever their files change. */
export class Source {
  /** Whether the last reading was good. */
  isValid = false;
  private last: Stack | undefined;
  private files: readonly string[] = [];
  private signature = "";
  private timer: NodeJS.Timeout | undefined;
  private stirredAt: number | undefined;
  private isClosed = false;
  private readonly turns = new Limiter(1);
  private readonly notes: Notes;
  private readonly watcher: FileWatcher;

  constructor(
    private readonly paths: readonly string[],
    private readonly load: () => Promise<Stack>,
    private readonly listener: SourceListener,
    private readonly log: Log,
  ) {
    this.notes = new Notes(log);
    const trouble = new Notes(log);
    this.watcher = new FileWatcher(
      () => this.stir(),
      (reason) =>
        trouble.set([{ event: "warning", message: `file changes may be seen only by the full pass: ${reason}` }]),
    );
  }

  /** Whether the files are known to say what the last good reading says. */
  get isCurrent(): boolean {
    return this.isValid && this.stirredAt === undefined;
  }

  /** Reads the files if they have changed, or if there is another `cause`. It throws only before any good reading. */
  refresh(cause?: string): Promise<void> {
    return this.turns.run(async () => {
      if (this.isClosed) return;
      const before = footprintOf(this.paths, this.files);
      const signature = signatureOf(before);
      // A failed reading may have been the file system's fault, which leaves no trace in the files.
      if (cause === undefined && signature === this.signature && this.isValid) return this.watcher.cover(before);
      this.signature = signature;
      const known = this.files;
      const reading = await this.read();
      // A reading that overlaps a write may be a mixture of two versions.
      if (signatureOf(footprintOf(this.paths, known)) !== signature) this.stir();
      else this.judge(reading, cause ?? "the manifests changed");
      const footprint = footprintOf(this.paths, this.files);
      if (this.stirredAt === undefined && this.last === reading) this.signature = signatureOf(footprint);
      await this.watcher.cover(footprint);
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.turns.run(() => this.watcher.close());
  }

  private stir(): void {
    if (this.isClosed) return;
    const now = performance.now();
    this.stirredAt ??= now;
    if (now - this.stirredAt >= LONGEST_MS) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.stirredAt = undefined;
      this.refresh().catch((error) => this.reject([{ message: messageOf(error) }]));
    }, QUIET_MS);
  }

  private async read(): Promise<Stack | Problem[]> {
    try {
      const stack = await this.load();
      this.files = stack.files;
      const problems = [...misspellings(stack.objects), ...(this.last ? doubtsAbout(stack, this.last) : [])];
      return problems.length > 0 ? problems : stack;
    } catch (error) {
      if (!(error instanceof ManifestError)) return [{ message: messageOf(error) }];
      this.files = error.files;
      return error.problems;
    }
  }

  private judge(reading: Stack | Problem[], cause: string): void {
    if (Array.isArray(reading)) {
      this.reject(reading);
      return;
    }
    try {
      this.listener.accept(reading, cause);
    } catch (error) {
      if (!this.last) throw error;
      this.reject([{ message: messageOf(error) }]);
      return;
    }
    this.last = reading;
    this.isValid = true;
    this.log({
      event: "loaded",
      message: `the stack ${reading.name} has ${count(reading.objects.length, "object")}`,
      cause,
    });
    this.notes.set(reading.warnings.map((warning) => ({ event: "warning", ...warning })));
  }

  private reject(problems: readonly Problem[]): void {
    this.isValid = false;
    const upshot = this.last
      ? "the last good manifests stay in force, and nothing is pruned"
      : "nothing is done until the manifests are valid";
    this.notes.set([
      ...problems.map((problem) => ({ event: "invalid" as const, ...problem })),
      { event: "warning", message: upshot },
    ]);
    this.listener.rejected();
  }
}
