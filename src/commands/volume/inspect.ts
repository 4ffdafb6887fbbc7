import {
  objects,
  VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE,
  VIR_STORAGE_VOL_GET_PHYSICAL,
  vir,
} from "../../libvirt/index.ts";
import { prettyBytes } from "../../ui/text.ts";
import { byName, command, dumpXml, flag, info, result, rowsOf, single, table, volume } from "../frame/index.ts";
import { activePool, inPool } from "./options.ts";

const typeNames = ["file", "block", "dir", "network", "netdir", "ploop"];
const typeName = (type: number): string => typeNames[type] ?? "unknown";

const inItsPool = { vol: volume(), pool: inPool };

/** With no pool to look in, a name finds nothing, so paths are offered. */
const byKeyOrPath = volume({
  description: "the volume's key or path",
  async complete({ context }) {
    const pools = await objects.pool.list(await context.connect(), VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE);
    const volumes = await rowsOf(pools, (pool) => objects.volume.list(pool));
    return rowsOf(volumes.flat(), (each) => vir.virStorageVolGetKey(each));
  },
});

export const volList = command({
  name: "vol-list",
  summary: "List a pool's volumes",
  options: { pool: activePool, details: flag("add types and sizes") },
  async run({ pool, details }) {
    const volumes = (await objects.volume.list(pool)).sort(byName);
    const rows = await rowsOf(volumes, async (each) => {
      const measured = details ? await vir.virStorageVolGetInfo(each) : undefined;
      return {
        name: each.name,
        path: await vir.virStorageVolGetPath(each),
        type: measured && typeName(measured.type),
        capacity: measured?.capacity,
        allocation: measured?.allocation,
      };
    });
    return table(rows, {
      Name: (row) => row.name,
      Path: (row) => row.path,
      Type: details && ((row) => row.type ?? ""),
      Capacity: details && ((row) => prettyBytes(row.capacity ?? 0)),
      Allocation: details && ((row) => prettyBytes(row.allocation ?? 0)),
    });
  },
});

export const volInfo = command({
  name: "vol-info",
  summary: "Show a volume's type and sizes",
  options: {
    ...inItsPool,
    bytes: flag("print sizes in bytes"),
    physical: flag("show the size of its file or device in place of the allocation", VIR_STORAGE_VOL_GET_PHYSICAL),
  },
  async run({ vol, bytes, physical }, { flags }) {
    const { type, capacity, allocation } = await (flags
      ? vir.virStorageVolGetInfoFlags(vol, flags)
      : vir.virStorageVolGetInfo(vol));
    const size = (amount: number): string => (bytes ? `${amount} bytes` : prettyBytes(amount));
    const data = { name: vol.name, type: typeName(type), capacity, [physical ? "physical" : "allocation"]: allocation };
    return info(data, () => ({
      Name: data.name,
      Type: data.type,
      Capacity: size(capacity),
      [physical ? "Physical" : "Allocation"]: size(allocation),
    }));
  },
});

export const volDumpxml = dumpXml({
  name: "vol-dumpxml",
  summary: "Print a volume's XML",
  options: inItsPool,
  xml: ({ vol }) => objects.volume.xml(vol),
});

export const volKey = command({
  name: "vol-key",
  summary: "Print a volume's key",
  options: inItsPool,
  run: async ({ vol }) => single("key", await vir.virStorageVolGetKey(vol)),
});

export const volPath = command({
  name: "vol-path",
  summary: "Print a volume's path",
  options: inItsPool,
  run: async ({ vol }) => single("path", await vir.virStorageVolGetPath(vol)),
});

export const volName = command({
  name: "vol-name",
  summary: "Print the name of the volume with a key or path",
  options: { vol: byKeyOrPath },
  run: ({ vol }) => single("name", vol.name),
});

export const volPool = command({
  name: "vol-pool",
  summary: "Print the pool that a volume is in",
  options: { vol: byKeyOrPath, uuid: flag("print the pool's UUID, not its name") },
  async run(args) {
    const { name, uuid } = await vir.virStoragePoolLookupByVolume(args.vol);
    return result({ name, uuid }, () => `${args.uuid ? uuid : name}\n`);
  },
});
