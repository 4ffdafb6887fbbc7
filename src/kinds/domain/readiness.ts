import type { DomainSpec, Manifest } from "../../manifest/types.ts";
import { parseDuration } from "../../util/units.ts";
import { type Element, find, findAll, valueAt } from "../../xml/tree.ts";
import { changed, keyOf, type Step } from "../change.ts";
import type { ObservedDomain, PowerState } from "../host.ts";
import { declaredAs, type Outcome, type World } from "../kind.ts";
import { type Part, wantedState } from "../lifecycle.ts";
import { isHeld, readMark } from "../mark.ts";
import type { Operation } from "../operations.ts";
import { AGENT_CHANNEL } from "./defaults.ts";

const DEFAULT_TIMEOUT = "5m";

export function agentChannelOf(definition: Element | undefined): Element | undefined {
  return findAll(definition, "devices/channel").find((channel) => valueAt(channel, "target/@name") === AGENT_CHANNEL);
}

function waitFor(domain: string, { wait = {}, interfaces = [] }: DomainSpec): Operation<"wait"> {
  return {
    type: "wait",
    domain,
    until: wait.for ?? "ip",
    timeoutMs: parseDuration(wait.timeout ?? DEFAULT_TIMEOUT),
    reserved: interfaces.flatMap(({ ip }) => ip ?? []),
  };
}

/** A run started it, and no run has seen it ready since. */
const isAwaited = (observed: ObservedDomain | undefined): boolean =>
  observed?.active === true && readMark(observed.live)?.waiting !== undefined;

/** Before a guest starts, looks whether those that it depends on are ready, unless this plan waits for them anyway. */
function gatesFor({ spec }: Manifest<"Domain">, world: World, outcome: Outcome): Step[] {
  return (spec.dependsOn ?? []).flatMap((name, index) => {
    const ref = { kind: "Domain", name } as const;
    const key = keyOf(ref);
    const theirs = declaredAs(world, ref)?.spec;
    const observed = world.host.domains.get(name);
    // One that is nowhere has been reported as missing.
    if (world.leaving.has(key) || !(theirs || observed)) return [];
    const isPlanned = theirs && world.selected.has(key) && !(observed && isHeld(observed.saved));
    const state = isPlanned ? wantedState(theirs, observed) : "any";
    if (state === "any" ? observed?.state !== "running" : state !== "running")
      outcome.refuse(`it depends on "${name}", which will not be running`, ["dependsOn", index]);
    if (!theirs?.wait || (isPlanned && (!observed?.active || isAwaited(observed)))) return [];
    return { operation: waitFor(name, theirs), needs: [key] };
  });
}

function refuseIfHopeless({ wait }: DomainSpec, definition: Element, outcome: Outcome): void {
  if (wait?.for === "agent" && !agentChannelOf(definition))
    outcome.refuse(`it waits for an agent, and has no channel named ${AGENT_CHANNEL}`, ["wait"]);
  if (wait?.for !== "agent" && !find(definition, "devices/interface") && !find(definition, "devices/hostdev"))
    outcome.refuse("it waits for the network, and has no interface", ["wait"]);
}

/** Puts the waiting for `dependsOn` and `wait` around the steps that bring a guest to its goal. */
export function withWaiting(
  steps: readonly Step[],
  guest: { manifest: Manifest<"Domain">; observed: ObservedDomain | undefined; goal: PowerState; definition: Element },
  world: World,
  outcome: Outcome,
): Part {
  const { manifest, observed, goal, definition } = guest;
  const { name, spec } = manifest;
  const starts = steps.some(({ operation }) => operation.type === "start");
  const gates = starts ? gatesFor(manifest, world, outcome) : [];
  if (!spec.wait || goal !== "running" || !(starts || isAwaited(observed)))
    return { fields: [], steps: [...gates, ...steps] };
  refuseIfHopeless(spec, definition, outcome);
  const wait = waitFor(name, spec);
  const marked = steps.map((step) =>
    step.operation.type === "start" ? { ...step, operation: { ...step.operation, awaited: true } } : step,
  );
  return {
    fields: [changed("spec.wait.for", null, wait.until)],
    steps: [...gates, ...marked, { operation: wait }],
  };
}

const dependantsByWorld = new WeakMap<World, Map<string, string[]>>();

/** The guests that go in this plan and depend on this one. Those that are pruned have only their marks to say so. */
export function leavingDependants(name: string, world: World): string[] {
  let dependants = dependantsByWorld.get(world);
  if (!dependants) {
    dependants = new Map();
    for (const domain of world.host.domains.values()) {
      const ref = { kind: "Domain", name: domain.name } as const;
      if (!world.leaving.has(keyOf(ref))) continue;
      const { dependsOn = [] } = declaredAs(world, ref)?.spec ?? readMark(domain.saved) ?? {};
      for (const other of dependsOn) dependants.set(other, [...(dependants.get(other) ?? []), keyOf(ref)]);
    }
    dependantsByWorld.set(world, dependants);
  }
  return dependants.get(name) ?? [];
}
