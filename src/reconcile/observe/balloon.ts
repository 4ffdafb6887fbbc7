import { setTimeout as sleep } from "node:timers/promises";
import type { ObservedDomain } from "../../kinds/host.ts";
import {
  type Connection,
  type Domain,
  objects,
  unless,
  VIR_DOMAIN_MEMORY_STAT_ACTUAL_BALLOON,
  VIR_DOMAIN_MEMORY_STAT_LAST_UPDATE,
  VIR_DOMAIN_MEMORY_STAT_NR,
  vir,
} from "../../libvirt/index.ts";
import { Limiter } from "../../util/limiter.ts";
import { editAll, valueAt } from "../../xml/tree.ts";
import { isHung } from "../jobs.ts";

const SAMPLE_MS = 250;
const MOST_SAMPLES = 40;
const ROUNDING_KIB = 1024;
const ANSWER_MS = 3000;
const SAMPLES_AT_ONCE = 4;

interface Balloon {
  actual: number | undefined;
  idle: boolean;
}

/** The guest's memory in KiB, and whether its balloon driver has ever reported. */
export async function readBalloon(domain: Domain): Promise<Balloon> {
  const stats = (await unless(vir.virDomainMemoryStats(domain, VIR_DOMAIN_MEMORY_STAT_NR))) ?? [];
  const stat = (wanted: number): number | undefined => stats.find(({ tag }) => tag === wanted)?.val;
  return { actual: stat(VIR_DOMAIN_MEMORY_STAT_ACTUAL_BALLOON), idle: stat(VIR_DOMAIN_MEMORY_STAT_LAST_UPDATE) === 0 };
}

const turns = new WeakMap<Connection, Limiter>();

/** The same, or undefined if its QEMU hangs. The call then never ends, so it gets a thread apart from the reading's. */
function sampleBalloon(domain: Domain): Promise<Balloon | undefined> {
  const { connection, name } = domain;
  const limiter = turns.get(connection) ?? new Limiter(SAMPLES_AT_ONCE);
  turns.set(connection, limiter);
  return limiter.run(async () => {
    if (await isHung(domain, ANSWER_MS)) return undefined;
    const overdue = AbortSignal.timeout(ANSWER_MS);
    const apart = connection.abandonable(overdue);
    try {
      const same = await objects.domain.lookup(apart, name);
      return same && (await readBalloon(same));
    } catch (error) {
      if (error !== overdue.reason) throw error;
      return undefined;
    } finally {
      apart.release();
    }
  });
}

/** A balloon takes seconds to reach its size, after a boot too, and its XML lags. On its way there it is not drift. */
export async function withSettledBalloon(observed: ObservedDomain, domain: Domain): Promise<ObservedDomain> {
  const { saved, live, active } = observed;
  const target = Number(valueAt(saved, "currentMemory"));
  const isThere = (kib: number | undefined): boolean => !(Math.abs(Number(kib) - target) >= ROUNDING_KIB);
  const shown = Number(valueAt(live, "currentMemory"));
  if (!live || isThere(shown)) return observed;
  const isFull = shown === Number(valueAt(live, "memory"));
  if (!active) return { ...observed, balloonIdle: isFull };

  const first = await sampleBalloon(domain);
  if (!first || (first.idle && isFull)) return { ...observed, balloonIdle: true };
  let { actual } = first;
  for (let sample = 0, still = 0; sample < MOST_SAMPLES && still < 2 && !isThere(actual); sample++) {
    await sleep(SAMPLE_MS);
    const previous = actual;
    actual = (await sampleBalloon(domain))?.actual;
    still = actual === previous ? still + 1 : 0;
  }
  if (actual === undefined) return observed;
  return { ...observed, live: editAll(live, "currentMemory", (node) => ({ ...node, text: String(actual) })) };
}
