import {
  objects,
  VIR_STORAGE_POOL_BUILD_NO_OVERWRITE,
  VIR_STORAGE_POOL_BUILD_OVERWRITE,
  VIR_STORAGE_POOL_DEFINE_VALIDATE,
  VIR_STORAGE_XML_INACTIVE,
  vir,
} from "../../libvirt/index.ts";
import { action, autostartSwitch, editXml, flag, fromFile, pool, savedXml, validate } from "../frame/index.ts";
import { buildOptions } from "./options.ts";

export const poolDefine = fromFile({
  name: "pool-define",
  summary: "Define a pool from an XML file, without starting it",
  noun: "pool",
  options: { validate: validate(VIR_STORAGE_POOL_DEFINE_VALIDATE) },
  perform: objects.pool.define,
  message: (name, path) => `Pool ${name} defined from ${path}`,
});

export const poolCreate = fromFile({
  name: "pool-create",
  summary: "Start a transient pool from an XML file",
  noun: "pool",
  options: buildOptions,
  perform: (host, xml, flags) => vir.virStoragePoolCreateXML(host, xml, flags),
  message: (name, path) => `Pool ${name} created from ${path}`,
});

export const poolBuild = action({
  name: "pool-build",
  summary: "Prepare a pool's storage: make its folder, file system or volume group",
  options: {
    pool: pool({ state: "inactive" }),
    "no-overwrite": flag("only if the storage holds no data", VIR_STORAGE_POOL_BUILD_NO_OVERWRITE),
    overwrite: flag("even over existing data", VIR_STORAGE_POOL_BUILD_OVERWRITE),
  },
  perform: ({ pool }, { flags }) => vir.virStoragePoolBuild(pool, flags),
  message: ({ pool }) => `Pool ${pool.name} built`,
});

export const poolStart = action({
  name: "pool-start",
  summary: "Start a defined pool",
  options: { pool: pool({ state: "inactive" }), ...buildOptions },
  perform: ({ pool }, { flags }) => objects.pool.start(pool, flags),
  message: ({ pool }) => `Pool ${pool.name} started`,
});

export const poolRefresh = action({
  name: "pool-refresh",
  summary: "Make a pool look again at which volumes it has",
  options: { pool: pool({ state: "active" }) },
  perform: ({ pool }) => vir.virStoragePoolRefresh(pool),
  message: ({ pool }) => `Pool ${pool.name} refreshed`,
});

export const poolDestroy = action({
  name: "pool-destroy",
  summary: "Stop a pool, keeping its data",
  options: { pool: pool({ state: "active" }) },
  perform: ({ pool }) => objects.pool.destroy(pool),
  message: ({ pool }) => `Pool ${pool.name} destroyed`,
});

export const poolDelete = action({
  name: "pool-delete",
  summary: "Remove a stopped pool's storage for good, keeping its definition",
  options: { pool: pool({ state: "inactive" }) },
  perform: ({ pool }) => vir.virStoragePoolDelete(pool),
  message: ({ pool }) => `Pool ${pool.name} deleted`,
});

export const poolUndefine = action({
  name: "pool-undefine",
  summary: "Remove a pool's saved definition, keeping its data",
  options: { pool: pool({ state: "persistent" }) },
  perform: ({ pool }) => objects.pool.undefine(pool),
  message: ({ pool }) => `Pool ${pool.name} has been undefined`,
});

export const poolAutostart = autostartSwitch({
  name: "pool-autostart",
  summary: "Choose whether a pool starts with the host",
  options: { pool: pool({ state: "persistent" }) },
  set: ({ pool }, enabled) => objects.pool.setAutostart(pool, enabled),
  subject: ({ pool }) => `Pool ${pool.name}`,
});

export const poolEdit = editXml({
  name: "pool-edit",
  summary: "Change a pool's saved XML in your editor",
  options: { pool: pool() },
  read: ({ pool }) => savedXml(objects.pool, pool, VIR_STORAGE_XML_INACTIVE),
  write: (xml, { pool }) => objects.pool.define(pool.connection, xml),
  unchanged: ({ pool }) => `Pool ${pool.name} XML configuration not changed.`,
  edited: (_, written) => `Pool ${written.name} XML configuration edited.`,
});
