import { type Change, keyOf } from "../kinds/change.ts";
import type { Outcome } from "../kinds/kind.ts";
import { type Connection, isLibvirtError } from "../libvirt/index.ts";
import { type ChangeResult, execute } from "../reconcile/execute.ts";
import { orderSteps } from "../reconcile/graph.ts";
import type { Target } from "../reconcile/hosts.ts";
import type { HostPlan } from "../reconcile/plan.ts";
import { changesOf } from "../reconcile/stack.ts";
import { messageOf } from "../util/errors.ts";
import { DEPARTED, spareBusyGuests, whyBusy } from "./busy.ts";
import { about, driftEntry, pendingEntries, remarksOn, resultEntry, seconds } from "./entries.ts";
import type { Entry, Log } from "./journal.ts";
import type { Batch } from "./queue.ts";
import type { ObjectRecord, State } from "./records.ts";

/** Not every job ends with an event, and a host that comes back to life has none. */
const LOOK_AGAIN_MS = 2000;

/** How a pass leaves an object. */
export interface Verdict {
  /** Undefined if the pass learnt nothing. */
  state?: State;
  /** When to look again without being told to, in milliseconds. */
  again?: number;
  /** The host was written to. */
  acted?: boolean;
}

/** What a pass needs of its controller. */
export interface PassContext {
  connection: Connection;
  target: Target;
  log: Log;
  dryRun: boolean;
  signal: AbortSignal;
  isLost(): boolean;
  plan(keys: ReadonlySet<string>): Promise<HostPlan>;
  recordOf(key: string): ObjectRecord;
  /** How long it is until the object, or data of its, may be removed. */
  graceLeft(key: string): number;
  isReady(key: string): boolean;
  peer(name: string): Connection | undefined;
  /** Called once for each key of the batch, as soon as that key is done with. */
  settle(key: string, verdict: Verdict): void;
}

const hasStep = (changes: readonly Change[], ...types: string[]): boolean =>
  changes.some(({ kind, steps }) => kind === "Domain" && steps.some(({ operation }) => types.includes(operation.type)));

const losesData = ({ manifest, changes }: Outcome): boolean =>
  !manifest || changes.some(({ fields }) => fields.some(({ effect }) => effect === "destructive"));

/** Reads the host for a batch of objects, and mends those that need it. */
export class Pass {
  constructor(
    private readonly batch: Batch,
    private readonly context: PassContext,
  ) {}

  /** Ends when the host has been read. Each run goes on until its steps have ended. */
  async start(keys: readonly string[] = [...this.batch.keys()]): Promise<Promise<void>[]> {
    const { context } = this;
    // Taken first: one that leaves during the reading may still show as running in it.
    const away = keys.filter((key) => context.recordOf(key).hasLeft);
    let plan: HostPlan;
    try {
      plan = await context.plan(new Set(keys));
      orderSteps(changesOf(plan));
    } catch (error) {
      return this.recover(keys, error);
    }
    const planned = new Set(plan.outcomes.map(({ ref }) => keyOf(ref)));
    for (const key of keys) if (!planned.has(key)) context.settle(key, { state: "in sync" });
    // It may have come back while no event could be heard.
    for (const { name, active } of away.length > 0 ? plan.host.domains.values() : []) {
      const key = keyOf({ kind: "Domain", name });
      if (active && away.includes(key)) context.recordOf(key).hasLeft = false;
    }
    const verdicts = await Promise.all(plan.outcomes.map((outcome) => this.judge(outcome)));
    const due = plan.outcomes.filter((outcome, index) => {
      const verdict = verdicts[index];
      if (verdict) context.settle(keyOf(outcome.ref), verdict);
      return !verdict;
    });
    return due.length > 0 ? [this.run(due)] : [];
  }

  /** One object that cannot be planned must not take its batch with it, so it is found by halving. */
  private async recover(keys: readonly string[], error: unknown): Promise<Promise<void>[]> {
    const { context } = this;
    if (keys.length > 1 && !isLibvirtError(error) && !context.isLost()) {
      const half = keys.length >> 1;
      return [...(await this.start(keys.slice(0, half))), ...(await this.start(keys.slice(half)))];
    }
    const where = context.target.name === undefined ? "" : ` on ${context.target.name}`;
    const what = keys.length === 1 ? keys.join().replace("/", " ") : `${keys.length} objects`;
    const isLost = context.isLost();
    if (!isLost)
      context.log({
        event: "error",
        host: context.target.name,
        message: `cannot plan ${what}${where}: ${messageOf(error)}`,
      });
    for (const key of keys) {
      if (!isLost) context.recordOf(key).failures.strike();
      context.settle(key, isLost ? { again: 0 } : { state: "failing", again: 0 });
    }
    return [];
  }

