import * as libvirt from "../../libvirt/index.ts";
import { type Connection, type Domain, objects, unless, type Volume, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { valueAt } from "../../xml/tree.ts";
import { devicesOf, sourceOf } from "../frame/domain-xml.ts";
import { failureText } from "../frame/failure.ts";
import {
  type Context,
  command,
  commaSeparated,
  domain,
  failingWith,
  flag,
  fromDomainXml,
  result,
  text,
} from "../frame/index.ts";

interface Disk {
  target: string;
  source: string;
  volume: Volume;
}

interface Removal {
  target: string;
  source: string;
  wiped?: boolean;
  removed: boolean;
}

async function findVolume(host: Connection, source: string, poolName: string | undefined): Promise<Volume | undefined> {
  if (poolName === undefined) return unless(vir.virStorageVolLookupByPath(host, source));
  const pool = await objects.pool.lookup(host, poolName);
  return pool && unless(vir.virStorageVolLookupByName(pool, source));
}

/** The volumes behind the disks named by target or source, or behind all disks. */
async function volumesOf(owner: Domain, names: string[] | undefined, context: Context): Promise<Disk[]> {
  if (await objects.domain.isActive(owner)) throw new UserError("Storage can be removed only from a stopped domain");
  const unmatched = new Set(names);
  const disks: Disk[] = [];
  for (const disk of await devicesOf(owner, "disk")) {
    const target = valueAt(disk, "target/@dev") ?? "";
    const source = sourceOf(disk, ["file", "dir", "name", "dev", "volume"]);
    if (source === undefined || (names && !unmatched.delete(target) && !unmatched.delete(source))) continue;
    const volume = await findVolume(owner.connection, source, valueAt(disk, "source/@pool"));
    if (volume) disks.push({ target, source, volume });
    else
      complain(
        new UserError(`Disk '${target}' (${source}) is in no active pool, so it stays. Remove it by hand.`),
        context,
      );
  }
  if (unmatched.size > 0) throw new UserError(`Domain '${owner.name}' has no disk '${[...unmatched].join("', '")}'`);
  return disks;
}

function complain(error: unknown, { stderr, json }: Context): void {
  stderr.write(failureText(error, json));
}

/** One volume's failure does not keep the others. */
async function remove({ volume, ...disk }: Disk, wipe: boolean, flags: number, context: Context): Promise<Removal> {
  const removal: Removal = { ...disk, wiped: wipe ? false : undefined, removed: false };
  try {
    if (wipe) {
      await failingWith(`Failed to wipe ${disk.source}`, vir.virStorageVolWipe(volume));
      removal.wiped = true;
    }
    await failingWith(`Failed to remove ${disk.source}`, objects.volume.undefine(volume, flags));
    removal.removed = true;
  } catch (error) {
    complain(error, context);
  }
  return removal;
}

function removalText({ target, source, wiped, removed }: Removal): string {
  const wiping = wiped === undefined ? "" : `Wiping volume '${target}'(${source}) ... ${wiped ? "Done.\n" : ""}`;
  return removed ? `${wiping}Volume '${target}'(${source}) removed.\n` : wiping;
}

export const undefine = command({
  name: "undefine",
  summary: "Remove a domain's definition; if it runs, it goes on as a transient domain",
  options: {
    domain: domain({ state: "persistent" }),
    "managed-save": flag("remove its managed save too", libvirt.VIR_DOMAIN_UNDEFINE_MANAGED_SAVE),
    storage: text("delete the volumes of these disks: targets or source paths, with commas", {
      complete: commaSeparated(fromDomainXml("devices/disk", "target/@dev")),
    }),
    "remove-all-storage": flag("delete the volumes of all its disks"),
    "delete-storage-volume-snapshots": flag("delete those volumes' own snapshots too"),
    "wipe-storage": flag("overwrite the volumes before deleting them"),
    "snapshots-metadata": flag("forget its snapshots", libvirt.VIR_DOMAIN_UNDEFINE_SNAPSHOTS_METADATA),
    "checkpoints-metadata": flag("forget its checkpoints", libvirt.VIR_DOMAIN_UNDEFINE_CHECKPOINTS_METADATA),
    nvram: flag("delete its NVRAM file", libvirt.VIR_DOMAIN_UNDEFINE_NVRAM),
    "keep-nvram": flag("keep its NVRAM file", libvirt.VIR_DOMAIN_UNDEFINE_KEEP_NVRAM),
    tpm: flag("delete its TPM's state", libvirt.VIR_DOMAIN_UNDEFINE_TPM),
    "keep-tpm": flag("keep its TPM's state", libvirt.VIR_DOMAIN_UNDEFINE_KEEP_TPM),
  },
  spellings: { "delete-snapshots": "delete-storage-volume-snapshots" },
  exclusive: [
    ["nvram", "keep-nvram"],
    ["tpm", "keep-tpm"],
    ["storage", "remove-all-storage"],
  ],
  requires: { "delete-storage-volume-snapshots": ["remove-all-storage"] },
  async run(args, context) {
    const { name } = args.domain;
    const removesStorage = args.storage !== undefined || args["remove-all-storage"];
    if (args["wipe-storage"] && !removesStorage)
      throw new UserError("--wipe-storage needs --storage or --remove-all-storage");
    const disks = removesStorage ? await volumesOf(args.domain, args.storage?.split(","), context) : [];
    await failingWith(`Failed to undefine domain '${name}'`, objects.domain.undefine(args.domain, context.flags));

    const flags = args["delete-storage-volume-snapshots"] ? libvirt.VIR_STORAGE_VOL_DELETE_WITH_SNAPSHOTS : 0;
    const volumes: Removal[] = [];
    for (const disk of disks) volumes.push(await remove(disk, args["wipe-storage"], flags, context));
    const report = result(
      { domain: name, message: `Domain '${name}' has been undefined`, volumes },
      (data, { quiet }) => (quiet ? "" : `${data.message}\n${data.volumes.map(removalText).join("")}`),
    );
    return { ...report, exitStatus: volumes.every(({ removed }) => removed) ? 0 : 1 };
  },
});
