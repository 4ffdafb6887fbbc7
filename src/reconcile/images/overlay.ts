import { driverFormat } from "../../kinds/volume/image.ts";
import { isPartial, markedVolume, recordIn } from "../../kinds/volume/markers.ts";
import { capacityIn } from "../../kinds/volume/xml.ts";
import { type Connection, objects, unless, type Volume, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { formatSize } from "../../util/units.ts";
import { parseXml } from "../../xml/parse.ts";
import { type Element, editAll, element, find, valueAt, withChildren } from "../../xml/tree.ts";

export async function refuseIfLarger(volume: Volume, size: number | undefined, what: string): Promise<void> {
  const { capacity } = await vir.virStorageVolGetInfo(volume);
  if (size !== undefined && size < capacity)
    throw new UserError(`it must be at least as large as ${what}, which has ${formatSize(capacity)}`);
}

/** The format that a volume's pool has probed. */
export async function probedFormat(volume: Volume): Promise<string> {
  return driverFormat(valueAt(parseXml(await objects.volume.xml(volume)), "target/format/@type") ?? "raw");
}

/** Checks an overlay against its base, which the plan may not have seen: a packed image, or one in an inactive pool. */
export async function fittedOverlay(xml: Element, connection: Connection): Promise<Element> {
  const path = valueAt(xml, "backingStore/path");
  const base = path === undefined ? undefined : await unless(vir.virStorageVolLookupByPath(connection, path));
  if (!base) return xml;
  await refuseIfLarger(base, capacityIn(xml), base.name);
  if (find(xml, "backingStore/format")) return xml;

  const neighbours = await objects.volume.list(await vir.virStoragePoolLookupByVolume(base));
  const markers = neighbours.map(({ name }) => name).filter((name) => markedVolume(name) === base.name);
  if (isPartial(markers)) throw new UserError(`${base.name} is incomplete`);
  const type = recordIn(markers)?.format ?? (await probedFormat(base));
  return editAll(xml, "backingStore", (store) => withChildren(store, element("format", { type })));
}
