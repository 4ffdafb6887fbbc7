import { setTimeout as sleep } from "node:timers/promises";

/** Repeats `attempt` until it neither throws nor returns false, and gives its value. */
export async function eventually<T>(
  attempt: () => T | Promise<T>,
  { timeout = 60_000, interval = 100 } = {},
): Promise<T> {
  const deadline = Date.now() + timeout;
  for (;;) {
    try {
      const value = await attempt();
      if (value === false) throw new Error(`Still false after ${timeout} ms: ${attempt}`);
      return value;
    } catch (error) {
      if (Date.now() >= deadline) throw error;
    }
    await sleep(interval);
  }
}
