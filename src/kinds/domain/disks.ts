import { absent, presence, type Wanted } from "../../xml/rules.ts";
import { type Element, element, find, optional, valueAt, withChildren } from "../../xml/tree.ts";
import type { ObservedDomain } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { luksEncryption } from "../secret/reference.ts";
import { driverFormat, formatByName } from "../volume/image.ts";
import { imageOf } from "../volume/usage.ts";
import type { Platform } from "./defaults.ts";
import { type Disk, isRemovable } from "./disk-sources.ts";
import { busFor, diskAt } from "./disk-targets.ts";

/** A disk with its place in the guest. */
export interface BoundDisk extends Disk {
  target: string;
  /** The guest's disk, where that is an overlay on the declared image. */
  overlay?: Element | undefined;
}

export function isWritable({ spec, device }: Disk): boolean {
  return !spec.readonly && device !== "cdrom";
}

/** The `<source>` of a guest's disk, as a manifest would declare it. */
export function plainSource(disk: Element): Element {
  return element("source", { ...find(disk, "source")?.attrs, index: undefined });
}

/** A pool probes formats, and a guest can forge what it finds. So a disk that a guest can write never gets a probed one. */
function formatOf(disk: BoundDisk, present: Element | undefined, outcome: Outcome): string {
  const { spec, own, image, names } = disk;
  const inUse = names.includes(imageOf(present) ?? "") ? valueAt(present, "driver/@type") : undefined;
  const known = spec.format ?? own?.format ?? inUse ?? image?.declaredFormat ?? formatByName(names[0] ?? "");
  if (known !== undefined) return driverFormat(known);
  const probed = driverFormat(image?.observed?.format ?? "raw");
  if (probed !== "raw" && isWritable(disk)) {
    outcome.refuse(
      `${image?.name} looks like ${probed}, but a guest can forge that. Declare its format: ${probed} or raw`,
      ["disks", disk.index],
    );
  }
  return probed;
}

export function diskXml(
  disk: BoundDisk,
  observed: ObservedDomain | undefined,
  platform: Platform,
  world: World,
  outcome: Outcome,
): Wanted {
  const { spec, device, target, overlay } = disk;
  const present = diskAt(target, observed?.saved);
  // A guest that already names the data in another way keeps its spelling.
  const kept =
    overlay ?? (present?.attrs.type !== disk.type && disk.names.includes(imageOf(present) ?? "") ? present : undefined);
  const source = kept ? plainSource(kept) : disk.source;
  const format = overlay ? valueAt(overlay, "driver/@type") : source && formatOf(disk, present, outcome);
  const declared = element("disk", { type: kept?.attrs.type ?? disk.type, device }, [
    optional("driver", { type: format, cache: spec.cache === "default" ? undefined : spec.cache }),
    !kept && disk.auth,
    source ? withChildren(source, !overlay && luksEncryption(spec.secret, world)) : absent("source"),
    element("target", { dev: target, bus: spec.bus }),
    presence("readonly", device === "cdrom" ? undefined : spec.readonly),
    presence("shareable", spec.shareable),
    optional("serial", {}, spec.serial),
    optional("boot", { order: spec.bootOrder }),
  ]);
  const initial = element("disk", { type: "file" }, [
    isRemovable(device) && element("driver", { type: "raw" }),
    platform.furnished && optional("target", { bus: busFor(target, platform) }),
  ]);
  return { ...declared, initial };
}
