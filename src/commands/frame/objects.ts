// Option types that name one of libvirt's objects. They are required unless wrapped in `optional`.
import * as libvirt from "../../libvirt/index.ts";
import { type Connection, isLibvirtError, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import type { Option, Site } from "./command.ts";
import { parsed, required, type Traits } from "./options.ts";

type State = "active" | "inactive" | "persistent" | "transient";
type Way = "id" | "uuid" | "name" | "key" | "path" | "mac" | "wwn";

interface ObjectTraits extends Traits {
  /** Which objects completion offers. */
  state?: State;
  /** The same, as flags of the call that lists them. */
  filter?: number;
  /** The ways to look it up, where not all apply. */
  by?: readonly Way[];
}

interface ObjectType<Item, Parent> {
  noun: string;
  description: string;
  parent(site: Site): Promise<Parent>;
  /** Tried in order. Each gives undefined for a word that cannot be of its form. */
  ways: Partial<Record<Way, (parent: Parent, word: string) => Promise<Item> | undefined>>;
  list(parent: Parent, flags: number): Promise<Item[]>;
  states?: Partial<Record<State, number>>;
}

function objectType<Item extends { name: string }, Parent>(type: ObjectType<Item, Parent>) {
  const find = async (parent: Parent, word: string, by?: readonly Way[]): Promise<Item> => {
    let cause: unknown;
    for (const [way, lookUp] of Object.entries(type.ways)) {
      if (by && !by.includes(way as Way)) continue;
      try {
        const found = await lookUp(parent, word);
        if (found) return found;
      } catch (error) {
        if (!isLibvirtError(error)) throw error;
        cause = error;
      }
    }
    throw new UserError(`failed to get ${type.noun} '${word}'`, { cause });
  };
  const option = ({ state, filter = 0, by, ...traits }: ObjectTraits = {}): Option<Item> => {
    const complete = async (site: Site): Promise<string[]> => {
      const items = await type.list(await type.parent(site), filter | ((state && type.states?.[state]) ?? 0));
      return items.map((item) => (by && !by.includes("name") && "uuid" in item ? String(item.uuid) : item.name));
    };
    const parse = async (word: string, site: Site): Promise<Item> => find(await type.parent(site), word, by);
    return required(parsed(type.description, parse, { complete, ...traits }));
  };
  return Object.assign(option, {
    /** Looks one up as the option does. */
    find,
    /** The object that another option on the line names, for completers and dependent options. */
    async givenAs(name: string, site: Site): Promise<Item> {
      const [word] = site.given.get(name) ?? [];
      if (word === undefined) throw new UserError(`Option --${name} is required by option --${site.name}`);
      return find(await type.parent(site), word);
    },
  });
}

const connection = ({ context }: Site): Promise<Connection> => context.connect();

function ifUuid<Parent, Item>(lookUp: (parent: Parent, uuid: string) => Promise<Item>) {
  return (parent: Parent, word: string) => (word.length === 36 ? lookUp(parent, word) : undefined);
}

export const domain = objectType({
  noun: "domain",
  description: "the domain's name, id or UUID",
  parent: connection,
  ways: {
    id: (host, word) =>
      /^\s*\+?\d+$/.test(word) && +word < 2 ** 31 ? vir.virDomainLookupByID(host, +word) : undefined,
    uuid: ifUuid(vir.virDomainLookupByUUIDString),
    name: vir.virDomainLookupByName,
  },
  list: vir.virConnectListAllDomains,
  states: {
    active: libvirt.VIR_CONNECT_LIST_DOMAINS_ACTIVE,
    inactive: libvirt.VIR_CONNECT_LIST_DOMAINS_INACTIVE,
    persistent: libvirt.VIR_CONNECT_LIST_DOMAINS_PERSISTENT,
    transient: libvirt.VIR_CONNECT_LIST_DOMAINS_TRANSIENT,
  },
});

export const network = objectType({
  noun: "network",
  description: "the network's name or UUID",
  parent: connection,
  ways: { uuid: ifUuid(vir.virNetworkLookupByUUIDString), name: vir.virNetworkLookupByName },
  list: vir.virConnectListAllNetworks,
  states: {
    active: libvirt.VIR_CONNECT_LIST_NETWORKS_ACTIVE,
    inactive: libvirt.VIR_CONNECT_LIST_NETWORKS_INACTIVE,
    persistent: libvirt.VIR_CONNECT_LIST_NETWORKS_PERSISTENT,
    transient: libvirt.VIR_CONNECT_LIST_NETWORKS_TRANSIENT,
  },
});

export const pool = objectType({
  noun: "pool",
  description: "the pool's name or UUID",
  parent: connection,
  ways: { uuid: ifUuid(vir.virStoragePoolLookupByUUIDString), name: vir.virStoragePoolLookupByName },
  list: vir.virConnectListAllStoragePools,
  states: {
    active: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE,
    inactive: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_INACTIVE,
    persistent: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_PERSISTENT,
    transient: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_TRANSIENT,
  },
});

/** A volume by name in the pool that the option `poolOption` names, or by key or path. */
export function volume({ poolOption = "pool", ...traits }: ObjectTraits & { poolOption?: string } = {}) {
  type Place = { host: Connection; within: libvirt.Pool | undefined };
  const type = objectType<libvirt.Volume, Place>({
    noun: "vol",
    description: `the volume's key or path, or its name with --${poolOption}`,
    parent: async (site) => ({
      host: await connection(site),
      within: site.given.get(poolOption)?.[0] ? await pool.givenAs(poolOption, site) : undefined,
    }),
    ways: {
      name: ({ within }, word) => within && vir.virStorageVolLookupByName(within, word),
      key: async ({ host, within }, word) => inPool(await vir.virStorageVolLookupByKey(host, word), within),
      path: async ({ host, within }, word) => inPool(await vir.virStorageVolLookupByPath(host, word), within),
    },
    async list({ host, within }) {
      const active = libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_ACTIVE;
      const pools = within ? [within] : await vir.virConnectListAllStoragePools(host, active);
      return (await Promise.all(pools.map((each) => vir.virStoragePoolListAllVolumes(each)))).flat();
    },
  });
  return type(traits);
}

async function inPool(found: libvirt.Volume, within: libvirt.Pool | undefined): Promise<libvirt.Volume> {
  if (!within || (await vir.virStoragePoolLookupByVolume(found)).name === within.name) return found;
  throw new UserError(`Requested volume '${found.name}' is not in pool '${within.name}'`);
}

export const snapshot = objectType({
  noun: "snapshot",
  description: "the snapshot's name",
  parent: (site) => domain.givenAs("domain", site),
  ways: { name: vir.virDomainSnapshotLookupByName },
  list: vir.virDomainListAllSnapshots,
});

export const checkpoint = objectType({
  noun: "checkpoint",
  description: "the checkpoint's name",
  parent: (site) => domain.givenAs("domain", site),
  ways: { name: vir.virDomainCheckpointLookupByName },
  list: vir.virDomainListAllCheckpoints,
});

export const networkPort = objectType({
  noun: "network port",
  description: "the port's UUID",
  parent: (site) => network.givenAs("network", site),
  ways: { uuid: vir.virNetworkPortLookupByUUIDString },
  list: vir.virNetworkListAllPorts,
});

export const secret = objectType({
  noun: "secret",
  description: "the secret's UUID",
  parent: connection,
  ways: { uuid: vir.virSecretLookupByUUIDString },
  list: vir.virConnectListAllSecrets,
});

export const nwfilter = objectType({
  noun: "nwfilter",
  description: "the filter's name or UUID",
  parent: connection,
  ways: { uuid: ifUuid(vir.virNWFilterLookupByUUIDString), name: vir.virNWFilterLookupByName },
  list: vir.virConnectListAllNWFilters,
});

export const nwfilterBinding = objectType({
  noun: "nwfilter binding",
  description: "the device that the binding is on",
  parent: connection,
  ways: { name: vir.virNWFilterBindingLookupByPortDev },
  list: vir.virConnectListAllNWFilterBindings,
});

const MAC = /^([\da-f]{1,2}:){5}[\da-f]{1,2}$/i;

export const hostInterface = objectType({
  noun: "interface",
  description: "the interface's name or MAC address",
  parent: connection,
  ways: {
    name: (host, word) => (MAC.test(word) ? undefined : vir.virInterfaceLookupByName(host, word)),
    mac: vir.virInterfaceLookupByMACString,
  },
  list: vir.virConnectListAllInterfaces,
  states: {
    active: libvirt.VIR_CONNECT_LIST_INTERFACES_ACTIVE,
    inactive: libvirt.VIR_CONNECT_LIST_INTERFACES_INACTIVE,
  },
});

export const nodeDevice = objectType({
  noun: "device",
  description: "the device's name, or its WWNN,WWPN pair",
  parent: connection,
  ways: {
    name: vir.virNodeDeviceLookupByName,
    wwn: (host, word) => {
      const [wwnn, wwpn, extra] = word.split(",");
      return wwpn && extra === undefined ? vir.virNodeDeviceLookupSCSIHostByWWN(host, wwnn, wwpn) : undefined;
    },
  },
  list: vir.virConnectListAllNodeDevices,
  states: {
    active: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_ACTIVE,
    inactive: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_INACTIVE,
  },
});
