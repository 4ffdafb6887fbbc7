import type { Outcome } from "../kinds/kind.ts";
import { objects } from "../libvirt/index.ts";
import type { ObjectStatus } from "../ui/report.ts";
import { addressesOf } from "./addresses.ts";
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

async function statusOf(outcome: Outcome, target: TargetPlan): Promise<ObjectStatus> {
  const { ref, changes, refusals, held, waits, pending } = outcome;
  const state = stateOf(outcome, target);
  const domain =
    ref.kind === "Domain" && state === "running" ? await objects.domain.lookup(target.connection, ref.name) : undefined;
  return {
    ...objectOn(ref, target),
    state,
    sync: held ? "held" : refusals.length > 0 ? "refused" : waits || changes.length > 0 ? "drifted" : "in sync",
    drift: changes.flatMap(({ action, fields }) => (action === "create" ? [] : fields.map(({ path }) => path))),
    pending: pending.map(({ path }) => path),
    addresses: domain ? await addressesOf(domain) : [],
  };
}

export function statusesOf({ targets }: StackPlan): Promise<ObjectStatus[]> {
  return Promise.all(targets.flatMap((target) => target.outcomes.map((outcome) => statusOf(outcome, target))));
}
