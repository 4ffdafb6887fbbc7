import {
  objects,
  type Pool,
  unless,
  VIR_STORAGE_VOL_CREATE_PREALLOC_METADATA,
  VIR_STORAGE_VOL_CREATE_REFLINK,
  VIR_STORAGE_VOL_CREATE_VALIDATE,
  vir,
} from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import { editAll, element, optional } from "../../xml/tree.ts";
import {
  command,
  flag,
  message,
  required,
  scaled,
  text,
  validate,
  volume,
  xmlDocument,
  xmlFile,
} from "../frame/index.ts";
import { activePool, inPool } from "./options.ts";

const formats = ["raw", "qcow2", "qcow", "qed", "vmdk", "vdi", "vpc", "iso", "dir", "ploop"];
const newName = required(text("the new volume's name"));
const preallocate = flag("allocate a qcow2 file's metadata at once", VIR_STORAGE_VOL_CREATE_PREALLOC_METADATA);
const reflink = flag("share the source's blocks, where the file system can", VIR_STORAGE_VOL_CREATE_REFLINK);
const printOnly = flag("print the XML and do nothing");

export const volCreate = command({
  name: "vol-create",
  summary: "Create a volume from an XML file",
  options: {
    pool: activePool,
    file: xmlFile("volume"),
    "prealloc-metadata": preallocate,
    validate: validate(VIR_STORAGE_VOL_CREATE_VALIDATE),
  },
  async run({ pool, file }, { flags }) {
    const { name } = await objects.volume.define(pool, file.content, flags);
    return message(`Vol ${name} created from ${file.path}`, { name, pool: pool.name, file: file.path });
  },
});

export const volCreateFrom = command({
  name: "vol-create-from",
  summary: "Create a volume from an XML file, with the contents of another",
  options: {
    pool: activePool,
    file: xmlFile("volume"),
    vol: volume({ poolOption: "inputpool" }),
    inputpool: inPool,
    "prealloc-metadata": preallocate,
    reflink,
    validate: validate(VIR_STORAGE_VOL_CREATE_VALIDATE),
  },
  async run({ pool, file, vol }, { flags }) {
    const { name } = await vir.virStorageVolCreateXMLFrom(pool, file.content, vol, flags);
    return message(`Vol ${name} created from input vol ${vol.name}`, { name, pool: pool.name, source: vol.name });
  },
});

/** A backing volume may be in another pool. */
async function backingPath(pool: Pool, word: string): Promise<string> {
  const found =
    (await unless(vir.virStorageVolLookupByName(pool, word))) ??
    (await unless(vir.virStorageVolLookupByKey(pool.connection, word))) ??
    (await unless(vir.virStorageVolLookupByPath(pool.connection, word)));
  if (!found) throw new UserError(`failed to get vol '${word}'`);
  return vir.virStorageVolGetPath(found);
}

export const volCreateAs = command({
  name: "vol-create-as",
  summary: "Create a volume from options",
  options: {
    pool: activePool,
    name: newName,
    capacity: required(scaled("its size, such as 20G; bytes by default")),
    allocation: scaled("how much of that to allocate at once"),
    format: text("its file format", { complete: () => formats }),
    "backing-vol": text("make it an overlay on this volume: a name, key or path", { complete: volume().complete }),
    "backing-vol-format": text("that volume's format", { complete: () => formats }),
    "prealloc-metadata": preallocate,
    "print-xml": printOnly,
  },
  async run(args, { flags, warn }) {
    const { pool, "backing-vol": backing, "backing-vol-format": backingFormat } = args;
    if (backingFormat && !backing) warn("--backing-vol-format has no effect without --backing-vol");
    const root = element("volume", {}, [
      element("name", {}, args.name),
      element("capacity", {}, String(args.capacity)),
      optional("allocation", {}, args.allocation?.toString()),
      optional("target", {}, optional("format", { type: args.format })),
      backing !== undefined &&
        element("backingStore", {}, [
          element("path", {}, await backingPath(pool, backing)),
          optional("format", { type: backingFormat }),
        ]),
    ]);
    const xml = `${printXml(root)}\n`;
    if (args["print-xml"]) return xmlDocument(xml);
    const { name } = await objects.volume.define(pool, xml, flags);
    return message(`Vol ${name} created`, { name, pool: pool.name });
  },
});

export const volClone = command({
  name: "vol-clone",
  summary: "Copy a volume within its pool",
  options: {
    vol: volume(),
    newname: newName,
    pool: inPool,
    "prealloc-metadata": preallocate,
    reflink,
    "print-xml": printOnly,
  },
  async run({ vol, newname, "print-xml": print }, { flags }) {
    const original = parseXml(await objects.volume.xml(vol));
    const xml = printXml(editAll(original, "name", () => element("name", {}, newname)));
    if (print) {
      // virsh prints this one in libxml2's style, not libvirt's.
      const { selectXml } = await import("../frame/xpath.ts");
      return xmlDocument(selectXml(xml, "/volume", false).join(""));
    }
    const pool = await vir.virStoragePoolLookupByVolume(vol);
    const { name } = await vir.virStorageVolCreateXMLFrom(pool, xml, vol, flags);
    return message(`Vol ${name} cloned from ${vol.name}`, { name, pool: pool.name, source: vol.name });
  },
});
