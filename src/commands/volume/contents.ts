import * as libvirt from "../../libvirt/index.ts";
import { objects, vir } from "../../libvirt/index.ts";
import { downloadVolume, uploadVolume } from "../../libvirt/streams.ts";
import { UserError } from "../../util/errors.ts";
import {
  action,
  type Command,
  choice,
  command,
  done,
  file,
  flag,
  message,
  parseScaled,
  required,
  text,
  ulong,
  volume,
} from "../frame/index.ts";
import { inPool } from "./options.ts";

export const volDelete = action({
  name: "vol-delete",
  summary: "Delete a volume and its data",
  options: {
    vol: volume(),
    pool: inPool,
    "delete-snapshots": flag(
      "delete its snapshots too, where the storage keeps some",
      libvirt.VIR_STORAGE_VOL_DELETE_WITH_SNAPSHOTS,
    ),
  },
  perform: ({ vol }, { flags }) => objects.volume.undefine(vol, flags),
  message: ({ vol }) => `Vol ${vol.name} deleted`,
});

export const volWipe = action({
  name: "vol-wipe",
  summary: "Overwrite a volume's data",
  options: {
    vol: volume(),
    pool: inPool,
    algorithm: choice("what to overwrite it with; zero by default", {
      zero: libvirt.VIR_STORAGE_VOL_WIPE_ALG_ZERO,
      nnsa: libvirt.VIR_STORAGE_VOL_WIPE_ALG_NNSA,
      dod: libvirt.VIR_STORAGE_VOL_WIPE_ALG_DOD,
      bsi: libvirt.VIR_STORAGE_VOL_WIPE_ALG_BSI,
      gutmann: libvirt.VIR_STORAGE_VOL_WIPE_ALG_GUTMANN,
      schneier: libvirt.VIR_STORAGE_VOL_WIPE_ALG_SCHNEIER,
      pfitzner7: libvirt.VIR_STORAGE_VOL_WIPE_ALG_PFITZNER7,
      pfitzner33: libvirt.VIR_STORAGE_VOL_WIPE_ALG_PFITZNER33,
      random: libvirt.VIR_STORAGE_VOL_WIPE_ALG_RANDOM,
      trim: libvirt.VIR_STORAGE_VOL_WIPE_ALG_TRIM,
    }),
  },
  perform: ({ vol, algorithm }) =>
    algorithm ? vir.virStorageVolWipePattern(vol, algorithm) : vir.virStorageVolWipe(vol),
  message: ({ vol }) => `Vol ${vol.name} wiped`,
});

export const volResize = command({
  name: "vol-resize",
  summary: "Change the size of a volume that no running guest uses",
  options: {
    vol: volume(),
    capacity: required(text("the new size, such as 20G; bytes by default. A negative size is taken off")),
    pool: inPool,
    allocate: flag("allocate the new space at once", libvirt.VIR_STORAGE_VOL_RESIZE_ALLOCATE),
    delta: flag("change the size by this much, not to it"),
    shrink: flag("allow it to get smaller", libvirt.VIR_STORAGE_VOL_RESIZE_SHRINK),
  },
  async run(args, { flags }) {
    const negative = /^\s*-/.test(args.capacity);
    if (negative && !args.shrink) throw new UserError("A negative size needs --shrink");
    const size = args.capacity.replace(/^\s*-?/, "");
    const bytes = parseScaled(size, "capacity", 1);
    const delta = args.delta || negative;
    await vir.virStorageVolResize(args.vol, bytes, flags | (delta ? libvirt.VIR_STORAGE_VOL_RESIZE_DELTA : 0));
    const text = `Size of volume '${args.vol.name}' successfully changed ${delta ? "by" : "to"} ${size}`;
    return message(text, { vol: args.vol.name, capacity: (await vir.virStorageVolGetInfo(args.vol)).capacity });
  },
});

function transfer(name: string, summary: string, copy: typeof downloadVolume): Command {
  return command({
    name,
    summary,
    options: {
      vol: volume(),
      file: required(file("the file on this machine")),
      pool: inPool,
      offset: ulong("where in the volume to begin, in bytes"),
      length: ulong("the most bytes to copy", { wrap: true }),
      sparse: flag("send holes as holes"),
    },
    async run({ vol, file, offset, length, sparse }, { signal }) {
      let bytes = 0;
      const onProgress = (copied: number): void => {
        bytes = copied;
      };
      await copy(vol, file, { offset, length, sparse, signal, onProgress });
      return done({ vol: vol.name, file, bytes });
    },
  });
}

export const volUpload = transfer("vol-upload", "Write a file into a volume", uploadVolume);
export const volDownload = transfer("vol-download", "Copy a volume into a file", downloadVolume);
