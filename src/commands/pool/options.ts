import * as libvirt from "../../libvirt/index.ts";
import { flag, required, text } from "../frame/index.ts";

/** Each type of pool, with the flag that lists it. */
export const poolTypes = {
  dir: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_DIR,
  fs: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_FS,
  netfs: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_NETFS,
  logical: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_LOGICAL,
  disk: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_DISK,
  iscsi: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_ISCSI,
  "iscsi-direct": libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_ISCSI_DIRECT,
  scsi: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_SCSI,
  mpath: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_MPATH,
  rbd: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_RBD,
  sheepdog: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_SHEEPDOG,
  gluster: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_GLUSTER,
  zfs: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_ZFS,
  vstorage: libvirt.VIR_CONNECT_LIST_STORAGE_POOLS_VSTORAGE,
};

/** Any word passes, since a newer host may know more types. */
export const poolType = required(text("the type of pool, such as dir", { complete: () => Object.keys(poolTypes) }));

export const buildOptions = {
  build: flag("build the pool first", libvirt.VIR_STORAGE_POOL_CREATE_WITH_BUILD),
  "no-overwrite": flag(
    "build it only if its storage holds no data",
    libvirt.VIR_STORAGE_POOL_CREATE_WITH_BUILD_NO_OVERWRITE,
  ),
  overwrite: flag("build it even over existing data", libvirt.VIR_STORAGE_POOL_CREATE_WITH_BUILD_OVERWRITE, {
    excludes: ["no-overwrite"],
  }),
};
