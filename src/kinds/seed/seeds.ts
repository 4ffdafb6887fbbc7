import type { DiskSpec, DomainSpec, Manifest } from "../../manifest/types.ts";
import { UserError } from "../../util/errors.ts";
import { type Element, element } from "../../xml/tree.ts";
import { ignores } from "../comparison.ts";
import { deriveFingerprint } from "../derive.ts";
import type { Host } from "../host.ts";
import type { World } from "../kind.ts";
import type { Mark, SeedRecord } from "../mark.ts";
import { imageAt, type VolumeName } from "../volume/image.ts";
import { noCloudFiles } from "./cloud-init.ts";
import { isoImage, isoLength } from "./iso.ts";

const SEED_FIELDS = ["cloudInit", "ignition"] as const;
type SeedField = (typeof SEED_FIELDS)[number];

/** A volume of first-boot configuration. Its name follows from its content. */
export interface Seed {
  field: SeedField;
  record: SeedRecord;
  /** Missing for a seed that the manifest ignores. */
  content?: { length: number; bytes(): Buffer };
}

const SEED_NAME = /^(.+)-(?:cidata-[a-f\d]{12}\.iso|ignition-[a-f\d]{12}\.ign)$/;

/** Where CoreOS and Flatcar look in QEMU's firmware configuration. */
const IGNITION_KEYS = ["opt/com.coreos/config", "opt/org.flatcar-linux/config"];

/** The domain that a volume is a seed of, if it is one. */
export function seedOwner(volume: string): string | undefined {
  return SEED_NAME.exec(volume)?.[1];
}

export const fieldOfSeed = (volume: string): SeedField => (volume.endsWith(".iso") ? "cloudInit" : "ignition");

const seedsByHost = new WeakMap<Host, Map<string, VolumeName[]>>();

/** All of a domain's seeds, by their names: one that a killed run left behind is on no record. */
export function seedsOn(host: Host, domain: string): VolumeName[] {
  let index = seedsByHost.get(host);
  if (!index) {
    index = new Map();
    for (const { name: pool, volumeNames } of host.pools.values()) {
      for (const name of volumeNames) {
        const owner = seedOwner(name);
        if (owner !== undefined) index.set(owner, [...(index.get(owner) ?? []), { pool, name }]);
      }
    }
    seedsByHost.set(host, index);
  }
  return index.get(domain) ?? [];
}

function poolFor(field: SeedField, spec: DomainSpec): string {
  const pool = spec[field]?.pool ?? spec.disks?.find((disk) => disk.pool !== undefined)?.pool;
  if (pool === undefined) throw new UserError(`no disk is in a pool, so ${field} needs "pool", the pool for its seed`);
  return pool;
}

function build(field: SeedField, { name, spec }: Manifest<"Domain">, uuid: string): Seed | undefined {
  if (field === "ignition" && spec.ignition) {
    const { config } = spec.ignition;
    return {
      field,
      record: { pool: poolFor(field, spec), name: `${name}-ignition-${deriveFingerprint(uuid, config)}.ign` },
      content: { length: Buffer.byteLength(config), bytes: () => Buffer.from(config) },
    };
  }
  if (field !== "cloudInit" || !spec.cloudInit) return undefined;
  if (spec.disks?.some((disk) => disk.name === field))
    throw new UserError(`the name "${field}" is taken by the seed's drive. Give the disk another`);
  const { files, instanceId } = noCloudFiles(spec.cloudInit, { name, uuid });
  const print = deriveFingerprint(uuid, JSON.stringify(files));
  return {
    field,
    record: {
      pool: poolFor(field, spec),
      name: `${name}-cidata-${print}.iso`,
      instance: deriveFingerprint(instanceId),
    },
    content: { length: isoLength(files), bytes: () => isoImage("cidata", files) },
  };
}

export function seedsOf(manifest: Manifest<"Domain">, uuid: string, mark: Mark | undefined): Seed[] {
  return SEED_FIELDS.flatMap((field) => {
    if (!mark || !ignores(manifest.spec.ignore, `spec.${field}`)) return build(field, manifest, uuid) ?? [];
    const record = mark.seeds?.[field];
    return record ? { field, record } : [];
  });
}

/** The drive is on SCSI because the kernels of several cloud images have no SATA, and because it can be plugged in. */
export function seedDrives(seeds: readonly Seed[], hasVirtio: boolean): DiskSpec[] {
  return seeds
    .filter(({ field }) => field === "cloudInit")
    .map(({ field, record }) => ({
      name: field,
      device: "cdrom",
      pool: record.pool,
      volume: record.name,
      ...(hasVirtio && { bus: "scsi" }),
    }));
}

export function ignitionXml(seeds: readonly Seed[], arch: string, world: World): Element | undefined {
  const seed = seeds.find(({ field }) => field === "ignition");
  if (!seed) return undefined;
  if (/^(s390|ppc)/.test(arch))
    throw new UserError(`ignition needs QEMU's firmware configuration, which ${arch} guests do not have`);
  const entries = IGNITION_KEYS.map((name) => element("entry", { name, file: imageAt(seed.record, world).path }));
  return element("sysinfo", { type: "fwcfg" }, entries);
}
