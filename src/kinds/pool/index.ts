import type { Manifest } from "../../manifest/types.ts";
import { type Difference, shapeOf } from "../../xml/difference.ts";
import { type Element, valueAt } from "../../xml/tree.ts";
import { after, type FieldChange, keyOf, type Step, stepsOf } from "../change.ts";
import { type Comparison, compare, fieldsOf, uniqueFields } from "../comparison.ts";
import { planDefinition } from "../definition.ts";
import { deriveUuid } from "../derive.ts";
import { allDomains, type ObservedPool } from "../host.ts";
import type { KindPlanner, Outcome, World } from "../kind.ts";
import { planAutostart, removalSteps, stateField, willBeActive } from "../lifecycle.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { secretNeeds, whyNoSecret } from "../secret/reference.ts";
import { guestsOfPool } from "../volume/usage.ts";
import { keptBy } from "./kept.ts";
import { holdsFiles, poolDialect, poolXml } from "./xml.ts";

const kind = "Pool";

/** Pools have no metadata, so ours are known by this UUID. */
export const poolUuid = (name: string, stack: string): string => deriveUuid(kind, stack, name);

/** What libvirt measures. That includes the label, which a started pool takes from its directory. */
const isMeasured = (difference: Difference, active: boolean): boolean =>
  /^(capacity|allocation|available|source\/device\/freeExtent)\b/.test(shapeOf(difference)) ||
  (shapeOf(difference) === "target/permissions/label" && active);

function plan(manifest: Manifest<"Pool">, world: World, outcome: Outcome): void {
  const { name, spec } = manifest;
  const observed = world.host.pools.get(name);
  const declared = poolXml(manifest, rawXmlOf(spec, outcome), world);
  const type = declared.attrs.type ?? observed?.saved.attrs.type ?? "dir";
  const { wanted, dropped } = keptBy(type, declared);
  const foreign = (difference: Difference): boolean => isMeasured(difference, observed?.active === true);
  const comparison: Comparison = { dialect: poolDialect, wanted, ignore: spec.ignore ?? [], foreign };
  const uuid = poolUuid(name, world.stack);
  const definition = planDefinition({ kind, comparison, observed, uuid }, world, outcome);
  const { tree } = definition;
  if (dropped.length > 0 && definition.steps.length > 0)
    outcome.warn(`libvirt drops what a pool of type ${type} has no use for: ${dropped.join(", ")}`, []);
  if (observed) refuseMove(observed, tree, world, outcome);

  const active = willBeActive(spec, observed);
  const live = active ? observed?.live : undefined;
  const behind = live ? fieldsOf(compare(comparison, undefined, live), comparison, live) : [];
  // Stopping a directory pool touches no guest, so it needs no permission.
  const harmless = tree.attrs.type === "dir" && live?.attrs.type === "dir";
  const restarts = behind.length > 0 && (harmless || world.permissions.restart === true);
  if (!restarts) outcome.pending.push(...behind);
  const stops = observed?.active === true && (restarts || !active);
  if (stops) refuseWhileInUse(observed, world, outcome);

  const autostart = planAutostart(kind, name, spec, observed);
  const steps: Step[] = [...definition.steps, ...autostart.steps];
  if (stops) steps.push(...stepsOf({ type: "destroy", kind, name }));
  if (active && (restarts || !observed?.active)) {
    // For other types, building means formatting a device.
    if (holdsFiles(tree)) steps.push(...stepsOf({ type: "buildPool", pool: name }));
    steps.push(...stepsOf({ type: "start", kind, name }));
  }

  const shown = behind.filter(({ path }) => restarts || definition.fields.some((field) => field.path === path));
  const restartFields = shown.map((field): FieldChange => ({ ...field, effect: harmless ? "live" : "restart" }));
  const noSecret = whyNoSecret(spec.source?.auth?.secret, world);
  if (noSecret) outcome[active ? "refuse" : "warn"](noSecret, ["source", "auth", "secret"]);
  world.planned.set(keyOf(outcome.ref), { saved: tree, live: active ? (restarts ? tree : (live ?? tree)) : undefined });
  outcome.change({
    action: definition.action,
    fields: uniqueFields([
      ...restartFields,
      ...definition.fields,
      ...autostart.fields,
      ...stateField(observed, active),
    ]),
    steps: after(secretNeeds(tree, world), steps),
    notes: [],
  });
}

/** Volumes do not move with their pool: they would look lost, and be made again empty. */
function refuseMove(observed: ObservedPool, tree: Element, world: World, outcome: Outcome): void {
  const moves = ["@type", "target/path"].some(
    (selector) => valueAt(observed.saved, selector) !== valueAt(tree, selector),
  );
  if (!moves) return;
  const inside = [
    ...observed.volumeNames,
    ...guestsOfPool(observed, allDomains(world.host)).map((name) => `a disk of ${name}`),
  ];
  if (inside.length === 0) return;
  outcome.refuse(
    `its type and path cannot change while it holds volumes (${inside.slice(0, 5).join(", ")}). ` +
      "Declare a new pool, and move the volumes there",
    ["path"],
  );
}

function refuseWhileInUse(observed: ObservedPool, world: World, outcome: Outcome): void {
  if (observed.saved.attrs.type === "dir") return;
  const staying = allDomains(world.host).filter(
    ({ name, active }) => active && !world.leaving.has(keyOf({ kind: "Domain", name })),
  );
  const guests = guestsOfPool(observed, staying);
  if (guests.length > 0) outcome.refuse(`it cannot be stopped under running guests: ${guests.join(", ")}`);
}

export const pool: KindPlanner<"Pool"> = {
  dialect: poolDialect,
  plan,
  remove({ name }, world, outcome) {
    const observed = world.host.pools.get(name);
    if (!observed) return;
    if (observed.active) refuseWhileInUse(observed, world, outcome);
    const guests = guestsOfPool(observed, allDomains(world.host)).map((guest) =>
      keyOf({ kind: "Domain", name: guest }),
    );
    const volumes = [...observed.volumeNames].map((volume) => keyOf({ kind: "Volume", name: volume, pool: name }));
    const path = valueAt(observed.saved, "target/path");
    outcome.change({
      action: "delete",
      fields: [],
      steps: after([...guests, ...volumes], removalSteps(kind, observed)),
      notes: path === undefined ? [] : [`${path} stays, with what is left in it.`],
    });
  },
  owned: (world) => [...world.host.pools.values()].filter(({ name, uuid }) => uuid === poolUuid(name, world.stack)),
};
