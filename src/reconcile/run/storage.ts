import { setTimeout as sleep } from "node:timers/promises";
import type { VolumeName } from "../../kinds/volume/image.ts";
import { describeUsers, usersOf } from "../../kinds/volume/usage.ts";
import {
  isLibvirtError,
  objects,
  type Pool,
  unless,
  VIR_DOMAIN_BLOCK_RESIZE_BYTES,
  VIR_ERR_NO_STORAGE_VOL,
  vir,
} from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { fittedOverlay } from "../images/overlay.ts";
import { domainNamed, type RunContext, type Runners, unlessAlready } from "./context.ts";

const BUSY_POLL_MS = 100;
const BUSY_ATTEMPTS = 100;
/** Failures that pass. The last is qemu-img's, when it times a key's derivation on a fast CPU and reads zero. */
const PASSING = /asynchronous jobs running|still being allocated|still in use|Unable to get accurate CPU usage/;

export const ALREADY_THERE = "it was already there, and is kept as it is";

/** Works in a pool, alone within this run, and waits while another program is building a volume there. */
export function inPool<T>(
  name: string,
  { connection, shared, signal }: RunContext,
  work: (pool: Pool) => Promise<T>,
): Promise<T> {
  return shared.inPool(name, async () => {
    signal.throwIfAborted();
    const pool = await vir.virStoragePoolLookupByName(connection, name);
    for (let attempt = 1; ; attempt++) {
      try {
        return await work(pool);
      } catch (error) {
        if (!(isLibvirtError(error) && PASSING.test(error.message)) || attempt === BUSY_ATTEMPTS) throw error;
        await sleep(BUSY_POLL_MS, undefined, { signal });
      }
    }
  });
}

/** False if it was gone already. */
export async function deleteIn(pool: Pool, name: string): Promise<boolean> {
  const doomed = await objects.volume.lookup(pool, name);
  return !!doomed && (await unless(objects.volume.undefine(doomed), VIR_ERR_NO_STORAGE_VOL)) !== undefined;
}

/** libvirt deletes whatever it is told to, and the plan saw only what the pools had listed. So look again. */
async function usersNow({ pool, name, owner }: VolumeName & { owner?: string }, context: RunContext): Promise<string> {
  const host = await context.shared.freshHost();
  const volume = host.pools.get(pool)?.volumes.get(name);
  if (!volume) return "";
  const { domains, overlays } = usersOf(volume, host);
  return describeUsers({ domains: domains.filter((domain) => domain.active || domain.name !== owner), overlays });
}

export async function refuseIfUsed(volume: VolumeName & { owner?: string }, context: RunContext): Promise<void> {
  const users = await usersNow(volume, context);
  if (users) throw new UserError(`it is still used by ${users}, and was not deleted`);
}

export const storageRunners: Runners<
  "buildPool" | "refreshPool" | "createVolume" | "resizeVolume" | "resizeBlock" | "deleteVolume"
> = {
  buildPool: ({ pool }, context) =>
    inPool(pool, context, (handle) =>
      unlessAlready(vir.virStoragePoolBuild(handle), () => objects.pool.isActive(handle)),
    ),

  refreshPool: ({ pool }, context) => inPool(pool, context, (handle) => vir.virStoragePoolRefresh(handle)),

  createVolume: ({ pool, name, xml: planned }, context) =>
    inPool(pool, context, async (handle) => {
      const xml = await fittedOverlay(planned, context.connection);
      try {
        await objects.volume.define(handle, printXml(xml));
      } catch (error) {
        // The pool's list may be out of date either way: with a file that it has not seen, or one that is gone.
        if (!isLibvirtError(error) || !/exists/.test(error.message)) throw error;
        await vir.virStoragePoolRefresh(handle);
        if (await objects.volume.lookup(handle, name)) context.warn(ALREADY_THERE);
        else await objects.volume.define(handle, printXml(xml));
      }
    }),

  resizeVolume: ({ pool, name, bytes }, context) =>
    inPool(pool, context, async (handle) =>
      vir.virStorageVolResize(await vir.virStorageVolLookupByName(handle, name), bytes),
    ),

  async resizeBlock({ domain: name, target, bytes }, context) {
    const domain = await domainNamed(name, context);
    // Unlike a pool, QEMU shrinks without being asked twice.
    if ((await vir.virDomainGetBlockInfo(domain, target)).capacity >= bytes) return;
    await vir.virDomainBlockResize(domain, target, bytes, VIR_DOMAIN_BLOCK_RESIZE_BYTES);
  },

  async deleteVolume(operation, context) {
    const { pool, name, unlessUsed } = operation;
    if (!unlessUsed) await refuseIfUsed(operation, context);
    else if (await usersNow(operation, context)) return context.warn("it is still in use, and is kept");
    await inPool(pool, context, (handle) => deleteIn(handle, name));
  },
};
