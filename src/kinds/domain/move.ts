import type { Manifest } from "../../manifest/types.ts";
import { find, findAll, valueAt } from "../../xml/tree.ts";
import { after, changed, keyOf, type Step, stepsOf } from "../change.ts";
import { dependenciesOf } from "../dependencies.ts";
import type { ObservedDomain } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { isHeld, readMark, withMark } from "../mark.ts";
import { releaseSteps } from "../network/reservations.ts";
import type { Operation } from "../operations.ts";
import type { Address, Stray } from "../peers.ts";
import { volumeRef } from "../volume/remove.ts";
import { firmwareOf } from "./dialect.ts";
import { movingDisks } from "./moving-disks.ts";

/** Plans a domain as if its host were the only one. */
export type PlanHere = (manifest: Manifest<"Domain">, world: World, outcome: Outcome, unsettled?: true) => void;

interface Move {
  manifest: Manifest<"Domain">;
  source: Stray;
  /** What the destination has under that name. */
  here: ObservedDomain | undefined;
  to: Address;
}

const kind = "Domain";

function atSource({ peer: { name, uri } }: Stray, operations: Operation[]): Step[] {
  return stepsOf(...operations.map((operation): Operation => ({ type: "elsewhere", host: { name, uri }, operation })));
}

/** Removes a definition and nothing else: NVRAM and TPM state may be on storage that both hosts share. */
function forget({ name, saved }: ObservedDomain): Operation {
  const options = [firmwareOf(saved) !== "bios" && "keep-nvram", find(saved, "devices/tpm") && "keep-tpm"] as const;
  return { type: "undefine", kind, name, options: options.filter((option) => !!option) };
}

function releaseAtSource(source: Stray, world: World): Step[] {
  const { host, domain } = source;
  const there: World = { ...world, host, planned: new Map(), leaving: new Set() };
  const steps = (readMark(domain.saved)?.reservations ?? []).flatMap((held) => releaseSteps(held, domain.name, there));
  return atSource(
    source,
    steps.map(({ operation }) => operation),
  );
}

/** Brings a domain here from another host, or finishes a move that was cut short. Then it is planned as usual. */
export function planMove(move: Move, world: World, outcome: Outcome, planHere: PlanHere): void {
  const { source, here, to } = move;
  const { peer, domain } = source;
  if (isHeld(domain.saved)) {
    outcome.held = true;
    outcome.definition = domain.saved;
    return;
  }
  const job = peer.jobs.get(domain.name);
  if (source.host.facts.id === world.host.facts.id)
    outcome.refuse(`${peer.name} and ${to.name} are one host, by their UUID and name. Keep one of them in the Stack`);
  else if (job) outcome.refuse(`it is on ${peer.name}, in the middle of ${job}`);
  else if (!world.permissions.migrate)
    outcome.refuse(`its host changed from ${peer.name} to ${to.name}. Add --migrate to move it`, []);

  const hasArrived = here?.uuid === domain.uuid && (here.active || !domain.active);
  const { steps, notes } = hasArrived
    ? finish(move, world, outcome, planHere)
    : migrate(move, world, outcome, planHere);
  const index = outcome.changes.findIndex((change) => change.kind === kind);
  const [own] = index < 0 ? [] : outcome.changes.splice(index, 1);
  outcome.change({
    action: "update",
    fields: [changed("metadata.host", peer.name, to.name), ...(own?.fields ?? [])],
    steps: [...steps, ...(own?.steps ?? [])],
    notes: [...notes, ...(own?.notes ?? [])],
  });
}

interface Lead {
  /** These run before the steps of the domain's own plan. */
  steps: Step[];
  notes: string[];
}

