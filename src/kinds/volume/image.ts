import { keyOf } from "../change.ts";
import { type ObservedVolume, volumeOn } from "../host.ts";
import { declaredAs, type Planned, referenced, type World } from "../kind.ts";
import { holdsFiles, volumePathIn } from "../pool/xml.ts";

export interface VolumeName {
  pool: string;
  name: string;
}

/** What is known, before anything is written, of a volume that something refers to. */
export interface Image extends VolumeName {
  key: string;
  /** Its pool, if there will be one. */
  container: Planned | undefined;
  observed: ObservedVolume | undefined;
  /** Whether it will be there. Unknown while its pool is inactive. */
  exists: boolean | undefined;
  path: string | undefined;
  /** As its Volume manifest has it. */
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
  const observed = volumeOn(world.host, pool, name);
  const spec = declaredAs(world, ref)?.spec;
  const willBeMade =
    world.planned.has(key) || (spec !== undefined && spec.state !== "absent" && world.selected.has(key));
  const isListed = world.host.pools.get(pool)?.active === true;
  const gone = !container || world.leaving.has(key);
  const isMadeEmpty = spec !== undefined && !observed && !spec.source && !spec.clone;
  return {
    pool,
    name,
    key,
    container,
    observed,
    exists: gone ? false : observed !== undefined || willBeMade || (isListed ? false : undefined),
    path: observed?.path ?? (container && volumePathIn(container.saved, name)),
    declaredFormat: spec?.format ?? (isMadeEmpty ? defaultFormat(container) : undefined),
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

export function whyUnusable({ container, exists, pool, name }: Image): string | undefined {
  if (!container) return `there is no pool "${pool}". Declare it, or define it on the host`;
  if (exists === false) return `there is no volume "${name}" in the pool "${pool}"`;
  return undefined;
}
