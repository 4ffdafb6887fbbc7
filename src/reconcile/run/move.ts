import { copyLabel, type MovingDisk } from "../../kinds/domain/moving-disks.ts";
import { readMark } from "../../kinds/mark.ts";
import type { Operations } from "../../kinds/operations.ts";
import {
  type Connection,
  type Domain,
  isLibvirtError,
  objects,
  typedParams,
  VIR_DOMAIN_AFFECT_CONFIG,
  VIR_DOMAIN_PAUSED,
  VIR_DOMAIN_PAUSED_MIGRATION,
  VIR_ERR_MIGRATE_UNSAFE,
  VIR_MIGRATE_AUTO_CONVERGE,
  VIR_MIGRATE_LIVE,
  VIR_MIGRATE_NON_SHARED_DISK,
  VIR_MIGRATE_OFFLINE,
  VIR_MIGRATE_PARAM_MIGRATE_DISKS,
  VIR_MIGRATE_PERSIST_DEST,
  VIR_MIGRATE_UNDEFINE_SOURCE,
  type Volume,
  vir,
} from "../../libvirt/index.ts";
import { type MigrationOptions, migrateDomain } from "../../libvirt/migrate.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import { valueAt } from "../../xml/tree.ts";
import type { RunContext, Runners } from "./context.ts";
import { readSaved, writeMark } from "./read-back.ts";
import { inPool } from "./storage.ts";

type Migration = Operations["migrate"];

/** A pool on shared storage lists what another host made only once it is refreshed. */
function arrivedVolume({ pool, name }: MovingDisk, context: RunContext): Promise<Volume | undefined> {
  return inPool(pool, context, async (handle) => {
    await vir.virStoragePoolRefresh(handle);
    return objects.volume.lookup(handle, name);
  });
}

/** The mark travels with the definition. Until it is cleared, neither host starts the guest without asking the other. */
async function markUnsettled(domain: Domain, copies: string[]): Promise<void> {
  const mark = readMark(await readSaved(domain));
  if (mark && (await objects.domain.isPersistent(domain)))
    await writeMark(domain, { ...mark, unsettled: true, copies }, VIR_DOMAIN_AFFECT_CONFIG);
}

/** Makes the volumes to copy into, each recorded first, so that a copy that was cut short is never taken for the data. */
async function prepareCopies(domain: Domain, { disks, to }: Migration, context: RunContext): Promise<MovingDisk[]> {
  const begun = readMark(await readSaved(domain))?.copies ?? [];
  const copies: MovingDisk[] = [];
  const fresh: MovingDisk[] = [];
  for (const disk of disks.filter(({ copy }) => copy)) {
    const exists = (await arrivedVolume(disk, context)) !== undefined;
    if (!exists) fresh.push(disk);
    if (!exists || begun.includes(copyLabel(to.name, disk))) copies.push(disk);
  }
  await markUnsettled(domain, [...new Set([...begun, ...copies.map((disk) => copyLabel(to.name, disk))])]);
  for (const { pool, copy } of fresh) {
    if (copy) await inPool(pool, context, (handle) => objects.volume.define(handle, printXml(copy)));
  }
  return copies;
}

/** libvirt checks nothing for a stopped guest, which would then boot from an empty or an old volume. */
async function checkSameData({ disks, from }: Migration, source: Connection, context: RunContext): Promise<void> {
  const stampOf = async (volume: Volume): Promise<string> => {
    const xml = parseXml(await objects.volume.xml(volume));
    return `${valueAt(xml, "capacity")} ${Math.floor(Number(valueAt(xml, "target/timestamps/mtime")))}`;
  };
  for (const disk of disks) {
    const pool = await vir.virStoragePoolLookupByName(source, disk.pool);
    const original = await vir.virStorageVolLookupByName(pool, disk.name);
    const arrived = await arrivedVolume(disk, context);
    if (arrived && (await stampOf(arrived)) === (await stampOf(original))) continue;
    throw new UserError(
      `${disk.pool}/${disk.name} ${arrived ? "here has another size or time than" : "is only"} on ${from.name}. ` +
        "Copy it with its modification time, as rsync -a does",
    );
  }
}

/** Stopping the run aborts the migration: the guest then stays where it was. */
async function move(
  domain: Domain,
  options: MigrationOptions,
  { connection, signal, progress }: RunContext,
): Promise<void> {
  const onProgress = (remaining: number, total: number): void => progress(1 - remaining / total);
  await migrateDomain(domain, connection, { ...options, signal, onProgress }).catch((error: unknown) => {
    signal.throwIfAborted();
    if (!isLibvirtError(error, VIR_ERR_MIGRATE_UNSAFE)) throw error;
    throw new UserError(`${error.message}. If its volumes here are left over from an earlier move, delete them`);
  });
}

export const moveRunners: Runners<"migrate"> = {
  migrate: (operation, context) =>
    context.shared.peer(operation.from).scoped(async (source) => {
      const { live } = operation;
      const domain = await vir.virDomainLookupByName(source, operation.domain);
      if ((await objects.domain.isActive(domain)) !== live)
        throw new UserError(`it was ${live ? "stopped" : "started"} after the plan was made. Run apply again`);
      if (!live) await checkSameData(operation, source, context);
      const copies = await prepareCopies(domain, operation, context);

      // A migration whose client was killed leaves the guest paused, and QEMU refuses to send it again from there.
      const { state, reason } = await vir.virDomainGetState(domain);
      const wasCutShort = state === VIR_DOMAIN_PAUSED && reason === VIR_DOMAIN_PAUSED_MIGRATION;
      if (wasCutShort) await vir.virDomainResume(domain);

      const flags =
        VIR_MIGRATE_PERSIST_DEST |
        VIR_MIGRATE_UNDEFINE_SOURCE |
        (live ? VIR_MIGRATE_LIVE | VIR_MIGRATE_AUTO_CONVERGE : VIR_MIGRATE_OFFLINE) |
        (copies.length > 0 ? VIR_MIGRATE_NON_SHARED_DISK : 0);
      const params = copies.flatMap(({ target }) => typedParams([VIR_MIGRATE_PARAM_MIGRATE_DISKS, "string", target]));
      await move(domain, { flags, params }, context);
    }),
};
