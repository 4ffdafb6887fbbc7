import type { Outcome } from "../kinds/kind.ts";
import type { ObjectStatus } from "../ui/report.ts";
import { guestsOn } from "./guests.ts";
import { objectOn } from "./report.ts";
import type { StackPlan, TargetPlan } from "./stack.ts";

function stateOf({ ref, changes, definition }: Outcome, { host }: TargetPlan): string {
  const { kind, name } = ref;
  if (kind === "Domain") return host.domains.get(name)?.state ?? "missing";
  if (kind === "Network" || kind === "Pool") {
    const observed = (kind === "Network" ? host.networks : host.pools).get(name);
    return !observed ? "missing" : observed.active ? "running" : "stopped";
  }
  const action = changes.find((change) => change.kind === kind)?.action;
  return action === "create" || (action === undefined && !definition) ? "missing" : "present";
}

function statusOf(outcome: Outcome, target: TargetPlan, addresses: ReadonlyMap<string, string[]>): ObjectStatus {
  const { ref, changes, refusals, held, waits, pending } = outcome;
  const state = stateOf(outcome, target);
  return {
    ...objectOn(ref, target),
    state,
    sync: held ? "held" : refusals.length > 0 ? "refused" : waits || changes.length > 0 ? "drifted" : "in sync",
    drift: changes.flatMap(({ action, fields }) => (action === "create" ? [] : fields.map(({ path }) => path))),
    pending: pending.map(({ path }) => path),
    addresses: (ref.kind === "Domain" && addresses.get(ref.name)) || [],
  };
}

export async function statusesOf({ targets, fleet }: StackPlan): Promise<ObjectStatus[]> {
  const perHost = targets.map(async (target) => {
    const addresses = new Map((await guestsOn(target)).map((guest) => [guest.name, guest.addresses]));
    return target.outcomes.map((outcome) => statusOf(outcome, target, addresses));
  });
  return (await fleet.supervise(Promise.all(perHost))).flat();
}
