import { keyOf, titleOf } from "../kinds/change.ts";
import type { Outcome, Permissions } from "../kinds/kind.ts";
import type { Connection } from "../libvirt/index.ts";
import type { HostPlan } from "../reconcile/plan.ts";
import { onHost } from "../reconcile/stack.ts";
import { messageOf } from "../util/errors.ts";
import type { Declared } from "./declared.ts";
import { about, remarksOn, seconds } from "./entries.ts";
import { type Entry, type Log, Notes } from "./journal.ts";
import { Link, type LinkSettings } from "./link.ts";
import { Pass, type Verdict } from "./pass.ts";
import { Planner } from "./planner.ts";
import { type Batch, WorkQueue } from "./queue.ts";
import { ObjectRecord } from "./records.ts";
import type { Source } from "./source.ts";
import { type HostEvent, MIGRATED_AWAY } from "./triggers.ts";

/** How soon to look again at an object that it is not yet safe to touch. */
const DOUBT_MS = 1000;

export interface ControllerSettings extends LinkSettings {
  permissions: Permissions;
  dryRun: boolean;
  pruneAfterMs: number;
}

/** What a host's controller knows of the rest. */
export interface Surroundings {
  settings: ControllerSettings;
  log: Log;
  source: Pick<Source, "isValid" | "isCurrent">;
  /** Every host's controller. */
  all(): Iterable<Controller>;
}

/** Keeps one host as declared. Everything that happens only marks keys dirty, and each pass reads the host anew. */
export class Controller {
  readonly link: Link;
  /** One for each selected object, and for each that is to be pruned. */
  readonly records = new Map<string, ObjectRecord>();
  readonly counts = { events: 0, passes: 0, fullPasses: 0 };
  private readonly queue: WorkQueue;
  private readonly planner: Planner;
  /** Those that wait for another object, or that a change to one may help. */
  private readonly stalled = new Set<string>();
  private readonly work = new Set<Promise<unknown>>();
  private readonly stopping = new AbortController();
  private readonly linkNotes: Notes;
  private readonly passNotes: Notes;
  private readonly notices = new Set<string>();
  private wakings = 0;
  private isInspecting = false;
  private nextInspection: string | undefined;

  constructor(
    public declared: Declared,
    private readonly around: Surroundings,
  ) {
    this.linkNotes = new Notes(around.log);
    this.passNotes = new Notes(around.log);
    this.planner = new Planner(around.settings.permissions);
    this.queue = new WorkQueue({
      notBefore: (key) => this.records.get(key)?.notBefore ?? 0,
      take: (batch) => this.track(this.pass(batch)),
    });
    this.link = new Link(declared.target.uri, around.settings, {
      connected: () => this.connected(),
      lost: (reason) => this.lost(reason),
      happened: (event) => this.happened(event),
    });
    for (const key of declared.selected.keys()) this.recordOf(key);
  }

  update(declared: Declared, cause: string): void {
    const earlier = this.declared;
    this.declared = declared;
    for (const key of declared.changedSince(earlier)) {
      const record = Object.assign(this.recordOf(key), { since: performance.now() });
      // An edit does not bring back a guest that runs elsewhere. Declaring it anew does.
      if (!earlier.selected.has(key)) record.hasLeft = false;
      record.forgive();
      this.markDependants(key, cause);
      this.queue.add(key, cause);
    }
    for (const key of earlier.selected.keys()) if (!declared.selected.has(key)) this.records.delete(key);
    this.inspect(cause);
  }

  /** The manifests could not be read, so every grace period starts over. */
  doubt(): void {
    for (const [key, record] of this.records) {
      if (this.declared.selected.has(key)) record.since = performance.now();
      else this.records.delete(key);
    }
  }

  /** Looks at every object now, whatever has failed before. */
  retryAll(cause: string): void {
    for (const [key, record] of this.records) {
      record.forgive();
      this.queue.add(key, cause);
    }
  }

