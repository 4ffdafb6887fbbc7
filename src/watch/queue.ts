/** Events come in bursts, which one reading of the host serves. */
const GATHER_MS = 10;
/** How long a slow reading may keep the next one from starting. */
const PATIENCE_MS = 250;

/** The keys of one pass, each with why it is looked at. */
export type Batch = ReadonlyMap<string, string>;

export interface Worker {
  /** The earliest time at which a key may be handed out. */
  notBefore(key: string): number;
  /** Settles once the host has been read. Each key stays taken until `release`. */
  take(batch: Batch): Promise<void>;
}

/** Dirty keys, handed out in batches. A key is never out twice: one that is marked meanwhile comes again afterwards. */
export class WorkQueue {
  private readonly dirty = new Map<string, { cause: string; due: number }>();
  private readonly taken = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private wakeAt = Infinity;
  private isOpen = false;
  private reading: object | undefined;

  constructor(private readonly worker: Worker) {}

  add(key: string, cause: string, delay = 0): void {
    const due = performance.now() + delay;
    if (delay > 0 && (this.dirty.get(key)?.due ?? Infinity) <= due) return;
    this.dirty.set(key, { cause, due });
    this.schedule(key);
  }

  release(key: string): void {
    this.taken.delete(key);
    this.schedule(key);
  }

  isTaken(key: string): boolean {
    return this.taken.has(key);
  }

  isDirty(key: string): boolean {
    return this.dirty.has(key);
  }

  /** While it is closed, keys only collect. */
  setOpen(isOpen: boolean): void {
    this.isOpen = isOpen;
    this.reschedule();
  }

  private dueAt(key: string): number {
    const entry = this.dirty.get(key);
    return entry && !this.taken.has(key) ? Math.max(entry.due, this.worker.notBefore(key)) : Infinity;
  }

  private schedule(key: string): void {
    const now = performance.now();
    const at = Math.max(this.dueAt(key), now + GATHER_MS);
    if (!this.isOpen || this.reading || at >= this.wakeAt) return;
    clearTimeout(this.timer);
    this.wakeAt = at;
    this.timer = setTimeout(() => this.handOut(), Math.ceil(at - now));
  }

  private reschedule(): void {
    clearTimeout(this.timer);
    this.wakeAt = Infinity;
    for (const key of this.dirty.keys()) this.schedule(key);
  }

  private handOut(): void {
    const now = performance.now();
    const batch = new Map<string, string>();
    for (const [key, { cause }] of this.dirty) {
      if (this.dueAt(key) > now) continue;
      batch.set(key, cause);
      this.dirty.delete(key);
      this.taken.add(key);
    }
    if (batch.size > 0) this.read(batch);
    this.reschedule();
  }

  private read(batch: Batch): void {
    this.reading = batch;
    const moveOn = (): void => {
      clearTimeout(patience);
      if (this.reading !== batch) return;
      this.reading = undefined;
      this.reschedule();
    };
    const patience = setTimeout(moveOn, PATIENCE_MS);
    void this.worker.take(batch).finally(moveOn);
  }
}
