import { posix } from "node:path";
import { type Difference, shapeOf } from "../../xml/difference.ts";
import {
  type Element,
  editAll,
  element,
  find,
  findAll,
  valueAt,
  withAttributes,
  withChildren,
} from "../../xml/tree.ts";
import { type Step, stepsOf } from "../change.ts";
import type { Host, ObservedDomain } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { type Mark, readMark } from "../mark.ts";
import { volumePathIn } from "../pool/xml.ts";
import { imageOf, volumeNamed } from "../volume/usage.ts";
import type { Disk } from "./disk-sources.ts";
import { diskAt, overlayOver, targetOf } from "./disk-targets.ts";
import { type BoundDisk, isWritable, plainSource } from "./disks.ts";

interface Past {
  observed: ObservedDomain | undefined;
  mark: Mark | undefined;
}

/** A snapshot of a stopped guest leaves no chain in its XML, and a pool does not list the overlay until it is refreshed. */
function mayHaveBacking(disk: Element, host: Host): boolean {
  const isLayered = ["qcow2", "qed"].includes(valueAt(disk, "driver/@type") ?? "");
  return isLayered && !find(disk, "backingStore") && !volumeNamed(imageOf(disk) ?? "", host);
}

/** The image that was last declared for a target. */
function declaredAt(target: string, mark: Mark | undefined): string | undefined {
  return mark?.overlaid?.[target] ?? imageOf(diskAt(target, mark?.applied));
}

/** Whether one of the guest's disks is a snapshot's overlay on the declared image. */
function verdictOn(present: Element, disk: Disk, { observed, mark }: Past, host: Host): "yes" | "maybe" | "no" {
  const image = imageOf(present);
  const before = declaredAt(targetOf(present) ?? "", mark);
  const verdict = overlayOver(disk, present, host);
  if (verdict === "yes") return verdict;
  // The manifest itself moved off that image: the user asks for the change.
  if (before === image) return "no";
  if (verdict === "maybe" || !isWritable(disk) || disk.names.length === 0 || disk.names.includes(image ?? ""))
    return verdict;
  const signs = [observed?.hasSnapshots === true, mayHaveBacking(present, host)];
  const isSuspect = mark ? disk.names.includes(before ?? "") && signs.some(Boolean) : signs.every(Boolean);
  return isSuspect ? "maybe" : "no";
}

/** The guest's disks that may be this one: that at its target, and those that it may have had under another. */
function candidatesFor(disk: Disk, target: string, { observed, mark }: Past): Element[] {
  const all = [observed?.saved, observed?.live].flatMap((tree) => findAll(tree, "devices/disk"));
  const here = all.find((other) => targetOf(other) === target);
  if (!isWritable(disk) || disk.names.includes(imageOf(here) ?? "")) return here ? [here] : [];
  const wasThis = (other: Element): boolean =>
    [mark, readMark(observed?.live)].some((past) => disk.names.includes(declaredAt(targetOf(other) ?? "", past) ?? ""));
  return [...(here ? [here] : []), ...all.filter((other) => targetOf(other) !== target && wasThis(other))];
}

/** Pointing a guest back under its snapshot's overlay would lose all that it has written since, so that is never done. */
export function placeDisk(disk: Disk, target: string, past: Past, world: World, outcome: Outcome): BoundDisk {
  for (const overlay of candidatesFor(disk, target, past)) {
    const verdict = verdictOn(overlay, disk, past, world.host);
    if (verdict === "maybe") {
      outcome.warn(
        `${target} is left on ${imageOf(overlay)}, which looks like a snapshot's overlay on the declared image`,
        disk.index < 0 ? ["xml"] : ["disks", disk.index],
      );
    }
    if (verdict !== "no") return { ...disk, target, overlay };
  }
  return { ...disk, target };
}

/** The same, for the disks whose data is named in raw XML. */
export function placeRawDisks(raw: Element | undefined, past: Past, world: World, outcome: Outcome): BoundDisk[] {
  return findAll(past.observed && raw, "devices/disk").flatMap((given) => {
    const [image, target] = [imageOf(given), targetOf(given)];
    if (image === undefined || target === undefined) return [];
    const isMoved = imageOf(diskAt(target, past.observed?.saved)) !== image;
    const path = isMoved && given.attrs.type === "volume" ? volumeNamed(image, world.host)?.path : undefined;
    const disk = {
      spec: { readonly: !!find(given, "readonly") },
      index: -1,
      device: given.attrs.device ?? "disk",
      names: path === undefined ? [image] : [image, path],
    };
    return placeDisk(disk, target, past, world, outcome);
  });
}

/** Whatever raw XML says of the image under an overlay, it is the overlay that the guest opens. */
export function onOverlays<T extends Element>(declared: T, disks: readonly BoundDisk[]): T {
  if (disks.every(({ overlay }) => !overlay)) return declared;
  return editAll(declared, "devices/disk", (disk) => {
    const overlay = disks.findLast(({ target }) => target === targetOf(disk))?.overlay;
    if (!overlay) return disk;
    const driver = withAttributes(find(disk, "driver") ?? element("driver"), {
      type: valueAt(overlay, "driver/@type"),
    });
    const children = disk.children.filter(
      ({ name }) => !["driver", "source", "auth", "encryption", "backingStore"].includes(name),
    );
    return withChildren(
      withAttributes({ ...disk, children }, { type: overlay.attrs.type }),
      driver,
      plainSource(overlay),
    );
  });
}

/** Snapshots and block jobs change the chain under a disk, and putting an old one back would corrupt it. */
export function isInChain(difference: Difference): boolean {
  return shapeOf(difference).startsWith("devices/disk/backingStore");
}

/** Once no domain names an overlay, only its pool can tell that the base must not be written to. So the pool has to see it. */
export function listOverlaySteps(before: Element | undefined, after: Element | undefined, host: Host): Step[] {
  const kept = findAll(after, "devices/disk").map(imageOf);
  const leaving = findAll(before, "devices/disk").flatMap((disk) => {
    const image = imageOf(disk);
    const isAccountedFor = kept.includes(image) || image === declaredAt(targetOf(disk) ?? "", readMark(before));
    return image === undefined || isAccountedFor ? [] : image;
  });
  if (leaving.length === 0) return [];
  return [...host.pools.values()].flatMap(({ name, live, volumeNames }) => {
    const isUnlisted = (image: string): boolean =>
      !!live && volumePathIn(live, posix.basename(image)) === image && !volumeNames.has(posix.basename(image));
    return leaving.some(isUnlisted) ? stepsOf({ type: "refreshPool", pool: name }) : [];
  });
}