  /** The full pass. It takes no key and writes nothing: it marks what needs a pass, so it holds nothing up. */
  inspect(cause: string): void {
    const { connection, background } = this.link;
    const { declared } = this;
    this.nextInspection = this.isInspecting ? cause : undefined;
    if (this.isInspecting || !connection || !background || !declared.target.chosen || this.stopping.signal.aborted)
      return;
    this.isInspecting = true;
    const isCalm = (key: string): boolean => this.records.get(key)?.state === "in sync";
    const inspection = this.heed(connection, this.planner.planAll(background, declared, isCalm)).then(
      ({ outcomes }) => {
        this.counts.fullPasses++;
        this.passNotes.set([]);
        if (declared === this.declared) this.markFindings(outcomes, cause);
      },
      (error) => {
        if (connection !== this.link.connection) return;
        this.passNotes.set([this.ofHost("error", `the full pass failed: ${messageOf(error)}`)]);
        // Passes can tell the object that is at fault from the others.
        for (const key of this.records.keys()) if (!this.queue.isDirty(key)) this.queue.add(key, cause);
      },
    );
    void inspection.finally(() => {
      this.isInspecting = false;
      if (this.nextInspection !== undefined) this.inspect(this.nextInspection);
    });
  }

  /** Starts no more steps, and waits for those in flight. */
  async drain(): Promise<void> {
    this.stopping.abort();
    this.queue.setOpen(false);
    while (this.work.size > 0) await Promise.allSettled(this.work);
  }

  private ofHost(event: Entry["event"], message: string): Entry {
    const { target } = this.declared;
    return { event, host: target.name, ...onHost({ message }, target) };
  }

  private connected(): void {
    if (this.stopping.signal.aborted) return;
    this.linkNotes.set([this.ofHost("connected", "connected to libvirt")]);
    this.planner.bystanders.clear();
    this.queue.setOpen(true);
    this.retryAll("connected");
    if (this.declared.mayPrune) this.inspect("connected");
    for (const other of this.around.all()) if (other !== this) other.wake(true, "another host connected");
  }

  private lost(reason: string): void {
    this.queue.setOpen(false);
    this.linkNotes.set([this.ofHost("unreachable", reason)]);
  }

  private happened(event: HostEvent): void {
    const key = keyOf(event);
    const cause = `event: ${event.what}`;
    this.counts.events++;
    const record = this.records.get(key);
    if (record && (event.what === MIGRATED_AWAY || event.what === "started"))
      record.hasLeft = event.what === MIGRATED_AWAY;
    if (event.kind === "Domain") this.planner.bystanders.forget(event.name);
    else this.markDependants(key, `event: ${titleOf(event)} ${event.what}`);
    // A domain's host is to hear of it wherever it turns up.
    for (const controller of event.kind === "Domain" ? this.around.all() : [this]) {
      if (controller.records.has(key)) controller.queue.add(key, cause);
    }
  }

  private markDependants(key: string, cause: string): void {
    for (const dependant of this.declared.dependantsOf(key)) this.queue.add(dependant, cause);
  }

  private markFindings(outcomes: readonly Outcome[], cause: string): void {
    const { target } = this.declared;
    const now = performance.now();
    for (const outcome of outcomes) {
      const key = keyOf(outcome.ref);
      const record = this.records.get(key);
      if (!record) {
        if (!this.around.source.isValid) continue;
        const wait = this.around.settings.pruneAfterMs;
        Object.assign(this.recordOf(key), { since: now, state: "missing" });
        this.around.log(
          about("missing", outcome.ref, target, `is in no manifest, and is due to be pruned in ${seconds(wait)}`),
        );
        this.queue.add(key, "it is in no manifest", wait);
        continue;
      }
      const isQuiet =
        outcome.changes.length === 0 && record.isReady && record.notes.isSameAs(remarksOn(outcome, target));
      if (!isQuiet && !this.queue.isDirty(key)) this.queue.add(key, cause);
    }
  }

  private recordOf(key: string): ObjectRecord {
    const record = this.records.get(key) ?? new ObjectRecord(this.around.log);
    this.records.set(key, record);
    return record;
  }

