import { type Element, element, find, findAll, valueAt, without } from "../../xml/tree.ts";
import { keyOf } from "../change.ts";
import type { ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { readMark } from "../mark.ts";
import type { Stray } from "../peers.ts";
import { volumeRef } from "../volume/remove.ts";
import { imageOf, namesOf } from "../volume/usage.ts";

/** A volume that a moving guest writes to. */
export interface MovingDisk {
  target: string;
  pool: string;
  name: string;
  /** The volume to make at the destination and copy into. Without it, both hosts must see the same one. */
  copy?: Element;
}

/** How a mark names a copy that has been begun on a host. */
export const copyLabel = (host: string, { pool, name }: Pick<MovingDisk, "pool" | "name">): string =>
  `${host}:${pool}/${name}`;

function emptyLike({ name, capacity, xml }: ObservedVolume, disk: Element): Element {
  const backing = find(xml, "backingStore");
  // The pool only probes the format, and a guest can forge that.
  const format = valueAt(disk, "driver/@type") ?? "raw";
  return element("volume", {}, [
    element("name", {}, name),
    element("capacity", {}, format === "raw" ? (valueAt(xml, "physical") ?? capacity) : capacity),
    element("allocation", {}, 0),
    element("target", {}, [element("format", { type: format }), find(xml, "target/encryption")]),
    format !== "raw" && backing && without(without(backing, "timestamps"), "permissions"),
  ]);
}

/** Decides how each of a guest's volumes gets to its new host, and refuses where one cannot. */
export function movingDisks({ peer, host, domain }: Stray, world: World, outcome: Outcome): MovingDisk[] {
  const mark = readMark(domain.saved);
  const volumes = [...host.pools.values()].flatMap((pool) => [...pool.volumes.values()]);
  const written = findAll(domain.active ? domain.live : domain.saved, "devices/disk").filter(
    (disk) => !find(disk, "readonly"),
  );
  for (const { pool } of mark?.volumes ?? []) {
    if (!host.pools.get(pool)?.active) outcome.refuse(`its pool "${pool}" is not running on ${peer.name}. Start it`);
  }
  return written.flatMap((disk): MovingDisk[] => {
    const volume = volumes.find((candidate) => namesOf(candidate).includes(imageOf(disk) ?? ""));
    if (!volume) return [];
    const { pool, name } = volume;
    const moving = { target: valueAt(disk, "target/@dev") ?? "", pool, name };
    const destination = world.host.pools.get(pool);
    const isPartial = mark?.copies?.includes(copyLabel(world.placement?.here.name ?? "", moving));
    if (destination?.volumeNames.has(name) && !isPartial) return [moving];

    const isOwn = mark?.volumes?.some((own) => own.pool === pool && own.name === name);
    if (isOwn && domain.active) return [{ ...moving, copy: emptyLike(volume, disk) }];
    if (destination?.active || world.planned.has(keyOf(volumeRef(volume)))) {
      const advice = isOwn ? `Start it on ${peer.name} to have it copied, or copy` : "Copy";
      outcome.refuse(`the data of ${pool}/${name} is only on ${peer.name}. ${advice} the volume and refresh the pool`);
    }
    return [moving];
  });
}
