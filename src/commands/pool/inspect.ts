import * as libvirt from "../../libvirt/index.ts";
import { objects, type Pool, vir } from "../../libvirt/index.ts";
import { prettyBytes, yesNo } from "../../ui/text.ts";
import {
  activityFlags,
  activityOptions,
  byName,
  command,
  dumpXml,
  flag,
  flagSet,
  info,
  lines,
  pool,
  rowsOf,
  single,
  standingFilters,
  standingOf,
  table,
} from "../frame/index.ts";
import { poolTypes } from "./options.ts";

const stateNames = ["inactive", "building", "running", "degraded", "inaccessible"];

/** Sizes are null while the pool cannot tell them. */
async function describe(item: Pool) {
  const { state, capacity, allocation, available } = await vir.virStoragePoolGetInfo(item);
  const measured = state === libvirt.VIR_STORAGE_POOL_RUNNING || state === libvirt.VIR_STORAGE_POOL_DEGRADED;
  return {
    ...(await standingOf(objects.pool, item)),
    state: stateNames[state] ?? "unknown",
    ...(measured ? { capacity, allocation, available } : { capacity: null, allocation: null, available: null }),
  };
}

export const poolList = command({
  name: "pool-list",
  summary: "List pools",
  options: {
    ...activityOptions("pools"),
    ...standingFilters("pools", {
      persistent: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_PERSISTENT,
      transient: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_TRANSIENT,
      autostart: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_AUTOSTART,
      "no-autostart": libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_NO_AUTOSTART,
    }),
    type: flagSet("only pools of these types, joined by commas", poolTypes),
    details: flag("add persistence and sizes", undefined, { excludes: ["uuid", "name"] }),
    uuid: flag("print the UUIDs, and no table"),
    name: flag("print the names, and no table"),
  },
  exclusive: [["all", "inactive"]],
  async run(args, { connect, flags }) {
    const activity = activityFlags(
      args,
      libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE,
      libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_INACTIVE,
    );
    const pools = await objects.pool.list(await connect(), flags | activity | args.type);
    const rows = await rowsOf(pools.sort(byName), describe);
    if (args.uuid || args.name) {
      const padded = (name: string): string => name + " ".repeat(Math.max(0, 20 - Buffer.byteLength(name)));
      return lines(rows, (row) => [args.uuid && row.uuid, args.name && padded(row.name)].filter(Boolean).join(" "));
    }
    const size = (bytes: number | null): string => (bytes === null ? "-" : prettyBytes(bytes));
    return table(rows, {
      Name: (row) => row.name,
      State: args.details ? (row) => row.state : (row) => (row.active ? "active" : "inactive"),
      Autostart: (row) => yesNo(row.autostart),
      ...(args.details && {
        Persistent: (row) => yesNo(row.persistent),
        Capacity: (row) => size(row.capacity),
        Allocation: (row) => size(row.allocation),
        Available: (row) => size(row.available),
      }),
    });
  },
});

export const poolInfo = command({
  name: "pool-info",
  summary: "Show a pool's state and sizes",
  options: { pool: pool(), bytes: flag("print sizes in bytes") },
  async run(args) {
    const size = (bytes: number | null) => (bytes === null ? undefined : args.bytes ? bytes : prettyBytes(bytes));
    return info(await describe(args.pool), (data) => ({
      Name: data.name,
      UUID: data.uuid,
      State: data.state,
      Persistent: yesNo(data.persistent),
      Autostart: yesNo(data.autostart),
      Capacity: size(data.capacity),
      Allocation: size(data.allocation),
      Available: size(data.available),
    }));
  },
});

export const poolDumpxml = dumpXml({
  name: "pool-dumpxml",
  summary: "Print a pool's XML",
  options: {
    pool: pool(),
    inactive: flag("print the saved definition, not the running one", libvirt.VIR_STORAGE_XML_INACTIVE),
  },
  xml: ({ pool }, { flags }) => objects.pool.xml(pool, flags),
});

export const poolName = command({
  name: "pool-name",
  summary: "Print the name of the pool with a UUID",
  options: { pool: pool({ by: ["uuid"], description: "the pool's UUID" }) },
  run: ({ pool }) => single("name", pool.name),
});

export const poolUuid = command({
  name: "pool-uuid",
  summary: "Print a pool's UUID",
  options: { pool: pool({ by: ["name"], description: "the pool's name" }) },
  run: ({ pool }) => single("uuid", pool.uuid),
});

export const poolCapabilities = command({
  name: "pool-capabilities",
  summary: "Print the pool types and formats that the host supports, as XML",
  options: {},
  run: async (_, { connect }) => single("xml", await vir.virConnectGetStoragePoolCapabilities(await connect())),
});
