const FIRST_MS = 1000;
const LONGEST_MS = 300_000;

/** Waits that double. */
export class Backoff {
  /** When the present wait ends. */
  until = 0;
  private strikes = 0;

  /** The first `free` strikes bring no wait, and all are forgotten once `forgetAfter` has passed since a wait's end. */
  constructor(private readonly rules: { free?: number; forgetAfter?: number } = {}) {}

  /** Counts an attempt, and gives the wait before the next. */
  strike(): number {
    const { free = 0, forgetAfter = Infinity } = this.rules;
    const now = performance.now();
    this.strikes = now < this.until + forgetAfter ? this.strikes + 1 : 1;
    const wait = this.strikes <= free ? 0 : Math.min(LONGEST_MS, FIRST_MS * 2 ** (this.strikes - free - 1));
    this.until = now + wait;
    return wait;
  }

  reset(): void {
    this.strikes = 0;
    this.until = 0;
  }
}
