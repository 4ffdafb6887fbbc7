import type { ObservedNetwork, ObservedObject, ObservedPool, ObservedVolume } from "../../kinds/host.ts";
import { markedVolume } from "../../kinds/volume/markers.ts";
import { capacityIn } from "../../kinds/volume/xml.ts";
import {
  type Connection,
  callEach,
  isLibvirtError,
  type Network,
  objects,
  type Pool,
  type Runnable,
  unless,
  VIR_CONNECT_LIST_NETWORKS_ACTIVE,
  VIR_CONNECT_LIST_NETWORKS_AUTOSTART,
  VIR_CONNECT_LIST_NETWORKS_TRANSIENT,
  VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE,
  VIR_CONNECT_LIST_STORAGE_POOLS_AUTOSTART,
  VIR_CONNECT_LIST_STORAGE_POOLS_TRANSIENT,
  VIR_ERR_SYSTEM_ERROR,
  vir,
} from "../../libvirt/index.ts";
import { valueAt } from "../../xml/tree.ts";
import { GONE, listed, savedDefinition, unlessGone } from "./definitions.ts";
import { parsed } from "./parsed.ts";

/** Reads every network or pool. `filters` list the active, the transient and the autostarted ones. */
async function observeAll<Item extends Network | Pool, More>(
  connection: Connection,
  access: Runnable<Item>,
  filters: readonly number[],
  readMore: (item: Item, active: boolean) => Promise<More>,
): Promise<Map<string, ObservedObject & More>> {
  const [all = [], ...filtered] = await Promise.all(
    [0, ...filters].map((flags) => listed(access.list(connection, flags))),
  );
  const read = async (item: Item): Promise<[string, ObservedObject & More]> => {
    const { name, uuid } = item;
    const [active = false, transient, autostart = false] = filtered.map((some) =>
      some.some((other) => other.name === name),
    );
    const [saved, live, more] = await Promise.all([
      savedDefinition(item),
      active ? access.xml(item) : undefined,
      readMore(item, active),
    ]);
    return [
      name,
      { name, uuid, active, persistent: !transient, autostart, saved, ...(live && { live: parsed(live) }), ...more },
    ];
  };
  const entries = await Promise.all(all.map((item) => unless(read(item), ...GONE)));
  return new Map(entries.filter((entry) => entry !== undefined));
}

export function observeNetworks(connection: Connection): Promise<Map<string, ObservedNetwork>> {
  const filters = [
    VIR_CONNECT_LIST_NETWORKS_ACTIVE,
    VIR_CONNECT_LIST_NETWORKS_TRANSIENT,
    VIR_CONNECT_LIST_NETWORKS_AUTOSTART,
  ];
  return observeAll(connection, objects.network, filters, async (network, active) => {
    const ports = active ? await unless(vir.virNetworkListAllPorts(network)) : undefined;
    return ports ? { ports: new Set(ports.map(({ uuid }) => uuid)) } : {};
  });
}

export function observePools(
  connection: Connection,
  wants: (pool: string, volume: string) => boolean,
): Promise<Map<string, ObservedPool>> {
  const filters = [
    VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE,
    VIR_CONNECT_LIST_STORAGE_POOLS_TRANSIENT,
    VIR_CONNECT_LIST_STORAGE_POOLS_AUTOSTART,
  ];
  return observeAll(connection, objects.pool, filters, async (pool, active) => {
    const markers = new Map<string, string[]>();
    const all = (active ? await objects.volume.list(pool) : []).filter(({ name }) => {
      const marked = markedVolume(name);
      if (marked !== undefined) markers.set(marked, [...(markers.get(marked) ?? []), name].sort());
      return marked === undefined;
    });
    const chosen = all.filter(({ name }) => wants(pool.name, name));
    const results = await callEach(
      "virStorageVolGetXMLDesc",
      chosen.map((volume) => [volume, 0]),
    );
    const volumeNames = new Set(all.map(({ name }) => name));
    const volumes = new Map<string, ObservedVolume>();
    chosen.forEach(({ name }, index) => {
      const result = results[index];
      // A file that was removed behind libvirt's back stays listed until the pool is refreshed.
      const isRemoved = isLibvirtError(result, VIR_ERR_SYSTEM_ERROR) && /No such file/.test(result.message);
      const xml = isRemoved ? undefined : unlessGone(result);
      if (xml === undefined) volumeNames.delete(name);
      else volumes.set(name, volumeFrom(pool.name, name, xml));
    });
    return { volumeNames, volumes, markers };
  });
}

function volumeFrom(pool: string, name: string, text: string): ObservedVolume {
  const xml = parsed(text);
  const backing = valueAt(xml, "backingStore/path");
  return {
    pool,
    name,
    path: valueAt(xml, "target/path") ?? name,
    capacity: capacityIn(xml),
    format: valueAt(xml, "target/format/@type") ?? "raw",
    ...(backing && { backing }),
    xml,
  };
}
