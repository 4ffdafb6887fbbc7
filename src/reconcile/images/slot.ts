import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isPartial, markedVolume, markerXml, partialMarker } from "../../kinds/volume/markers.ts";
import { objects, type Pool, unless, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { type RunContext, unlessAlready } from "../run/context.ts";
import { deleteIn, inPool, refuseIfUsed } from "../run/storage.ts";

/** A half-filled volume that stays the same for this long has been abandoned. */
const ABANDONED_AFTER_MS = 3000;
const POLL_MS = 250;

interface Sighting {
  exists: boolean;
  markers: string[];
}

export function createMarker(pool: string, name: string, context: RunContext): Promise<void> {
  return inPool(pool, context, (handle) =>
    unlessAlready(
      objects.volume.define(handle, printXml(markerXml(name))),
      async () => !!(await objects.volume.lookup(handle, name)),
    ),
  );
}

/**
 * A volume's name in its pool, which runs may compete to fill. A run holds it by a partial marker of its own, and the
 * volume is trusted only once no such marker is left. Only one run can succeed in deleting a marker: its owner, to
 * finish, or another, to take over.
 */
export class Slot {
  private readonly claim: string;
  private isDirty = false;

  constructor(
    private readonly pool: string,
    private readonly name: string,
    private readonly context: RunContext,
  ) {
    this.claim = partialMarker(name, randomBytes(6).toString("hex"));
  }

  /**
   * Has `write` make the volume, unless a whole one is there: then it returns that one's markers. `write` gives the
   * marker to leave, if any.
   */
  async fill(write: () => Promise<string | undefined>): Promise<string[] | undefined> {
    // Volumes that the pool has not noticed yet count too.
    await this.inPool((pool) => unless(vir.virStoragePoolRefresh(pool)));
    for (;;) {
      const seen = await this.look();
      if (seen.exists && !isPartial(seen.markers)) return seen.markers;
      if (isPartial(seen.markers) && (await this.isAlive())) continue;
      if (seen.exists) await refuseIfUsed({ pool: this.pool, name: this.name }, this.context);
      try {
        if (await this.take(seen)) return await this.finish(await write());
      } catch (error) {
        await unless(this.giveUp());
        throw error;
      }
      await sleep(Math.random() * POLL_MS, undefined, { signal: this.context.signal });
    }
  }

  /** Makes a call that creates or changes the volume, provided that it is still this run's. */
  change<T>(work: (pool: Pool) => Promise<T>): Promise<T> {
    return this.inPool(async (pool) => {
      if (!(await objects.volume.lookup(pool, this.claim))) throw this.lost();
      const result = await work(pool);
      this.isDirty = true;
      return result;
    });
  }

  private inPool<T>(work: (pool: Pool) => Promise<T>, context = this.context): Promise<T> {
    return inPool(this.pool, context, work);
  }

  private lost(): UserError {
    return new UserError("another run took it over, because this one seemed to have stopped");
  }

  private async look(): Promise<Sighting> {
    const names = (await this.inPool((pool) => objects.volume.list(pool))).map(({ name }) => name);
    const markers = names.filter((name) => markedVolume(name) === this.name && name !== this.claim);
    return { exists: names.includes(this.name), markers: markers.sort() };
  }

  /** Whether anything happens to the volume or its markers within a while. Its XML has its size and its times. */
  private async isAlive(): Promise<boolean> {
    const snapshot = async (): Promise<string> => {
      const volume = await this.inPool((pool) => objects.volume.lookup(pool, this.name));
      const xml = volume && (await unless(objects.volume.xml(volume)));
      return JSON.stringify([await this.look(), xml?.replace(/<atime>.*/, "")]);
    };
    const first = await snapshot();
    for (let waited = 0; waited < ABANDONED_AFTER_MS; waited += POLL_MS) {
      await sleep(POLL_MS, undefined, { signal: this.context.signal });
      if ((await snapshot()) !== first || !isPartial((await this.look()).markers)) return true;
    }
    return false;
  }

  private async take(seen: Sighting): Promise<boolean> {
    await createMarker(this.pool, this.claim, this.context);
    const claims = seen.markers.filter((marker) => isPartial([marker]));
    const isUnchanged = JSON.stringify(await this.look()) === JSON.stringify(seen);
    // From here on this claim may be all that says that the volume is half filled.
    this.isDirty = isUnchanged && seen.exists;
    const removed = isUnchanged ? await Promise.all(claims.map((claim) => this.remove(claim))) : [false];
    if (removed.length > 0 && !removed.includes(true)) {
      this.isDirty = false;
      await this.remove(this.claim);
      return false;
    }
    for (const record of seen.markers) await this.remove(record);
    if (seen.exists) await this.change((pool) => deleteIn(pool, this.name));
    return true;
  }

  private async finish(record: string | undefined): Promise<undefined> {
    await this.change(async () => {});
    if (record !== undefined) await createMarker(this.pool, record, this.context);
    if (!(await this.remove(this.claim))) throw this.lost();
    return undefined;
  }

  /** Leaves nothing behind, after Ctrl-C too. If this fails the claim stays, and tells the next run. */
  private giveUp(): Promise<void> {
    return this.inPool(
      async (pool) => {
        if (!(await objects.volume.lookup(pool, this.claim))) return;
        if (this.isDirty) await deleteIn(pool, this.name);
        await deleteIn(pool, this.claim);
      },
      { ...this.context, signal: new AbortController().signal },
    );
  }

  /** False if someone else was first. */
  private remove(marker: string): Promise<boolean> {
    return this.inPool((pool) => deleteIn(pool, marker));
  }
}
