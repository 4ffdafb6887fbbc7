import type { VolumeSpec } from "../../manifest/types.ts";
import { findAll } from "../../xml/tree.ts";
import { after, keyOf } from "../change.ts";
import { ignores } from "../comparison.ts";
import { type ObservedDomain, volumeOn } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { NOTHING, type Part } from "../lifecycle.ts";
import type { Mark, OwnVolume } from "../mark.ts";
import { whyUnusable } from "../volume/image.ts";
import { provideVolume } from "../volume/provision.ts";
import { planResize } from "../volume/resize.ts";
import { describeUsers, imageOf, usersOf, volumeNamed } from "../volume/usage.ts";
import { capacityFor } from "../volume/xml.ts";
import { ownVolumeName } from "./disk-sources.ts";
import { diskAt } from "./disk-targets.ts";
import { type BoundDisk, isWritable } from "./disks.ts";

export interface StorageContext {
  observed: ObservedDomain | undefined;
  mark: Mark | undefined;
  ignore: readonly string[];
  /** Reports something missing: an error for a guest that is to run, and a warning otherwise. */
  missing(message: string, at: (string | number)[]): void;
}

/** Provides a domain's own volumes and checks the others. `needs` is what its disks wait for. */
export function planStorage(
  disks: readonly BoundDisk[],
  context: StorageContext,
  world: World,
  outcome: Outcome,
): Part & { needs: string[] } {
  const parts = disks.map((disk) => planDisk(disk, context, world, outcome));
  const needs = disks.flatMap(({ image }) => (image ? [keyOf({ kind: "Pool", name: image.pool }), image.key] : []));
  return {
    fields: parts.flatMap((part) => part.fields),
    steps: after(
      needs,
      parts.flatMap((part) => part.steps),
    ),
    needs,
  };
}

function planDisk(disk: BoundDisk, context: StorageContext, world: World, outcome: Outcome): Part {
  const { image, own, spec, index, target } = disk;
  const { observed, mark, ignore } = context;
  const at = ["disks", index];
  const field = `spec.disks[${spec.name ?? target}]`;
  if (!image || (observed && ignores(ignore, field))) return NOTHING;
  const obstacle = own && image.container ? undefined : whyUnusable(image);
  if (obstacle) context.missing(obstacle, at);
  if (obstacle || !image.container) return NOTHING;
  if (!image.container.live && own && !image.observed && !observed)
    context.missing(`the pool "${image.pool}" is not running`, at);
  if (!image.container.live) return NOTHING;

  const isAttached =
    !!disk.overlay ||
    [observed?.saved, observed?.live].some((tree) =>
      findAll(tree, "devices/disk").some((other) => disk.names.includes(imageOf(other) ?? "")),
    );
  if (image.observed && !isAttached && isWritable(disk)) refuseIfTaken(disk, world, outcome);
  if (!own) return NOTHING;

  const recorded = mark?.volumes?.find((volume) => volume.disk === own.disk);
  if (refuseReplacement(disk, own, recorded, world, outcome)) return NOTHING;
  if (disk.overlay) return growOverlay(disk, field, context, world, outcome);
  const volume = {
    pool: own.pool,
    size: spec.size,
    format: own.format as VolumeSpec["format"],
    from: spec.from,
    clone: spec.clone,
    secret: spec.secret,
  };
  const recordedFormat = recorded && diskAt(target, observed?.saved) ? recorded.format : undefined;
  return provideVolume({ image, spec: volume, field, at, ignore, recordedFormat }, world, outcome);
}

/** Writing under an overlay corrupts it, and another guest's volume is not ours to take. */
function refuseIfTaken({ image, own, index }: BoundDisk, world: World, outcome: Outcome): void {
  if (!image?.observed) return;
  const { domains, overlays } = usersOf(image.observed, world.host);
  const staying = domains.filter(
    ({ name }) => name !== outcome.ref.name && !world.leaving.has(keyOf({ kind: "Domain", name })),
  );
  const users = describeUsers({ domains: own ? staying : [], overlays });
  if (users)
    outcome.refuse(`it cannot write to ${image.pool}/${image.name}, which is used by ${users}`, ["disks", index]);
}

/** A new format or pool means a new volume name, and so an empty disk in place of the old one. */
function refuseReplacement(
  { image, index }: BoundDisk,
  own: OwnVolume,
  recorded: OwnVolume | undefined,
  world: World,
  outcome: Outcome,
): boolean {
  const names = world.host.pools.get(own.pool)?.volumeNames;
  const sibling = ["qcow2", "raw"]
    .map((format) => ({ ...own, format, name: ownVolumeName(outcome.ref.name, own.disk, format) }))
    .find(({ name }) => !image?.observed && names?.has(name));
  const old = recorded ?? sibling;
  const isGone = (volume: OwnVolume): boolean =>
    world.host.pools.get(volume.pool)?.active === true && !volumeOn(world.host, volume.pool, volume.name);
  const key = (["format", "pool", "from"] as const).find(
    (field) => old && old[field] !== own[field] && (field !== "from" || old.from !== undefined),
  );
  if (!old || !key || isGone(old)) return false;
  const what = key === "from" ? "backing file" : key;
  outcome.refuse(
    `changing the ${what} of ${old.pool}/${old.name} from ${old[key]} to ${own[key]} would lose its data. Give the disk a new name to start an empty one`,
    ["disks", index, key],
  );
  return true;
}

/** Under an external snapshot it is the overlay that grows: the base must stay as the snapshot left it. */
function growOverlay(
  { spec, image, overlay, target, index }: BoundDisk,
  field: string,
  { ignore }: StorageContext,
  world: World,
  outcome: Outcome,
): Part {
  const path = `${field}.size`;
  if (spec.size === undefined || ignores(ignore, path)) return NOTHING;
  const to = capacityFor(spec.size);
  const at = ["disks", index, "size"];
  const top = volumeNamed(imageOf(overlay) ?? "", world.host);
  if (top) return planResize(top, { from: top.capacity, to, path, at }, world, outcome);
  if (to !== image?.observed?.capacity) {
    outcome.refuse(
      `${target} is on ${imageOf(overlay)}, which no pool lists, so its size cannot be changed. Refresh its pool`,
      at,
    );
  }
  return NOTHING;
}
