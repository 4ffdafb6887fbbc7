import { type Element, findAll } from "../../xml/tree.ts";
import { keyOf } from "../change.ts";
import type { ObservedDomain } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import type { Mark, OwnVolume } from "../mark.ts";
import { planVolumeDeletion } from "../volume/remove.ts";
import { backingChainOf, diskOn, namesOf } from "../volume/usage.ts";
import { recordedVolumes } from "./remove.ts";

/** A dropped disk's volume stays on record, so that --delete-data can still find it. A Volume manifest takes it over. */
export function droppedVolumes(own: readonly OwnVolume[], mark: Mark | undefined, world: World): OwnVolume[] {
  return (mark?.volumes ?? []).filter(({ pool, name }) => {
    const isCurrent = own.some((volume) => volume.pool === pool && volume.name === name);
    return !isCurrent && !world.declared.has(keyOf({ kind: "Volume", pool, name }));
  });
}

/** Deletes the volumes that the guest no longer uses, or says that they are kept. */
export function planDropped(
  dropped: readonly OwnVolume[],
  observed: ObservedDomain | undefined,
  world: World,
  outcome: Outcome,
): void {
  const key = keyOf(outcome.ref);
  // A managed save is restored with the disks that it was made with.
  const { saved, live = observed?.managedSave ? observed.live : undefined } = world.planned.get(key) ?? {};
  const change = outcome.changes.find(({ kind }) => kind === "Domain");
  for (const volume of recordedVolumes(dropped, world, outcome)) {
    const isUnder = (disk: Element): boolean =>
      backingChainOf(disk, world.host).some((layer) => namesOf(volume).includes(layer));
    if (diskOn(volume, saved)) continue;
    if (!world.permissions.deleteData) {
      if (diskOn(volume, observed?.saved))
        change?.notes.push(`Keeps ${volume.pool}/${volume.name}. Add --delete-data to delete it.`);
    } else if (diskOn(volume, live) || [saved, live].some((tree) => findAll(tree, "devices/disk").some(isUnder))) {
      outcome.warn(`${volume.pool}/${volume.name} is kept, because the guest still uses it`);
    } else planVolumeDeletion(volume, world, outcome, { name: outcome.ref.name, milestone: key });
  }
}
