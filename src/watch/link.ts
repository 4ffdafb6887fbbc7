import { keepAlive, onClose, startEventLoop } from "../libvirt/events.ts";
import { type Connection, linkFailure, openConnection, unless, vir } from "../libvirt/index.ts";
import { heartbeat } from "../reconcile/heartbeat.ts";
import { Nudger } from "../reconcile/nudger.ts";
import { withinDeadline } from "../util/deadline.ts";
import { messageOf } from "../util/errors.ts";
import { type HostEvent, listen } from "./triggers.ts";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;
/** libvirt does not announce a loss that a call was the first to notice, so it is asked too. */
const CHECK_MS = 1000;
/** How long one host's pass waits for another host to say where a domain is. */
const ASK_TIMEOUT_MS = 5000;
/** The calls' connection gets this many times as long as keepalive allows, since its answers may queue. */
const WORK_PATIENCE = 3;

/** A daemon serves five calls of a connection at a time, so many more threads would only cost memory. */
const THREADS = 8;
const BACKGROUND_THREADS = 1;

export interface LinkSettings {
  readOnly: boolean;
  keepalive: { interval: number; count: number };
  connectTimeoutMs: number;
}

export interface LinkListener {
  connected(): void;
  /** Called after each failed attempt too. */
  lost(reason: string): void;
  happened(event: HostEvent): void;
}

/** Keepalive has a connection to itself, since it is not safe on one that carries several calls at once. */
interface Pair {
  events: Connection;
  work: Connection;
  /** The scope of `work` that passes use. Its calls fail once `abandon` is aborted. */
  calls: Connection;
  /** The same for the full pass, on one thread, which costs less and leaves the daemon room for repairs. */
  background: Connection;
  abandon: AbortController;
  nudger: Nudger;
}

const LOST = "the connection was lost";

function release({ events, work, abandon }: Pair): void {
  abandon.abort(linkFailure(LOST));
  events.release();
  work.release();
}

/** A connection with its events, opened again whenever it is lost. */
export class Link {
  private pair: Pair | undefined;
  private readonly firstAttempt: Promise<void>;
  /** The next attempt to connect, or else the next check. */
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;
  private failures = 0;
  /** Attempts in flight. One that was given up on holds a thread until libvirt gives up too. */
  private openings = 0;
  private unanswered = 0;

  constructor(
    private readonly uri: string | undefined,
    private readonly settings: LinkSettings,
    private readonly listener: LinkListener,
  ) {
    startEventLoop();
    this.firstAttempt = this.attempt();
  }

  get connection(): Connection | undefined {
    return this.pair?.calls;
  }

  get background(): Connection | undefined {
    return this.pair?.background;
  }

  /** Keeps the calls of `work` moving. */
  attend<T>(work: Promise<T>): Promise<T> {
    return this.pair?.nudger.during(work) ?? work;
  }

  close(): void {
    this.isClosed = true;
    this.drop();
  }

  /** Whether a connection that this link gave out still works. It does not ask the host. */
  async isAlive(connection: Connection): Promise<boolean> {
    const { pair } = this;
    if (connection !== pair?.calls) return false;
    const answers = await Promise.all([pair.events, pair.work].map((each) => unless(vir.virConnectIsAlive(each))));
    if (pair === this.pair && answers.includes(0)) this.lose();
    return connection === this.connection;
  }

  /** Reads for another host's pass. While one reading hangs, the next is not even tried. */
  async ask<T>(read: (connection: Connection) => Promise<T>): Promise<T | undefined> {
    if (this.unanswered > 0) return undefined;
    const reading = this.firstAttempt.then(() => this.connection && this.attend(read(this.connection)));
    try {
      return await withinDeadline(reading, ASK_TIMEOUT_MS);
    } catch {
      this.unanswered++;
      void Promise.allSettled([reading]).then(() => this.unanswered--);
      return undefined;
    }
  }

  private drop(): void {
    clearTimeout(this.timer);
    if (this.pair) release(this.pair);
    this.pair = undefined;
  }

  private lose(): void {
    this.drop();
    this.retry(LOST);
  }

  private retry(reason: string): void {
    if (this.isClosed || this.connection) return;
    this.listener.lost(reason);
    const wait = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.failures++) * 2 ** this.openings;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.attempt(), wait);
  }

  /** An attempt that has taken too long is reported, and still counts when it ends. */
  private attempt(): Promise<void> {
    this.openings++;
    const opening = this.open()
      .finally(() => this.openings--)
      .then(
        (pair) => this.adopt(pair),
        (error) => this.retry(messageOf(error)),
      );
    return withinDeadline(opening, this.settings.connectTimeoutMs).catch((error) => this.retry(messageOf(error)));
  }

  private adopt(pair: Pair): void {
    if (this.isClosed || this.pair) {
      release(pair);
      return;
    }
    clearTimeout(this.timer);
    this.pair = pair;
    this.timer = setInterval(async () => {
      if (await this.isAlive(pair.calls)) this.failures = 0;
    }, CHECK_MS);
    // It can die alone, as when a firewall forgets it or its ssh hangs.
    const { interval, count } = this.settings.keepalive;
    const everyMs = interval * (count + 1) * 1000;
    if (everyMs > 0) heartbeat(pair.work, { everyMs, patienceMs: WORK_PATIENCE * everyMs }, () => this.lose());
    this.listener.connected();
  }

  private async open(): Promise<Pair> {
    const { readOnly, keepalive } = this.settings;
    const events = await openConnection(this.uri, { readOnly, offload: true });
    try {
      await onClose(events, () => events === this.pair?.events && this.lose());
      if (keepalive.interval > 0) await keepAlive(events, keepalive.interval, keepalive.count);
      await listen(events, (event) => this.listener.happened(event));
      const work = await openConnection(this.uri, { readOnly, offload: true });
      const abandon = new AbortController();
      return {
        events,
        work,
        abandon,
        nudger: new Nudger(work),
        calls: work.abandonable(abandon.signal, THREADS),
        background: work.abandonable(abandon.signal, BACKGROUND_THREADS),
      };
    } catch (error) {
      events.release();
      throw error;
    }
  }
}
