import type { FieldPath, VolumeSpec } from "../../manifest/types.ts";
import { formatSize } from "../../util/units.ts";
import { materialize } from "../../xml/overlay.ts";
import { type Element, editAll, element, valueAt, withAttributes, without } from "../../xml/tree.ts";
import { after, type Field, keyOf, stepsOf } from "../change.ts";
import { type Comparison, compare, fieldsOf, ignores } from "../comparison.ts";
import type { ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { NOTHING, type Part } from "../lifecycle.ts";
import { type Image, imageAt, parseVolumeName, whyUnusable } from "./image.ts";
import { planResize } from "./resize.ts";
import { diskOn, usersOf } from "./usage.ts";
import { capacityIn, volumeDialect, volumeXml } from "./xml.ts";

/** A volume to provide: a Volume manifest, or a domain's own disk. */
export interface VolumeRequest {
  image: Image;
  spec: VolumeSpec;
  raw?: Element | undefined;
  /** Where its fields are in the manifest, as a field path and as a position. */
  field: string;
  at: FieldPath;
  ignore: readonly string[] | undefined;
  /** Our record says that we made it, in this format. */
  recordedFormat?: string | undefined;
}

/** What no step can change without losing the volume's data, by field. */
const FIXED: Record<string, string> = { format: "format", from: "backing file", secret: "encryption" };

/** Plans a volume's creation as a change of its own, or returns what changes in one that exists. */
export function provideVolume(request: VolumeRequest, world: World, outcome: Outcome): Part {
  const { image, spec } = request;
  const base = spec.from === undefined ? undefined : imageAt(parseVolumeName(spec.from, image.pool), world);
  const wanted = volumeXml(spec, request.raw, image, base, world);
  const comparison: Comparison = { dialect: volumeDialect, wanted, ignore: [] };
  const xml = materialize(wanted, volumeDialect.rules);
  if (world.planned.has(image.key))
    outcome.refuse(`the volume ${image.pool}/${image.name} is declared twice`, request.at);
  world.planned.set(image.key, { saved: xml });

  if (image.observed) return update(request, image.observed, comparison, world, outcome);
  const isHidden = !world.host.pools.get(image.pool)?.active;
  if (!isHidden || request.recordedFormat === undefined) create(request, xml, base, comparison, outcome);
  return NOTHING;
}

function create(
  request: VolumeRequest,
  xml: Element,
  base: Image | undefined,
  comparison: Comparison,
  outcome: Outcome,
): void {
  const { image, spec, at } = request;
  const { pool, name } = image;
  const obstacle = base && whyUnusable(base);
  if (obstacle) outcome.refuse(obstacle, [...at, "from"]);
  if (base?.observed && capacityIn(xml) < base.observed.capacity) {
    outcome.refuse(`it must be at least as large as ${base.name}, which has ${formatSize(base.observed.capacity)}`, [
      ...at,
      "size",
    ]);
  }
  const empty = element("volume", {}, element("name", {}, name));
  const needs = [
    keyOf({ kind: "Pool", name: pool }),
    ...(base ? [base.key, keyOf({ kind: "Pool", name: base.pool })] : []),
    ...(spec.secret === undefined ? [] : [keyOf({ kind: "Secret", name: spec.secret })]),
  ];
  outcome.changes.push({
    kind: "Volume",
    name,
    pool,
    action: "create",
    fields: fieldsOf(compare(comparison, undefined, empty), comparison, empty).map((field) => ({
      ...field,
      effect: "live",
    })),
    steps: after(needs, stepsOf({ type: "createVolume", pool, name, xml })),
    notes: [],
  });
}

/** A guest can write a qcow2 header to its raw disk. What the pool then probes is not to be believed. */
function unprobed({ spec, recordedFormat }: VolumeRequest, volume: ObservedVolume, world: World): Element {
  if (spec.format !== "raw" || volume.format === "raw") return volume.xml;
  const isUsedAsRaw = (): boolean =>
    usersOf(volume, world.host).domains.some(
      (domain) => valueAt(diskOn(volume, domain.saved), "driver/@type") === "raw",
    );
  if (recordedFormat !== "raw" && !volume.name.endsWith(".raw") && !isUsedAsRaw()) return volume.xml;
  const raw = editAll(without(volume.xml, "backingStore"), "target/format", (format) =>
    withAttributes(format, { type: "raw" }),
  );
  return editAll(raw, "capacity", (capacity) => ({ ...capacity, text: valueAt(raw, "physical") ?? capacity.text }));
}

function update(
  request: VolumeRequest,
  volume: ObservedVolume,
  comparison: Comparison,
  world: World,
  outcome: Outcome,
): Part {
  const { spec, field: prefix, at, ignore } = request;
  const xml = unprobed(request, volume, world);
  const title = `${volume.pool}/${volume.name}`;
  const fields: Field[] = fieldsOf(compare(comparison, undefined, xml), comparison, xml);
  const backing = valueAt(xml, "backingStore/path");
  if (spec.clone && backing !== undefined) fields.push({ path: "spec.from", from: backing, to: null });

  let part = NOTHING;
  for (const { path: ownPath, from, to } of fields) {
    const name = ownPath.slice("spec.".length);
    const path = `${prefix}.${name}`;
    // Allocation and ownership change by themselves, as guests write and start.
    if (ignores(ignore, path) || /allocation|physical|timestamps|owner|group|label/.test(name)) continue;
    const here = [...at, name.split(/[.:]/)[0] ?? name];
    const values = `from ${from ?? "none"} to ${to ?? "none"}`;
    if (name === "size")
      part = planResize(volume, { from: Number(from), to: Number(to), path, at: here }, world, outcome);
    else if (FIXED[name]) {
      outcome.refuse(
        `changing the ${FIXED[name]} of ${title} ${values} would lose its data. Declare a volume with a new name`,
        here,
      );
    } else outcome.warn(`libvirt cannot change ${name} of ${title} ${values} once the volume exists`, here);
  }
  return part;
}
