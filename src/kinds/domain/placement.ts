import type { Manifest } from "../../manifest/types.ts";
import type { ObservedDomain } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { isHeld, readMark } from "../mark.ts";
import { type Placement, type Stray, straysOf } from "../peers.ts";
import { type PlanHere, planMove } from "./move.ts";

/** Plans a domain with an eye on the stack's other hosts, so that it never runs on two. */
export function planPlaced(manifest: Manifest<"Domain">, world: World, outcome: Outcome, planHere: PlanHere): void {
  const { name } = manifest;
  const { placement } = world;
  const here = world.host.domains.get(name);
  const isOpen = !here || readMark(here.saved)?.unsettled === true || placement?.departed.has(name) === true;
  const source = placement && sourceOf(name, here, isOpen, placement, world, outcome);
  const silent = (placement?.peers ?? []).filter((peer) => !peer.host && !peer.assumedDown && !peer.declares.has(name));

  if (!placement || (here && isHeld(here.saved))) planHere(manifest, world, outcome);
  else if (source) planMove({ manifest, source, here, to: placement.here }, world, outcome, planHere);
  else if (!isOpen || silent.length === 0 || here?.state === "running") planHere(manifest, world, outcome);
  else {
    const state = here?.active ? "any" : "stopped";
    planHere({ ...manifest, spec: { ...manifest.spec, state } }, world, outcome, true);
    const own = outcome.changes.filter(({ kind }) => kind === "Domain");
    const withholds = own.length < outcome.changes.length || manifest.spec.state !== "stopped";
    outcome.changes.splice(0, outcome.changes.length, ...own);
    if (!withholds) return;
    const names = silent.map((peer) => peer.name);
    outcome.waits = true;
    outcome.warn(
      `it is neither started nor given volumes while ${names.join(", ")} cannot be asked whether it is there. ` +
        `If it is not, add ${names.map((host) => `--assume-down ${host}`).join(" ")}`,
    );
  }
}

/** Where the domain is to come from. A namesake with another UUID is another guest, unless this one never ran. */
function sourceOf(
  name: string,
  here: ObservedDomain | undefined,
  isOpen: boolean,
  { peers }: Placement,
  world: World,
  outcome: Outcome,
): Stray | undefined {
  const strays = straysOf(name, world);
  const same = strays.filter(({ domain }) => domain.uuid === here?.uuid);
  const candidates = same.length > 0 || !isOpen || here?.active ? same : strays;
  const source = candidates.find(({ domain }) => domain.active) ?? candidates[0];
  if (!source || same.length > 0) return source;
  const rivals = peers.filter(
    ({ declares, host }) => declares.has(name) && ![...(host?.domainNames.values() ?? [])].includes(name),
  );
  if (candidates.some(({ domain }) => domain.uuid !== source.domain.uuid)) {
    const hosts = candidates.map(({ peer }) => peer.name).join(" and ");
    outcome.refuse(
      `there are different guests of that name on ${hosts}, and only one can move here. Remove the others`,
    );
  } else if (rivals.length > 0) {
    const hosts = rivals.map((peer) => peer.name).join(", ");
    outcome.refuse(`it is on ${source.peer.name}, and could move here or to ${hosts}. Give it one new host first`);
  }
  return source;
}