  private graceLeft(key: string): number {
    const since = this.records.get(key)?.since ?? performance.now();
    const left = Math.max(0, since + this.around.settings.pruneAfterMs - performance.now());
    return this.around.source.isCurrent ? left : Math.max(left, DOUBT_MS);
  }

  private async heed(connection: Connection, planning: Promise<HostPlan>): Promise<HostPlan> {
    // A lost connection is to be reported as that, and not as a failure of each object.
    const plan = await this.link.attend(planning).finally(() => this.link.isAlive(connection));
    for (const notice of plan.notices) {
      if (!this.notices.has(notice)) this.around.log(this.ofHost("warning", notice));
      this.notices.add(notice);
    }
    return plan;
  }

  private track<T>(work: Promise<T>): Promise<T> {
    this.work.add(work);
    return this.link.attend(work).finally(() => this.work.delete(work));
  }

  private waitBefore(key: string): number {
    if (!this.declared.selected.has(key)) return this.graceLeft(key);
    // Its old host may still be creating or starting it, from the manifests as they were.
    const isLeaving = ({ queue, declared }: Controller): boolean => queue.isTaken(key) && !declared.keys.has(key);
    return [...this.around.all()].some(isLeaving) ? DOUBT_MS : 0;
  }

  private async pass(batch: Batch): Promise<void> {
    const { connection } = this.link;
    const { declared, around } = this;
    const due = new Map<string, string>();
    for (const [key, cause] of batch) {
      const wait = this.waitBefore(key);
      if (this.records.has(key) && (wait > 0 || !connection)) this.queue.add(key, cause, wait);
      else if (this.records.has(key)) due.set(key, cause);
      if (!due.has(key)) this.queue.release(key);
    }
    if (!connection || due.size === 0) return;
    this.counts.passes++;
    const { wakings } = this;
    const pass = new Pass(due, {
      connection,
      target: declared.target,
      log: around.log,
      dryRun: around.settings.dryRun,
      signal: this.stopping.signal,
      isLost: () => connection !== this.link.connection,
      plan: (keys) => this.heed(connection, this.planner.planSome(connection, declared, keys)),
      recordOf: (key) => this.records.get(key) ?? new ObjectRecord(around.log),
      graceLeft: (key) => (declared === this.declared ? this.graceLeft(key) : DOUBT_MS),
      isReady: (key) => this.isReady(key),
      peer: (name) => [...around.all()].find((other) => other.declared.target.name === name)?.link.connection,
      // What it waits for may have become ready while it was being planned.
      settle: (key, verdict) => this.settle(key, due.get(key) ?? "", verdict, wakings !== this.wakings),
    });
    for (const run of await pass.start()) void this.track(run);
  }

  private isReady(key: string): boolean {
    const owners = this.records.has(key) ? [this] : key.startsWith("Domain/") ? [...this.around.all()] : [];
    return owners.every(({ records, queue, link, declared }) => {
      const record = records.get(key);
      return (
        !record ||
        !declared.selected.has(key) ||
        (record.isReady && !queue.isTaken(key) && link.connection !== undefined)
      );
    });
  }

  private settle(key: string, cause: string, { state, again, acted = false }: Verdict, mayBeStale: boolean): void {
    const record = this.records.get(key);
    if (record && state) record.state = state;
    if (state === "in sync" && !acted && !this.declared.selected.has(key)) this.records.delete(key);
    if (state === "waiting" || state === "refused") this.stalled.add(key);
    else this.stalled.delete(key);

    const delay = again ?? (state === "waiting" && mayBeStale ? 0 : undefined);
    if (delay !== undefined && !this.queue.isDirty(key))
      this.queue.add(key, state === "failing" ? "retry" : cause, delay);
    this.queue.release(key);
    if (!record?.isReady) return;
    for (const controller of this.around.all()) controller.wake(acted, `${key.replace("/", " ")} is ready`);
  }

  /** Looks again at what waits, and after a change at what was refused too. */
  private wake(hasChanged: boolean, cause: string): void {
    this.wakings++;
    for (const key of this.stalled) {
      if (!hasChanged && this.records.get(key)?.state === "refused") continue;
      this.stalled.delete(key);
      this.queue.add(key, cause);
    }
  }
}
