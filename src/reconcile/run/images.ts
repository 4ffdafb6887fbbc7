import { describeSource } from "../../kinds/volume/describe-source.ts";
import { driverFormat, type VolumeName } from "../../kinds/volume/image.ts";
import { imageMarker, isFrom, recordIn } from "../../kinds/volume/markers.ts";
import { objects, type Pool, type Volume, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import { refuseOtherFormat } from "../images/header.ts";
import { originOf } from "../images/origin.ts";
import { probedFormat, refuseIfLarger } from "../images/overlay.ts";
import { createMarker, Slot } from "../images/slot.ts";
import type { RunContext, Runners } from "./context.ts";
import { ALREADY_THERE, deleteIn, inPool } from "./storage.ts";

async function volumeAt({ pool, name }: VolumeName, { connection }: RunContext): Promise<Volume> {
  return vir.virStorageVolLookupByName(await vir.virStoragePoolLookupByName(connection, pool), name);
}

/** A copy has the size of what it was copied from, whatever its XML asked for. */
async function growTo(size: number | undefined, pool: Pool, name: string): Promise<void> {
  if (size === undefined) return;
  const volume = await vir.virStorageVolLookupByName(pool, name);
  const { capacity } = await vir.virStorageVolGetInfo(volume);
  if (capacity < size) await vir.virStorageVolResize(volume, size);
}

export const imageRunners: Runners<"uploadImage" | "cloneVolume" | "writeSeed" | "createMarker" | "deleteMarker"> = {
  async uploadImage({ pool, name, xml, source, declaredFormat, record, size, grows }, context) {
    const { withImage } = await import("../images/open.ts");
    const slot = new Slot(pool, name, context);
    const found = await slot.fill(async () => {
      const origin = await originOf(source);
      await withImage(source, { format: declaredFormat, signal: context.signal }, async (image) => {
        // The plan may have gone by the URL's ending.
        refuseOtherFormat(image.format, record.format, describeSource(source));
        const volume = await slot.change((handle) => objects.volume.define(handle, printXml(xml)));
        await image.sendTo(volume, grows, context.progress);
      });
      if (origin !== (await originOf(source)))
        throw new UserError(`${describeSource(source)} changed while it was being read`);
      await slot.change(async (handle) => {
        // Only a refresh tells the pool what format the volume has now.
        await vir.virStoragePoolRefresh(handle);
        if (grows) await refuseIfLarger(await vir.virStorageVolLookupByName(handle, name), size, "its image");
        await growTo(size, handle, name);
      });
      return imageMarker(name, { ...record, origin });
    });
    if (!found) return;
    const recorded = recordIn(found);
    if (
      !recorded ||
      !isFrom(recorded, source, record.origin) ||
      driverFormat(recorded.format) !== driverFormat(record.format)
    )
      throw new UserError("a volume of that name is already there, with other content, and is kept as it is");
    await inPool(pool, context, (handle) => growTo(size, handle, name));
  },

  async cloneVolume({ pool, name, xml, base, baseFormat, size }, context) {
    const slot = new Slot(pool, name, context);
    const found = await slot.fill(async () => {
      await slot.change(async (handle) => {
        const original = await volumeAt(base, context);
        // libvirt reads the original in the format that its pool has probed.
        const probed = await probedFormat(original);
        if (baseFormat !== undefined && probed !== driverFormat(baseFormat))
          throw new UserError(`${base.name} is ${baseFormat} but looks like ${probed}, so libvirt would misread it`);
        await refuseIfLarger(original, size, base.name);
        await vir.virStorageVolCreateXMLFrom(handle, printXml(xml), original);
      });
      await slot.change((handle) => growTo(size, handle, name));
      return undefined;
    });
    if (found) context.warn(ALREADY_THERE);
  },

  /** Its name follows from its content, so writing it again, or twice at once, does no harm. */
  async writeSeed({ pool, name, content }, context) {
    const { uploadVolume } = await import("../../libvirt/streams.ts");
    await inPool(pool, context, async (handle) =>
      uploadVolume(await vir.virStorageVolLookupByName(handle, name), [content()]),
    );
  },

  createMarker: ({ pool, name }, context) => createMarker(pool, name, context),
  deleteMarker: ({ pool, name }, context) => inPool(pool, context, (handle) => deleteIn(handle, name)),
};
