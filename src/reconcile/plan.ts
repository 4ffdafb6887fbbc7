import { keyOf, type ObjectRef } from "../kinds/change.ts";
import type { Host } from "../kinds/host.ts";
import { KINDS } from "../kinds/index.ts";
import { type KindPlanner, Outcome, type Permissions, refOf, type World } from "../kinds/kind.ts";
import type { Placement } from "../kinds/peers.ts";
import type { Kind, Manifest } from "../manifest/types.ts";
import { UserError } from "../util/errors.ts";
import type { Covers } from "./selection.ts";

export interface PlanRequest {
  stack: string;
  /** Every manifest for this host. */
  manifests: readonly Manifest[];
  covers: Covers;
  permissions: Permissions;
  /** Remove what the manifests declare, instead of making it. */
  remove?: boolean;
  /** Asks the stack's other hosts about the domains, once this host has been read. */
  locate?: ((host: Host, selected: readonly Manifest[]) => Promise<Placement>) | undefined;
}

/** What was found out besides the host itself, because a plan does no I/O. */
type Findings = Partial<Pick<World, "validateOnHost" | "placement" | "sources" | "secretValues">>;

export interface HostPlan {
  /** What the plan was made from. */
  host: Host;
  /** One for each object that the plan covers, in order of dependency. */
  outcomes: Outcome[];
  notices: string[];
}

export function plannerFor(kind: Kind): KindPlanner<Kind> {
  return KINDS[kind] as KindPlanner<Kind>;
}

export function selectedBy({ manifests, covers }: PlanRequest): Manifest[] {
  return manifests.filter((manifest) => covers(refOf(manifest), manifest.labels));
}

function attempt(outcome: Outcome, work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    outcome.refuse(error.message);
  }
}

export function worldOf(request: PlanRequest, host: Host, findings: Findings = {}): World {
  const { stack, permissions, manifests } = request;
  const keyFor = (manifest: Manifest): string => keyOf(refOf(manifest));
  return {
    host,
    stack,
    permissions,
    declared: new Map(manifests.map((manifest) => [keyFor(manifest), manifest])),
    selected: new Set(selectedBy(request).map(keyFor)),
    planned: new Map(),
    leaving: new Set(),
    notices: new Set(),
    sources: new Map(),
    validateOnHost: false,
    secretValues: new Map(),
    ...findings,
  };
}

/** Works out what would make a host match its manifests. Pure: it reads nothing but its arguments. */
export function planHost(request: PlanRequest, host: Host, findings: Findings): HostPlan {
  const { permissions, covers } = request;
  const selected = selectedBy(request);
  const world = worldOf(request, host, findings);

  const staying: Outcome[] = [];
  const going: Outcome[] = [];
  for (const kind of Object.keys(KINDS) as Kind[]) {
    const declared = selected
      .filter((manifest) => manifest.kind === kind)
      .map((manifest) => new Outcome(refOf(manifest), manifest));
    const goes = ({ manifest }: Outcome): boolean => request.remove === true || manifest?.spec.state === "absent";
    const pruned = (permissions.prune ? plannerFor(kind).owned(world) : []).flatMap(({ name, labels }) => {
      const ref: ObjectRef = { kind, name };
      return !world.declared.has(keyOf(ref)) && covers(ref, labels) ? new Outcome(ref) : [];
    });
    for (const outcome of declared) if (!goes(outcome)) staying.push(outcome);
    going.unshift(...declared.filter(goes), ...pruned.sort((a, b) => (a.ref.name < b.ref.name ? -1 : 1)));
  }

  for (const outcome of going) {
    attempt(outcome, () => {
      const { ref } = outcome;
      for (const key of plannerFor(ref.kind).takes?.(ref, world) ?? [keyOf(ref)]) world.leaving.add(key);
    });
  }
  for (const outcome of staying)
    attempt(outcome, () => plannerFor(outcome.ref.kind).plan(outcome.manifest as Manifest, world, outcome));
  for (const outcome of going) {
    if (outcome.refusals.length === 0)
      attempt(outcome, () => plannerFor(outcome.ref.kind).remove(outcome.ref, world, outcome));
  }
  return { host, outcomes: [...staying, ...going], notices: [...world.notices] };
}
