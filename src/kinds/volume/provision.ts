import type { FieldPath, VolumeSpec } from "../../manifest/types.ts";
import { formatSize } from "../../util/units.ts";
import { type Difference, shapeOf } from "../../xml/difference.ts";
import { materialize } from "../../xml/overlay.ts";
import { type Element, editAll, element, find, valueAt, withAttributes, without } from "../../xml/tree.ts";
import type { Step } from "../change.ts";
import { after, type Field, keyOf, stepsOf } from "../change.ts";
import { type Comparison, compare, fieldsOf, ignores } from "../comparison.ts";
import { markersOn, type ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { NOTHING, type Part } from "../lifecycle.ts";
import { withPassphrase } from "../secret/loan.ts";
import { secretNeeds, whyNoSecret } from "../secret/reference.ts";
import { formatByName, type Image, imageAt, parseVolumeName, whyUnusable } from "./image.ts";
import { discardSteps } from "./remove.ts";
import { planResize } from "./resize.ts";
import { planSource } from "./source.ts";
import { describeUsers, diskOn, usersOf } from "./usage.ts";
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
  // A pool forgets which secret a volume was made with.
  const foreign = (difference: Difference): boolean =>
    !!find(image.observed?.xml, "target/encryption") && shapeOf(difference).startsWith("target/encryption/secret");
  const comparison: Comparison = { dialect: volumeDialect, wanted, ignore: [], foreign };
  const xml = materialize(wanted, volumeDialect.rules);
  if (world.planned.has(image.key))
    outcome.refuse(`the volume ${image.pool}/${image.name} is declared twice`, request.at);
  world.planned.set(image.key, { saved: xml });

  if (image.partial) refuseIfUsed(image.partial, request, world, outcome);
  if (spec.source) {
    const record = planSource({ image, spec, source: spec.source, xml }, world, outcome);
    if (!record || !image.observed) return NOTHING;
    const format = image.declaredFormat === "raw" ? "raw" : spec.format;
    const uploaded = { ...request, spec: { ...spec, format }, recordedFormat: format } as VolumeRequest;
    const { fields, steps } = update(uploaded, image.observed, comparison, world, outcome);
    return { fields: [...record.fields, ...fields], steps: [...record.steps, ...steps] };
  }
  if (image.observed) return update(request, image.observed, comparison, world, outcome);
  const isHidden = !world.host.pools.get(image.pool)?.active;
  if (!isHidden || request.recordedFormat === undefined) create(request, xml, base, comparison, world, outcome);
  return NOTHING;
}

function refuseIfUsed(partial: ObservedVolume, { at }: VolumeRequest, world: World, outcome: Outcome): void {
  const users = describeUsers(usersOf(partial, world.host));
  if (!users) return;
  const markers = markersOn(world.host, partial.pool, partial.name).join(", ");
  outcome.refuse(
    `${partial.name} is marked as incomplete (${markers}), and cannot be made again while it is used by ${users}`,
    at,
  );
}

function isUsedAsRaw(volume: ObservedVolume, world: World): boolean {
  return usersOf(volume, world.host).domains.some(
    (domain) => valueAt(diskOn(volume, domain.saved), "driver/@type") === "raw",
  );
}

function creationSteps(
  { image, spec, at }: VolumeRequest,
  xml: Element,
  base: Image | undefined,
  world: World,
  outcome: Outcome,
): Step[] {
  const { pool, name } = image;
  const baseFormat = base && (base.declaredFormat ?? formatByName(base.name));
  if (
    base?.observed &&
    baseFormat === undefined &&
    base.observed.format !== "raw" &&
    base.observed.format !== "iso" &&
    isUsedAsRaw(base.observed, world)
  ) {
    const advice = 'Declare it as a Volume with "format: raw"';
    outcome.refuse(`${base.name} looks like ${base.observed.format}, but a guest writes to it as raw. ${advice}`, [
      ...at,
      "from",
    ]);
  }
  if (base && spec.clone) {
    const size = capacityIn(xml) || undefined;
    return stepsOf({
      type: "cloneVolume",
      pool,
      name,
      xml,
      size,
      base: { pool: base.pool, name: base.name },
      baseFormat,
    });
  }
  const leftovers = markersOn(world.host, pool, name).length > 0 ? discardSteps(image, world.host) : [];
  return [...leftovers, ...stepsOf({ type: "createVolume", pool, name, xml })];
}

function create(
  request: VolumeRequest,
  xml: Element,
  base: Image | undefined,
  comparison: Comparison,
  world: World,
  outcome: Outcome,
): void {
  const { image, spec, at } = request;
  const { pool, name } = image;
  const obstacle = base && whyUnusable(base);
  if (obstacle) outcome.refuse(obstacle, [...at, "from"]);
  const noSecret = whyNoSecret(spec.secret, world);
  if (noSecret) outcome.refuse(noSecret, [...at, "secret"]);
  if (!base && !spec.source && Number.isNaN(capacityIn(xml)))
    outcome.refuse("it does not exist, so it needs size, from or source", at);
  if (base && capacityIn(xml) < base.capacity) {
    outcome.refuse(`it must be at least as large as ${base.name}, which has ${formatSize(base.capacity)}`, [
      ...at,
      "size",
    ]);
  }
  const empty = element("volume", {}, element("name", {}, name));
  const needs = [
    keyOf({ kind: "Pool", name: pool }),
    ...(base ? [base.key, keyOf({ kind: "Pool", name: base.pool })] : []),
    ...secretNeeds(xml, world),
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
    steps: after(needs, creationSteps(request, xml, base, world, outcome)),
    notes: base && spec.clone ? [`A full copy of ${base.pool}/${base.name}.`] : [],
  });
}

/** A guest can write a qcow2 header to its raw disk. What the pool then probes is not to be believed. */
function unprobed({ spec, recordedFormat }: VolumeRequest, volume: ObservedVolume, world: World): Element {
  if (spec.format !== "raw" || volume.format === "raw") return volume.xml;
  if (recordedFormat !== "raw" && !volume.name.endsWith(".raw") && !isUsedAsRaw(volume, world)) return volume.xml;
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
    if (name === "size") {
      const { fields, steps } = planResize(
        volume,
        { from: Number(from), to: Number(to), path, at: here },
        world,
        outcome,
      );
      part = { fields, steps: withPassphrase(steps, { volume, secret: spec.secret, at: here }, world, outcome) };
    } else if (FIXED[name]) {
      outcome.refuse(
        `changing the ${FIXED[name]} of ${title} ${values} would lose its data. Declare a volume with a new name`,
        here,
      );
    } else outcome.warn(`libvirt cannot change ${name} of ${title} ${values} once the volume exists`, here);
  }
  return part;
}
