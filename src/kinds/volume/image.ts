import { parseSize } from "../../util/units.ts";
import { keyOf } from "../change.ts";
import { markersOn, type ObservedVolume, volumeOn } from "../host.ts";
import { declaredAs, type Planned, referenced, type World } from "../kind.ts";
import { holdsFiles, volumePathIn } from "../pool/xml.ts";
import { isPartial, recordIn } from "./markers.ts";

export interface VolumeName {
  pool: string;
  name: string;
}

/** What an image's header says. A packed raw image does not tell its capacity. */
export interface ImageFacts {
  format: string;
  capacity?: number | undefined;
}

export interface SourceFacts {
  /** Missing for a file that cannot be read. */
  origin: string | undefined;
  /** Set if the host lacks the image. */
  image?: ImageFacts;
  /** Why it could not be read. */
  problem?: string;
}

/** What is known, before anything is written, of a volume that something refers to. */
export interface Image extends VolumeName {
  key: string;
  /** Its pool, if there will be one. */
  container: Planned | undefined;
  /** Only a volume that is whole. */
  observed: ObservedVolume | undefined;
  /** What an unfinished upload or copy has left. */
  partial: ObservedVolume | undefined;
  /** What this plan uploads to it. */
  incoming: ImageFacts | undefined;
  /** The least that it will hold. */
  capacity: number;
  /** Whether it will be there. Unknown while its pool is inactive. */
  exists: boolean | undefined;
  path: string | undefined;
  /** As its Volume manifest or its upload has it: never probed. */
  declaredFormat: string | undefined;
}

/** Reads "VOLUME" or "POOL/VOLUME". */
export function parseVolumeName(text: string, pool: string): VolumeName {
  const slash = text.indexOf("/");
  return slash < 0 ? { pool, name: text } : { pool: text.slice(0, slash), name: text.slice(slash + 1) };
}

export function defaultFormat(container: Planned | undefined): string {
  return !container || holdsFiles(container.saved) ? "qcow2" : "raw";
}

export function imageAt({ pool, name }: VolumeName, world: World): Image {
  const ref = { kind: "Volume", pool, name } as const;
  const key = keyOf(ref);
  const container = referenced(world, "Pool", pool);
  const markers = markersOn(world.host, pool, name);
  const found = volumeOn(world.host, pool, name);
  const observed = isPartial(markers) ? undefined : found;
  const incoming = world.sources.get(key)?.image;
  const spec = declaredAs(world, ref)?.spec;
  const willBeMade =
    world.planned.has(key) || (spec !== undefined && spec.state !== "absent" && world.selected.has(key));
  const isListed = world.host.pools.get(pool)?.active === true;
  const gone = !container || world.leaving.has(key);
  const isMadeHere = spec !== undefined && !observed && !spec.source;
  const declaredSize = willBeMade && spec?.size !== undefined ? parseSize(spec.size) : 0;
  const uploadedFormat = (incoming ?? (observed && recordIn(markers)))?.format;
  return {
    pool,
    name,
    key,
    container,
    observed,
    partial: observed ? undefined : found,
    incoming,
    capacity: Math.max(declaredSize, (incoming ?? observed)?.capacity ?? 0),
    exists: gone ? false : observed !== undefined || willBeMade || (isListed ? false : undefined),
    path: observed?.path ?? (container && volumePathIn(container.saved, name)),
    declaredFormat: spec?.format ?? uploadedFormat ?? (isMadeHere ? defaultFormat(container) : undefined),
  };
}

/** The format that a file's name promises. */
export function formatByName(name: string): string | undefined {
  const extension = /\.(qcow2|qcow|qed|vmdk|vdi|raw|iso)$/i.exec(name)?.[1]?.toLowerCase();
  return extension && driverFormat(extension);
}

/** To QEMU an ISO image and a LUKS container are raw. */
export function driverFormat(format: string): string {
  return format === "iso" || format === "luks" ? "raw" : format;
}

export function whyUnusable({ container, exists, partial, pool, name }: Image): string | undefined {
  if (!container) return `there is no pool "${pool}". Declare it, or define it on the host`;
  if (exists === false && partial) return `${pool}/${name} is incomplete. Apply its Volume first`;
  if (exists === false) return `there is no volume "${name}" in the pool "${pool}"`;
  return undefined;
}
