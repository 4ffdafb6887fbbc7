import { setTimeout as sleep } from "node:timers/promises";
import type { ObservedDomain } from "../../kinds/host.ts";
import {
  type Domain,
  unless,
  VIR_DOMAIN_MEMORY_STAT_ACTUAL_BALLOON,
  VIR_DOMAIN_MEMORY_STAT_LAST_UPDATE,
  VIR_DOMAIN_MEMORY_STAT_NR,
  vir,
} from "../../libvirt/index.ts";
import { editAll, valueAt } from "../../xml/tree.ts";

const SAMPLE_MS = 250;
const MOST_SAMPLES = 40;
const ROUNDING_KIB = 1024;

/** The guest's memory in KiB, and whether its balloon driver has ever reported. */
export async function readBalloon(domain: Domain): Promise<{ actual: number | undefined; idle: boolean }> {
  const stats = (await unless(vir.virDomainMemoryStats(domain, VIR_DOMAIN_MEMORY_STAT_NR))) ?? [];
  const stat = (wanted: number): number | undefined => stats.find(({ tag }) => tag === wanted)?.val;
  return { actual: stat(VIR_DOMAIN_MEMORY_STAT_ACTUAL_BALLOON), idle: stat(VIR_DOMAIN_MEMORY_STAT_LAST_UPDATE) === 0 };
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

  let { actual, idle } = await readBalloon(domain);
  if (idle && isFull) return { ...observed, balloonIdle: true };
  for (let sample = 0, still = 0; sample < MOST_SAMPLES && still < 2 && !isThere(actual); sample++) {
    await sleep(SAMPLE_MS);
    const previous = actual;
    ({ actual } = await readBalloon(domain));
    still = actual === previous ? still + 1 : 0;
  }
  if (actual === undefined) return observed;
  return { ...observed, live: editAll(live, "currentMemory", (node) => ({ ...node, text: String(actual) })) };
}
