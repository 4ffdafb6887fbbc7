import { posix } from "node:path";
import { type Element, find, findAll, valueAt } from "../../xml/tree.ts";
import { firstFree } from "../derive.ts";
import type { Host, ObservedDomain } from "../host.ts";
import type { Mark } from "../mark.ts";
import { seedOwner } from "../seed/seeds.ts";
import { backingChainOf, imageOf } from "../volume/usage.ts";
import { bind, keysNamed } from "./binding.ts";
import { isX86, type Platform } from "./defaults.ts";
import { type Disk, isRemovable } from "./disk-sources.ts";

const PREFIXES: Record<string, string> = {
  virtio: "vd",
  scsi: "sd",
  sata: "sd",
  usb: "sd",
  sd: "sd",
  ide: "hd",
  fdc: "fd",
  xen: "xvd",
};

export const targetOf = (disk: Element | undefined): string | undefined => valueAt(disk, "target/@dev");

export function diskAt(target: string, definition: Element | undefined): Element | undefined {
  return findAll(definition, "devices/disk").find((disk) => targetOf(disk) === target);
}

/** The bus that a target's name suggests. */
export function busFor(target: string, { arch }: Platform): string | undefined {
  if (target.startsWith("sd")) return isX86(arch) ? "sata" : "scsi";
  return Object.keys(PREFIXES).find((bus) => target.startsWith(PREFIXES[bus] ?? ""));
}

/** a to z, then aa. */
function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(97 + (index % 26));
}

const stem = (path: string): string => posix.basename(path, posix.extname(path));

/**
 * Whether a guest's disk is an overlay that was put over the declared image, as an external snapshot does. "maybe" is
 * for a file named as libvirt names them whose pool has not seen it yet, or that has since been made whole.
 */
export function overlayOver(disk: Disk, present: Element | undefined, host: Host): "yes" | "maybe" | "no" {
  const image = imageOf(present);
  const [declared] = disk.names;
  if (!present || image === undefined || declared === undefined || disk.names.includes(image)) return "no";
  if (isRemovable(disk.device) || valueAt(present, "driver/@type") === "raw") return "no";
  if (backingChainOf(present, host).some((layer) => disk.names.includes(layer))) return "yes";
  const hasKnownExtension = /\.(qcow2|raw|img)$/.test(image);
  return stem(image) === stem(declared) && !hasKnownExtension ? "maybe" : "no";
}

/** The target of each disk. One that the guest already has keeps its own, wherever it now stands in the list. */
export function bindTargets(
  disks: readonly Disk[],
  past: { observed: ObservedDomain | undefined; mark: Mark | undefined; raw: Element | undefined },
  platform: Platform,
  host: Host,
): string[] {
  const { observed, mark, raw } = past;
  const saved = findAll(observed?.saved, "devices/disk");
  const present = [...saved, ...findAll(observed?.live, "devices/disk")];
  const recorded = findAll(mark?.applied, "devices/disk");
  const fromRaw = findAll(raw, "devices/disk");
  const isSame = (disk: Disk, other: Element): boolean => disk.names.includes(imageOf(other) ?? "");
  // A target's name goes with its bus, and a drive cannot become a disk.
  const fitting = (disk: Disk, candidates: Element[], test: (other: Element) => boolean): (string | undefined)[] =>
    candidates
      .filter((other) => (other.attrs.device ?? "disk") === disk.device)
      .filter(
        (other) =>
          disk.spec.bus === undefined ||
          valueAt(other, "target/@bus") === disk.spec.bus ||
          !!targetOf(other)?.startsWith(PREFIXES[disk.spec.bus] ?? ""),
      )
      .filter(test)
      .map(targetOf);
  const named = (disk: Disk, test: (other: Element) => boolean): (string | undefined)[] =>
    fitting(
      disk,
      [...saved, ...recorded],
      (other) => keysNamed(disk.spec.name, mark?.names).includes(targetOf(other) ?? "") && test(other),
    );
  // Raw XML that names other data is a disk of its own. Without a source, it adds to one of ours.
  const rawTargets = fromRaw.filter(
    (other) =>
      (find(other, "source") || isRemovable(other.attrs.device)) &&
      !disks.some((disk) => isSame(disk, other) || disk.spec.target === targetOf(other)),
  );
  const reserved = rawTargets.flatMap((other) => targetOf(other) ?? []);

  const bound = bind(
    disks,
    [
      (disk) => [disk.spec.target],
      (disk) => named(disk, (other) => isRemovable(disk.device) || isSame(disk, other)),
      (disk) => fitting(disk, [...fromRaw, ...present, ...recorded], (other) => isSame(disk, other)),
      (disk) => fitting(disk, present, (other) => overlayOver(disk, other, host) !== "no"),
      (disk) => named(disk, () => true),
      (disk) => (disk.names.length === 0 ? fitting(disk, saved, (other) => imageOf(other) === undefined) : []),
      // A seed takes no drive that holds something else.
      (disk) =>
        isRemovable(disk.device) && !seedOwner(disk.image?.name ?? "") ? fitting(disk, saved, () => true) : [],
    ],
    reserved,
  );

  const used = new Set([...bound, ...reserved, ...present.map(targetOf)]);
  return disks.map(({ spec, device }, index) => {
    const usual = { floppy: "fd", cdrom: "sd", lun: "sd" }[device] ?? "vd";
    const prefix = PREFIXES[spec.bus ?? ""] ?? (platform.type === "xen" ? "xvd" : usual);
    const target =
      bound[index] ??
      firstFree(
        (attempt) => prefix + letters(attempt),
        (name) => used.has(name),
      );
    used.add(target);
    return target;
  });
}
