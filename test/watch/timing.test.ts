import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { Backoff } from "../../src/watch/backoff.ts";
import { lineText, Notes, stamped } from "../../src/watch/journal.ts";
import { WorkQueue } from "../../src/watch/queue.ts";
import { ObjectRecord } from "../../src/watch/records.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

describe("the queue", () => {
  function openQueue({ notBefore = (_key) => 0, read = async () => {} } = {}) {
    const batches = [];
    const take = (batch) => {
      batches.push(Object.fromEntries(batch));
      return read();
    };
    const queue = new WorkQueue({ notBefore, take });
    queue.setOpen(true);
    return { queue, batches };
  }

  it("makes one batch of a burst, with each key's latest cause", async () => {
    const { queue, batches } = openQueue();
    queue.add("a", "first");
    queue.add("b", "other");
    queue.add("a", "second");
    await pass(1000);
    expect(batches).toEqual([{ a: "second", b: "other" }]);
  });

  it("keeps back a key that is out, and no other", async () => {
    const { queue, batches } = openQueue();
    queue.add("slow", "1");
    await pass(20);
    queue.add("slow", "2");
    queue.add("quick", "3");
    await pass(60_000);
    expect(batches).toEqual([{ slow: "1" }, { quick: "3" }]);
    queue.release("slow");
    await pass(20);
    expect(batches.slice(2)).toEqual([{ slow: "2" }]);
  });

  it("waits for a reading only briefly", async () => {
    const { queue, batches } = openQueue({ read: () => new Promise(() => {}) });
    queue.add("stuck", "");
    await pass(20);
    queue.add("next", "");
    await pass(200);
    expect(batches).toHaveLength(1);
    await pass(100);
    expect(batches).toHaveLength(2);
  });

  it("lets an event cut a delay short, but not a backoff", async () => {
    const until = performance.now() + 5000;
    const { queue, batches } = openQueue({ notBefore: (key) => (key === "failing" ? until : 0) });
    queue.add("polled", "poll", 2000);
    for (const key of ["polled", "failing"]) queue.add(key, "event");
    queue.add("polled", "poll", 2000);
    await pass(4990);
    expect(batches).toEqual([{ polled: "event" }]);
    await pass(20);
    expect(batches.slice(1)).toEqual([{ failing: "event" }]);
  });

  it("only collects while it is closed", async () => {
    const { queue, batches } = openQueue();
    queue.add("a", "");
    queue.setOpen(false);
    await pass(1000);
    expect([batches, vi.getTimerCount()]).toEqual([[], 0]);
    queue.setOpen(true);
    await pass(20);
    expect(batches).toEqual([{ a: "" }]);
  });
});

describe("backoff", () => {
  it("doubles up to five minutes, however long each attempt takes", async () => {
    const backoff = new Backoff();
    const waits = [];
    for (let attempt = 0; attempt < 11; attempt++) {
      waits.push(backoff.strike() / 1000);
      await pass(600_000);
    }
    expect(waits).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 300, 300]);
  });

  it("slows a guest that dies soon after each start, until it has stayed up for a minute", async () => {
    const record = new ObjectRecord(() => {});
    const waits = [];
    for (const uptime of [5, 5, 5, 5, 5, 70, 5]) {
      waits.push(record.starts.strike() / 1000);
      await pass(Math.max(uptime * 1000, record.notBefore - performance.now()));
    }
    expect(waits).toEqual([0, 0, 1, 2, 4, 8, 0]);
  });
});

describe("the log", () => {
  it("says a lasting thing once, and again after it has been away", () => {
    const said = [];
    const notes = new Notes(({ message }) => said.push(message));
    for (const messages of [["a"], ["a", "b"], ["b"], ["a", "b"]])
      notes.set(messages.map((message) => ({ event: "refused", message })));
    expect(said).toEqual(["a", "b", "a"]);
  });

  it("keeps an entry on one line, without escape sequences", () => {
    vi.setSystemTime(0);
    expect(lineText(stamped({ event: "failed", message: "one\n two\x1b[2J", cause: "a\rb" }))).toBe(
      "1970-01-01T00:00:00.000Z error   one two\\x1b[2J [a\\x0db]\n",
    );
  });
});