  /** The verdict on an object that is not to be written to now. */
  private async judge(outcome: Outcome): Promise<Verdict | undefined> {
    const { connection, target, dryRun } = this.context;
    const { ref, changes, refusals, held, waits } = outcome;
    const key = keyOf(ref);
    const record = this.context.recordOf(key);
    const leave = (verdict: Verdict, ...entries: Entry[]): Verdict => {
      const cause = this.batch.get(key);
      record.notes.set([...remarksOn(outcome, target), ...entries.map((entry) => ({ ...entry, cause }))]);
      return verdict;
    };
    if (refusals.length > 0) return leave({ state: "refused" });
    if (ref.kind === "Network") {
      const spared = await spareBusyGuests(connection, outcome);
      const waiting = spared.map((why) => about("waiting", ref, target, `waits for a guest: ${why}`));
      if (spared.length > 0 && changes.length === 0) return leave({ state: "busy", again: LOOK_AGAIN_MS }, ...waiting);
    }
    if (changes.length === 0) {
      record.failures.reset();
      record.updates.reset();
      return leave(waits ? { state: "waiting", again: LOOK_AGAIN_MS } : { state: held ? "held" : "in sync" });
    }

    const busy =
      ref.kind !== "Domain"
        ? undefined
        : record.hasLeft
          ? DEPARTED
          : changes.at(-1)?.action === "create"
            ? undefined
            : await whyBusy(connection, ref.name);
    if (busy === DEPARTED) {
      // libvirt forgets why a domain is off when its daemon restarts.
      record.hasLeft = true;
      if (hasStep(changes, "start") && !hasStep(changes, "migrate"))
        return leave({ state: "held" }, about("held", ref, target, `${busy}, and is not started here a second time`));
    } else if (busy)
      return leave({ state: "busy", again: LOOK_AGAIN_MS }, about("waiting", ref, target, `${busy}, and left alone`));

    if (dryRun) return leave({ state: "drifted" }, ...changes.map((change) => driftEntry(change, target)));
    const grace = losesData(outcome) ? this.context.graceLeft(key) : 0;
    if (grace === 0) return undefined;
    return leave(
      { state: "waiting", again: grace },
      about("waiting", ref, target, "loses data only once its manifest has lasted for the grace period"),
    );
  }

  private async run(outcomes: readonly Outcome[]): Promise<void> {
    const { connection, signal, isReady, peer } = this.context;
    const tallies = new Map<Change, { outcome: Outcome; results: ChangeResult[] }>();
    for (const outcome of outcomes) {
      const tally = { outcome, results: [] };
      for (const change of outcome.changes) tallies.set(change, tally);
    }
    const changeEnded = (result: ChangeResult): void => {
      const tally = tallies.get(result.change);
      if (!tally || tally.results.push(result) < tally.outcome.changes.length) return;
      this.context.settle(keyOf(tally.outcome.ref), this.conclude(tally.outcome, tally.results));
    };
    await execute(connection, [...tallies.keys()], { signal, isReady, peers: peer, listener: { changeEnded } });
  }

  private conclude(outcome: Outcome, results: readonly ChangeResult[]): Verdict {
    const { target, log, isLost } = this.context;
    const { ref, changes } = outcome;
    const record = this.context.recordOf(keyOf(ref));
    const cause = this.batch.get(keyOf(ref)) ?? "";
    const having = (status: ChangeResult["status"]): ChangeResult[] =>
      results.filter((result) => result.status === status);
    const entryOf = (result: ChangeResult): Entry => resultEntry(result, target, cause);

    for (const result of [...having("done"), ...having("stopped")]) log(entryOf(result));
    for (const { change, warnings } of results) {
      for (const warning of warnings) log(about("warning", change, target, `has a warning: ${warning}`));
    }
    const failed = having("failed");
    if (failed.length > 0 && isLost()) {
      for (const result of failed) log(entryOf({ ...result, reason: "the connection was lost" }));
      return { again: 0 };
    }
    const deferred = pendingEntries(
      ref,
      target,
      results.flatMap(({ pending }) => pending),
    );
    const skipped = failed.length > 0 ? [] : having("skipped").map(entryOf);
    record.notes.set([...remarksOn(outcome, target), ...deferred, ...skipped]);
    if (failed.length > 0) {
      const wait = record.failures.strike();
      for (const entry of failed.map(entryOf))
        log({ ...entry, message: `${entry.message}. Next try in ${seconds(wait)}`, retryIn: wait / 1000 });
      return { state: "failing", again: 0 };
    }
    if (having("done").length < results.length) return { state: "waiting" };

    record.failures.reset();
    const starts = hasStep(changes, "start", "resume");
    const wait = starts
      ? record.starts.strike()
      : changes.some(({ action }) => action === "update")
        ? record.updates.strike()
        : 0;
    if (wait > 0) {
      const habit = starts ? "keeps stopping" : "keeps drifting";
      log({
        ...about("backoff", ref, target, `${habit}, and is left alone for ${seconds(wait)}`),
        retryIn: wait / 1000,
      });
    }
    // Not every write has an event, and only a clean pass shows that it took.
    return { state: outcome.waits ? "waiting" : "in sync", again: 0, acted: true };
  }
}
