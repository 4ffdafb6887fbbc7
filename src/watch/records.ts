import { Backoff } from "./backoff.ts";
import { type Log, Notes } from "./journal.ts";

/** A guest that stays up for this long has not crashed soon after its start. */
const STABLE_MS = 60_000;

export const STATES = ["in sync", "drifted", "held", "busy", "waiting", "refused", "failing", "missing"] as const;

export type State = (typeof STATES)[number];

/** What is remembered of an object between passes. None of it says what the host looks like. */
export class ObjectRecord {
  /** Undefined until its first pass. */
  state: State | undefined;
  /** Since when good manifests have said what they now say of it, or nothing. */
  since = performance.now();
  /** It was seen to migrate to another host. */
  hasLeft = false;
  readonly notes: Notes;
  readonly failures = new Backoff();
  /** Starts: a guest that keeps dying. */
  readonly starts = new Backoff({ free: 2, forgetAfter: STABLE_MS });
  /** Updates with no clean pass between them: another program undoes them, or they do not take. */
  readonly updates = new Backoff({ free: 2, forgetAfter: STABLE_MS });

  constructor(log: Log) {
    this.notes = new Notes(log);
  }

  get notBefore(): number {
    return Math.max(this.failures.until, this.starts.until, this.updates.until);
  }

  /** Whether what depends on it may go ahead. */
  get isReady(): boolean {
    return this.state === "in sync" || this.state === "held" || this.state === "busy";
  }

  forgive(): void {
    for (const backoff of [this.failures, this.starts, this.updates]) backoff.reset();
  }
}