function finish({ manifest, source, here }: Move, world: World, outcome: Outcome, planHere: PlanHere): Lead {
  const { peer, domain } = source;
  // A migration that is cut short at its very end leaves the old process behind, paused.
  if (domain.active && (domain.state !== "paused" || here?.state !== "running"))
    outcome.refuse(`it is active on ${peer.name} too. Destroy the one that is out of date`);
  planHere(manifest, world, outcome);
  const operations: Operation[] = [
    ...(domain.active ? [{ type: "destroy", kind, name: domain.name } as const] : []),
    ...(domain.persistent ? [forget(domain)] : []),
  ];
  return {
    steps: [...releaseAtSource(source, world), ...atSource(source, operations)],
    notes: [`It is here already. Removes what is left of it on ${peer.name}.`],
  };
}

/** The host as it will be just after the migration. */
function withArrival(world: World, domain: ObservedDomain, here: ObservedDomain | undefined): World {
  const mark = readMark(domain.saved);
  const saved = mark ? withMark(domain.saved, { ...mark, unsettled: true }) : domain.saved;
  const autostart = here?.uuid === domain.uuid && here.autostart;
  const domains = new Map(world.host.domains).set(domain.name, { ...domain, saved, autostart, persistent: true });
  const domainNames = new Map(world.host.domainNames);
  if (here) domainNames.delete(here.uuid);
  return { ...world, host: { ...world.host, domains, domainNames: domainNames.set(domain.uuid, domain.name) } };
}

function migrate({ manifest, source, here, to }: Move, world: World, outcome: Outcome, planHere: PlanHere): Lead {
  const { peer, domain } = source;
  const { name, active } = domain;
  refuseImmovable(source, outcome);
  const disks = movingDisks(source, world, outcome);
  planHere(manifest, withArrival(world, domain, here), outcome);

  const carried = new Set(disks.map((disk) => keyOf(volumeRef(disk))));
  const kept = outcome.changes.filter((change) => !carried.has(keyOf(change)));
  // libvirt rewrites the definition a little on its way, so it cannot be the base that a definition is checked against.
  const loosen = (step: Step): Step =>
    step.operation.type === "define" ? { ...step, operation: { ...step.operation, base: undefined } } : step;
  outcome.changes.splice(0, Infinity, ...kept.map((change) => ({ ...change, steps: change.steps.map(loosen) })));

  const networks = findAll(domain.live, "devices/interface").flatMap((nic) => valueAt(nic, "source/@network") ?? []);
  const needs = [
    ...dependenciesOf(manifest),
    ...networks.map((network) => keyOf({ kind: "Network", name: network })),
    ...kept.filter(({ action }) => action === "create").map(keyOf),
  ];
  const from = { name: peer.name, uri: peer.uri };
  const copies = disks.filter(({ copy }) => copy).map((disk) => `${disk.pool}/${disk.name}`);
  return {
    steps: after(needs, [
      ...(here && here.uuid !== domain.uuid ? stepsOf(forget(here)) : []),
      ...stepsOf({ type: "migrate", domain: name, from, to, live: active, disks }),
      ...releaseAtSource(source, world),
    ]),
    notes: [
      active
        ? `Migrates the running guest from ${peer.name}.`
        : `Moves the stopped guest's definition from ${peer.name}.`,
      ...(copies.length > 0 ? [`Copies ${copies.join(", ")}, and keeps the original on ${peer.name}.`] : []),
    ],
  };
}

function refuseImmovable({ peer, domain }: Stray, outcome: Outcome): void {
  const { active, saved, hasSnapshots, hasCheckpoints, managedSave, state } = domain;
  if (hasSnapshots || hasCheckpoints)
    outcome.refuse(
      `libvirt cannot move its ${hasSnapshots ? "snapshots" : "checkpoints"} from ${peer.name}. Delete them first`,
    );
  if (state === "crashed" || state === "suspended")
    outcome.refuse(`it is ${state} on ${peer.name}, and libvirt cannot migrate it so. Start or stop it there first`);
  const stranded = [
    managedSave && "saved state",
    firmwareOf(saved) !== "bios" && "NVRAM",
    find(saved, "devices/tpm") && "TPM state",
  ].filter((what) => !!what);
  if (!active && stranded.length > 0)
    outcome.refuse(`its ${stranded.join(" and ")} can move only while it runs. Start it on ${peer.name} first`);
}
