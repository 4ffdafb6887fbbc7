// The lifecycle of each kind of object, in one shape. Plan steps and virsh's commands both go through it.
import { vir } from "./call.ts";
import { unless } from "./errors.ts";
import {
  VIR_ERR_NO_DOMAIN,
  VIR_ERR_NO_NETWORK,
  VIR_ERR_NO_NWFILTER,
  VIR_ERR_NO_SECRET,
  VIR_ERR_NO_STORAGE_POOL,
  VIR_ERR_NO_STORAGE_VOL,
} from "./generated/enums.ts";
import type { Connection, Domain, Filter, Network, Pool, Secret, Volume } from "./handles.ts";

export interface Definable<Item, Parent = Connection> {
  list(parent: Parent, flags?: number): Promise<Item[]>;
  /** By name (a secret by its UUID), or undefined if there is none. */
  lookup(parent: Parent, name: string): Promise<Item | undefined>;
  xml(object: Item, flags?: number): Promise<string>;
  /** For a volume: creates it. */
  define(parent: Parent, xml: string, flags?: number): Promise<Item>;
  /** For a volume: deletes it, with its data. */
  undefine(object: Item, flags?: number): Promise<unknown>;
}

export interface Runnable<Item> extends Definable<Item> {
  start(object: Item, flags?: number): Promise<unknown>;
  destroy(object: Item, flags?: number): Promise<unknown>;
  isActive(object: Item): Promise<boolean>;
  isPersistent(object: Item): Promise<boolean>;
  autostart(object: Item): Promise<boolean>;
  setAutostart(object: Item, enabled: boolean): Promise<unknown>;
}

const isSet = async (answer: Promise<number>) => (await answer) !== 0;

// Where libvirt has a call with flags and one without, the older is used when it will do: every driver has it.
const domain: Runnable<Domain> = {
  list: (connection, flags) => vir.virConnectListAllDomains(connection, flags),
  lookup: (connection, name) => unless(vir.virDomainLookupByName(connection, name), VIR_ERR_NO_DOMAIN),
  xml: (object, flags) => vir.virDomainGetXMLDesc(object, flags),
  define: (connection, xml, flags) =>
    flags ? vir.virDomainDefineXMLFlags(connection, xml, flags) : vir.virDomainDefineXML(connection, xml),
  undefine: (object, flags) => (flags ? vir.virDomainUndefineFlags(object, flags) : vir.virDomainUndefine(object)),
  start: (object, flags) => (flags ? vir.virDomainCreateWithFlags(object, flags) : vir.virDomainCreate(object)),
  destroy: (object, flags) => (flags ? vir.virDomainDestroyFlags(object, flags) : vir.virDomainDestroy(object)),
  isActive: (object) => isSet(vir.virDomainIsActive(object)),
  isPersistent: (object) => isSet(vir.virDomainIsPersistent(object)),
  autostart: (object) => isSet(vir.virDomainGetAutostart(object)),
  setAutostart: (object, enabled) => vir.virDomainSetAutostart(object, Number(enabled)),
};

const network: Runnable<Network> = {
  list: (connection, flags) => vir.virConnectListAllNetworks(connection, flags),
  lookup: (connection, name) => unless(vir.virNetworkLookupByName(connection, name), VIR_ERR_NO_NETWORK),
  xml: (object, flags) => vir.virNetworkGetXMLDesc(object, flags),
  define: (connection, xml, flags) =>
    flags ? vir.virNetworkDefineXMLFlags(connection, xml, flags) : vir.virNetworkDefineXML(connection, xml),
  undefine: (object) => vir.virNetworkUndefine(object),
  start: (object) => vir.virNetworkCreate(object),
  destroy: (object) => vir.virNetworkDestroy(object),
  isActive: (object) => isSet(vir.virNetworkIsActive(object)),
  isPersistent: (object) => isSet(vir.virNetworkIsPersistent(object)),
  autostart: (object) => isSet(vir.virNetworkGetAutostart(object)),
  setAutostart: (object, enabled) => vir.virNetworkSetAutostart(object, Number(enabled)),
};

const pool: Runnable<Pool> = {
  list: (connection, flags) => vir.virConnectListAllStoragePools(connection, flags),
  lookup: (connection, name) => unless(vir.virStoragePoolLookupByName(connection, name), VIR_ERR_NO_STORAGE_POOL),
  xml: (object, flags) => vir.virStoragePoolGetXMLDesc(object, flags),
  define: (connection, xml, flags) => vir.virStoragePoolDefineXML(connection, xml, flags),
  undefine: (object) => vir.virStoragePoolUndefine(object),
  start: (object, flags) => vir.virStoragePoolCreate(object, flags),
  destroy: (object) => vir.virStoragePoolDestroy(object),
  isActive: (object) => isSet(vir.virStoragePoolIsActive(object)),
  isPersistent: (object) => isSet(vir.virStoragePoolIsPersistent(object)),
  autostart: (object) => isSet(vir.virStoragePoolGetAutostart(object)),
  setAutostart: (object, enabled) => vir.virStoragePoolSetAutostart(object, Number(enabled)),
};

const volume: Definable<Volume, Pool> = {
  list: (parent, flags) => vir.virStoragePoolListAllVolumes(parent, flags),
  lookup: (parent, name) => unless(vir.virStorageVolLookupByName(parent, name), VIR_ERR_NO_STORAGE_VOL),
  xml: (object, flags) => vir.virStorageVolGetXMLDesc(object, flags),
  define: (parent, xml, flags) => vir.virStorageVolCreateXML(parent, xml, flags),
  undefine: (object, flags) => vir.virStorageVolDelete(object, flags),
};

const secret: Definable<Secret> = {
  list: (connection, flags) => vir.virConnectListAllSecrets(connection, flags),
  lookup: (connection, uuid) => unless(vir.virSecretLookupByUUIDString(connection, uuid), VIR_ERR_NO_SECRET),
  xml: (object, flags) => vir.virSecretGetXMLDesc(object, flags),
  define: (connection, xml, flags) => vir.virSecretDefineXML(connection, xml, flags),
  undefine: (object) => vir.virSecretUndefine(object),
};

const nwfilter: Definable<Filter> = {
  list: (connection, flags) => vir.virConnectListAllNWFilters(connection, flags),
  lookup: (connection, name) => unless(vir.virNWFilterLookupByName(connection, name), VIR_ERR_NO_NWFILTER),
  xml: (object, flags) => vir.virNWFilterGetXMLDesc(object, flags),
  define: (connection, xml, flags) =>
    flags ? vir.virNWFilterDefineXMLFlags(connection, xml, flags) : vir.virNWFilterDefineXML(connection, xml),
  undefine: (object) => vir.virNWFilterUndefine(object),
};

export const objects = { domain, network, pool, volume, secret, nwfilter };
