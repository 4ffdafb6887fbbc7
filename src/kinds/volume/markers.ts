import type { VolumeSourceSpec } from "../../manifest/types.ts";
import { type Element, element } from "../../xml/tree.ts";
import { deriveFingerprint } from "../derive.ts";

// A volume has no metadata and cannot be renamed, so what we know of one is in the names of empty volumes beside it.
// Hosts store these names: see docs/images.md before changing them.

const MARKER = /^(.+)\.virtform-(?:partial-[a-z\d]+|image-([a-f\d]{12})-([a-f\d]{12}|none)-([a-z\d]+))$/;

/** What a finished upload was made from. */
export interface ImageRecord {
  /** Fingerprints of the URL or the file, and of the declared checksum. */
  origin: string;
  checksum: string | undefined;
  /** Read from the image's own header, before any guest could write to it. */
  format: string;
}

/** The volume that a marker is about. Undefined for any other name. */
export function markedVolume(name: string): string | undefined {
  return MARKER.exec(name)?.[1];
}

export function partialMarker(volume: string, writer: string): string {
  return `${volume}.virtform-partial-${writer}`;
}

export function imageMarker(volume: string, { origin, checksum = "none", format }: ImageRecord): string {
  return `${volume}.virtform-image-${origin}-${checksum}-${format}`;
}

/** Whether a volume is being filled, or was left half filled. This outweighs any record. */
export function isPartial(markers: readonly string[]): boolean {
  return markers.some((marker) => MARKER.exec(marker)?.[2] === undefined);
}

export function recordIn(markers: readonly string[]): ImageRecord | undefined {
  const [, , origin, checksum, format] = (markers.length === 1 && MARKER.exec(markers[0] ?? "")) || [];
  return origin && format ? { origin, checksum: checksum === "none" ? undefined : checksum, format } : undefined;
}

export function checksumPrint({ sha256, sha512 }: VolumeSourceSpec): string | undefined {
  const checksum = sha256 ?? sha512;
  return checksum && deriveFingerprint(checksum.toLowerCase());
}

/** A declared checksum alone names the image, wherever it is fetched from. A file that is not here has not changed. */
export function isFrom(record: ImageRecord, source: VolumeSourceSpec, origin: string | undefined): boolean {
  const checksum = checksumPrint(source);
  return checksum === undefined ? origin === undefined || origin === record.origin : checksum === record.checksum;
}

/** One byte, because a logical volume cannot have none. */
export function markerXml(name: string): Element {
  return element("volume", {}, [element("name", {}, name), element("capacity", { unit: "bytes" }, 1)]);
}
