import type { FieldPath, Manifest } from "../../manifest/types.ts";
import { after, type Field, keyOf } from "../change.ts";
import { uniqueFields } from "../comparison.ts";
import { planDefinition } from "../definition.ts";
import { allDomains, type ObservedDomain, type PowerState } from "../host.ts";
import type { KindPlanner, Outcome, World } from "../kind.ts";
import { markedObjects, planAutostart, wantedState } from "../lifecycle.ts";
import { isHeld, readMark } from "../mark.ts";
import { isAwaitedElsewhere } from "../peers.ts";
import { asSeedField, provideSeeds, retireSeeds } from "../seed/plan.ts";
import { planAddresses } from "./addresses.ts";
import { CEILINGS, type Compiled, compileDomain } from "./compile.ts";
import { domainDialect } from "./dialect.ts";
import { droppedVolumes, planDropped } from "./dropped.ts";
import { listOverlaySteps } from "./overlays.ts";
import { planPlaced } from "./placement.ts";
import { withWaiting } from "./readiness.ts";
import { checkReferences } from "./references.ts";
import { removeDomain, takenWithDomain } from "./remove.ts";
import { fromTransient } from "./running.ts";
import { planRuntime } from "./runtime.ts";
import { planStorage } from "./storage.ts";
import { tidyDomain } from "./tidy.ts";

const kind = "Domain";

function plan(manifest: Manifest<"Domain">, world: World, outcome: Outcome, unsettled?: true): void {
  const { name, spec, labels } = manifest;
  const found = world.host.domains.get(name);
  if (found && isHeld(found.saved)) {
    outcome.held = true;
    outcome.definition = found.saved;
    return;
  }
  const mark = readMark(found?.saved);
  const observed = found && !found.persistent ? { ...found, saved: fromTransient(found.saved, mark) } : found;
  const goal = goalOf(manifest, observed);
  const compiled = compileDomain(manifest, observed, mark, world, outcome);
  const { comparison, platform, disks, uuid } = compiled;
  const { wanted, ignore, names } = comparison;

  const complain = (fatal: boolean) => (message: string, at: FieldPath) =>
    fatal ? outcome.refuse(message, at) : outcome.warn(message, at);
  const missing = complain(goal !== "stopped");
  const needs = checkReferences(manifest, wanted, world, {
    missing,
    inactive: goal === "stopped" ? () => {} : complain(!observed?.active),
  });
  const storage = planStorage(disks, { observed, mark, ignore, missing }, world, outcome);
  const seeds = provideSeeds(compiled.seeds, { observed, mark }, world, outcome);
  const addresses = planAddresses({ specs: spec.interfaces ?? [], wanted, mark, ignore }, world, outcome);
  const own = disks.flatMap((disk) => disk.own ?? []);
  const dropped = droppedVolumes(own, mark, world);

  const definition = planDefinition(
    {
      kind,
      // A device that is going is still called by its name.
      comparison: { ...comparison, names: { ...mark?.names, ...names } },
      observed,
      uuid,
      record: {
        labels,
        unsettled,
        names,
        volumes: [...own, ...dropped].sort((a, b) => (`${a.pool}/${a.name}` < `${b.pool}/${b.name}` ? -1 : 1)),
        seeds: seeds.records,
        overlaid: compiled.overlaid,
        reservations: addresses.reservations,
        dependsOn: spec.dependsOn,
        shutdown: spec.shutdown && { timeout: spec.shutdown.timeout, force: spec.shutdown.force },
        ...(spec.autostart && { autostart: true }),
      },
      changesState: goal !== observed?.state,
      tidy: (merged, before) => tidyDomain(merged, { before, wanted, platform }),
    },
    world,
    outcome,
  );
  if (!observed && platform.type === "qemu" && wanted.attrs.type === undefined) world.notices.add(EMULATION);

  const autostart = planAutostart(kind, name, spec, observed, definition.last && mark?.autostart);
  const labelled = {
    ...compiled,
    comparison: { ...comparison, names: { ...readMark(observed?.live)?.names, ...mark?.names, ...names } },
  };
  const runtime = planRuntime(
    { name, spec, observed, goal, compiled: labelled, definition, needs: needs.start },
    world,
  );
  const waiting = withWaiting(runtime.steps, { manifest, observed, goal, definition: definition.tree }, world, outcome);
  world.planned.set(keyOf(outcome.ref), { saved: definition.tree, live: runtime.live });
  outcome.pending.push(...withoutImplied(uniqueFields(runtime.pending.map(asSeedField)), compiled));
  const fields = [
    ...runtime.fields,
    ...definition.fields,
    ...storage.fields,
    ...addresses.fields,
    ...autostart.fields,
    ...waiting.fields,
  ];
  const order = (path: string): number =>
    path === "spec.state" ? Number.MAX_SAFE_INTEGER : definition.fields.findIndex((field) => field.path === path) >>> 0;
  outcome.change({
    action: definition.action,
    fields: withoutImplied(uniqueFields(fields.map(asSeedField)), compiled).sort(
      (a, b) => order(a.path) - order(b.path),
    ),
    steps: [
      ...addresses.release,
      ...after(
        [...storage.needs, ...seeds.needs, ...needs.devices],
        [
          ...storage.steps,
          ...listOverlaySteps(observed?.saved, definition.tree, world.host),
          ...runtime.prepare,
          ...definition.steps,
          ...addresses.reserve,
          ...autostart.steps,
          ...waiting.steps,
        ],
      ),
    ],
    notes: [...runtime.notes, ...seeds.notes],
  });
  retireSeeds(compiled.seeds, observed, world, outcome);
  if (dropped.length > 0) planDropped(dropped, observed, world, outcome);
}

const EMULATION = "The host has no KVM, so new guests are emulated, which is slow. Declare type: qemu to accept that.";

function goalOf({ spec }: Manifest<"Domain">, observed: ObservedDomain | undefined): PowerState {
  const state = wantedState(spec, observed);
  return state === "any" || state === "absent" ? (observed?.state ?? "stopped") : state;
}

/** A ceiling that only follows its value is not a change of its own, unless it alone has drifted. */
function withoutImplied<T extends Field>(fields: T[], { impliedCeilings }: Compiled): T[] {
  const implied = CEILINGS.filter(
    ({ shape, of }) => impliedCeilings.includes(shape) && fields.some(({ path }) => path === `spec.${of}`),
  );
  return fields.filter(({ path }) => !implied.some(({ field }) => path === `spec.${field}`));
}

export const domain: KindPlanner<"Domain"> = {
  dialect: domainDialect,
  plan: (manifest, world, outcome) => planPlaced(manifest, world, outcome, plan),
  remove: removeDomain,
  takes: takenWithDomain,
  owned: (world) =>
    markedObjects(
      allDomains(world.host).filter((found) => !isAwaitedElsewhere(found, world)),
      world.stack,
    ),
};
