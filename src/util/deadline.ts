import { UserError } from "./errors.ts";

/** Gives up waiting for `work`, which itself goes on. */
export function withinDeadline<T>(work: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new UserError(`no answer within ${milliseconds / 1000}s`)), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

const waiters = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

/** One listener for each signal, however many wait on it. */
function waitersOn(signal: AbortSignal): Set<(reason: unknown) => void> {
  const known = waiters.get(signal);
  if (known) return known;
  const all = new Set<(reason: unknown) => void>();
  waiters.set(signal, all);
  signal.addEventListener("abort", () => {
    for (const reject of all) reject(signal.reason);
  });
  return all;
}

/** Starts work and waits for it, but only until one of the signals is aborted. */
export function unlessAborted<T>(signals: readonly AbortSignal[], start: () => Promise<T>): Promise<T> {
  if (signals.length === 0) return start();
  return new Promise((resolve, reject) => {
    for (const signal of signals) signal.throwIfAborted();
    for (const signal of signals) waitersOn(signal).add(reject);
    void start()
      .then(resolve, reject)
      .finally(() => {
        for (const signal of signals) waitersOn(signal).delete(reject);
      });
  });
}
