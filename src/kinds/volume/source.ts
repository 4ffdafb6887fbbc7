import type { VolumeSourceSpec, VolumeSpec } from "../../manifest/types.ts";
import { formatSize } from "../../util/units.ts";
import { type Element, editAll, element, withAttributes, withChildren, without } from "../../xml/tree.ts";
import { after, changed, type FieldChange, keyOf, stepsOf } from "../change.ts";
import { ignores } from "../comparison.ts";
import { type Host, markersOn, type ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { NOTHING, type Part } from "../lifecycle.ts";
import type { Operation } from "../operations.ts";
import { holdsFiles } from "../pool/xml.ts";
import { describeSource } from "./describe-source.ts";
import { driverFormat, type Image, type SourceFacts } from "./image.ts";
import { checksumPrint, imageMarker, isFrom, isPartial, recordIn } from "./markers.ts";
import { discardSteps } from "./remove.ts";
import { describeUsers, usersOf } from "./usage.ts";
import { capacityIn } from "./xml.ts";

/** Formats that QEMU cannot resize. */
const FIXED_FORMATS = ["qcow", "vdi", "vmdk", "vpc"];
const LONGEST_FILE_NAME = 255;

/** How a Volume's source stands to what the host has. */
export function standingOf(
  name: string,
  { pool, source = {}, ignore }: VolumeSpec,
  origin: string | undefined,
  host: Host,
): "missing" | "current" | "changed" | "foreign" {
  const markers = markersOn(host, pool, name);
  if (!host.pools.get(pool)?.volumeNames.has(name) || isPartial(markers)) return "missing";
  const record = recordIn(markers);
  if (ignores(ignore, "spec.source") || (record && isFrom(record, source, origin))) return "current";
  return markers.length > 0 ? "changed" : "foreign";
}

/** The volume that takes an upload: raw and empty, since its content brings its format and its size. */
function receptacleXml(xml: Element, bytes: number): Element {
  const bare = ["capacity", "target/compat"].reduce((rest, path) => without(rest, path), xml);
  const raw = editAll(bare, "target/format", (format) => withAttributes(format, { type: "raw" }));
  return withChildren(raw, element("capacity", { unit: "bytes" }, bytes));
}

const problemWith = (facts: SourceFacts | undefined): string => facts?.problem ?? "its source was not read";

interface SourceRequest {
  image: Image;
  spec: VolumeSpec;
  source: VolumeSourceSpec;
  xml: Element;
}

/**
 * Plans the upload of a Volume's source, as a change of its own. For a volume that stays it returns instead what is
 * to be done about its record.
 */
export function planSource(request: SourceRequest, world: World, outcome: Outcome): Part | undefined {
  const { image, spec, source } = request;
  const { pool, name, observed, incoming } = image;
  const facts = world.sources.get(image.key);
  const standing = standingOf(name, spec, facts?.origin, world.host);
  if (standing === "current") return NOTHING;
  if (spec.secret !== undefined) {
    outcome.refuse('an upload cannot be encrypted. Make an encrypted copy of it, with "from" and "clone"', ["secret"]);
  }
  const { adopt, deleteData } = world.permissions;
  if (observed && standing === "foreign" && adopt) return adoption(request, observed, world, outcome);
  if (observed) {
    const why =
      standing === "foreign"
        ? "it exists, and was not uploaded by virtform"
        : "its source is not the one that it was uploaded from";
    const users = describeUsers(usersOf(observed, world.host));
    const keep = standing === "foreign" ? "add --adopt to keep it as it is" : 'keep it with "ignore: [source]"';
    if (users) {
      const advice = `Give the new image a new name, or ${keep}`;
      outcome.refuse(`${why}, and it cannot be replaced while it is used by ${users}. ${advice}`, ["source"]);
    } else if (!deleteData) outcome.refuse(`${why}. Add --delete-data to replace it, or ${keep}`, ["source"]);
  }
  const isHidden = world.host.pools.get(pool)?.active === false;
  if (!incoming) {
    if (isHidden)
      outcome.warn(`${problemWith(facts)}. It is taken to be in its pool, which is not running yet`, ["source"]);
    else if (outcome.refusals.length === 0) outcome.refuse(problemWith(facts), ["source"]);
    return undefined;
  }

  const size = capacityIn(request.xml) || undefined;
  if (size !== undefined && size < (incoming.capacity ?? 0)) {
    outcome.refuse(`it must be at least as large as its image, which has ${formatSize(incoming.capacity ?? 0)}`, [
      "size",
    ]);
  }
  if (size !== undefined && size > (incoming.capacity ?? size) && FIXED_FORMATS.includes(incoming.format)) {
    const advice = 'Leave out "size", and give it to an overlay or a copy';
    outcome.refuse(`a ${incoming.format} image cannot grow. ${advice}`, ["size"]);
  }
  const grows = !image.container || holdsFiles(image.container.saved);
  const room = grows ? 0 : (size ?? incoming.capacity);
  if (room === undefined) outcome.refuse(`it needs "size": volumes in the pool "${pool}" do not grow as they fill`, []);
  const record = { origin: facts?.origin ?? "", checksum: checksumPrint(source), format: incoming.format };
  const excess = Buffer.byteLength(imageMarker(name, record)) - LONGEST_FILE_NAME;
  if (excess > 0) outcome.refuse(`its name is ${excess} bytes too long to leave room for its marker's`, []);
  const xml = receptacleXml(request.xml, room ?? 0);
  const upload: Operation = {
    type: "uploadImage",
    pool,
    name,
    xml,
    source,
    declaredFormat: spec.format,
    record,
    size,
    grows,
  };

  const capacity = size ?? incoming.capacity;
  const fields: FieldChange[] = observed
    ? [changed("spec.source", "what it holds now", describeSource(source), "destructive")]
    : [changed("spec.source", null, describeSource(source)), changed("spec.format", null, incoming.format)];
  if (capacity !== undefined && capacity !== observed?.capacity)
    fields.push({ ...changed("spec.size", observed?.capacity ?? null, capacity), unit: "bytes" });
  outcome.changes.push({
    kind: "Volume",
    name,
    pool,
    action: observed ? "update" : "create",
    fields,
    steps: after(
      [keyOf({ kind: "Pool", name: pool })],
      [...(observed ? discardSteps(image, world.host) : []), ...stepsOf(upload)],
    ),
    notes: [
      ...(image.partial ? ["An earlier upload has not finished."] : []),
      ...(isHidden ? ["Unless its pool, once running, turns out to have it."] : []),
    ],
  });
  return undefined;
}

function adoption({ image, source }: SourceRequest, observed: ObservedVolume, world: World, outcome: Outcome): Part {
  const facts = world.sources.get(image.key);
  const format = image.declaredFormat;
  if (format === undefined || facts?.origin === undefined) {
    outcome.refuse(problemWith(facts), ["source"]);
    return NOTHING;
  }
  if (driverFormat(format) !== driverFormat(observed.format))
    outcome.refuse(`it looks like ${observed.format}, so it is not a copy of its source, which is ${format}`, [
      "source",
    ]);
  const record = { origin: facts.origin, checksum: checksumPrint(source), format: driverFormat(format) };
  return {
    fields: [changed("spec.source", null, `${describeSource(source)} (not checked)`)],
    steps: stepsOf({ type: "createMarker", pool: image.pool, name: imageMarker(image.name, record) }),
  };
}
