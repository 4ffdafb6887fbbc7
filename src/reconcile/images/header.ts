import { driverFormat } from "../../kinds/volume/image.ts";
import { UserError } from "../../util/errors.ts";

/** Enough of an image's start for `readHeader`. */
export const HEADER_LENGTH = 512;

const FORMATS: [format: string, magic: string, offset?: number][] = [
  ["qcow", "QFI\xfb\0\0\0\x01"],
  ["qcow2", "QFI\xfb"],
  ["qed", "QED\0"],
  ["vmdk", "KDMV"],
  ["vdi", "\x7f\x10\xda\xbe", 64],
  ["vpc", "conectix"],
];

/** Taken for raw, these would give a disk that does not boot, and no hint why. */
const NOT_IMAGES: typeof FORMATS = [
  ["packed with zstd", "\x28\xb5\x2f\xfd"],
  ["packed with bzip2", "BZh"],
  ["a zip archive", "PK\x03\x04"],
  ["a tar archive", "ustar", 257],
  ["a VHDX image", "vhdxfile"],
  ["a web page", "<!DOCTYPE"],
  ["a web page", "<!doctype"],
  ["a web page", "<html"],
];

const QCOW2_DATA_FILE = 0b100;

function namesOtherFile(format: string, head: Buffer): boolean {
  if (format === "qed") return head.readUInt32LE(60) !== 0;
  if (!format.startsWith("qcow")) return false;
  const hasDataFile = head.readUInt32BE(4) >= 3 && (head.readUInt8(79) & QCOW2_DATA_FILE) !== 0;
  return head.readBigUInt64BE(8) !== 0n || hasDataFile;
}

/** An image's format, and its size to a guest where the header gives it. `expected` is what the manifest implies. */
export function readHeader(
  start: Buffer,
  expected: string | undefined,
  name: string,
): { format: string; capacity?: number } {
  if (start.length === 0) throw new UserError(`${name} is empty`);
  const head = Buffer.concat([start], HEADER_LENGTH);
  const kindIn = (kinds: typeof FORMATS): string | undefined =>
    kinds.find(([, magic, offset = 0]) => head.toString("latin1", offset, offset + magic.length) === magic)?.[0];
  const wanted = expected && driverFormat(expected);
  const isUnknown = wanted !== undefined && !FORMATS.some(([format]) => format === wanted);
  const format = kindIn(FORMATS) ?? (isUnknown ? wanted : "raw");

  const other = wanted === "raw" ? undefined : kindIn(NOT_IMAGES);
  if (other) throw new UserError(`${name} is ${other}. Give a disk image, plain or packed with gzip or xz`);
  if (wanted !== undefined && format !== wanted)
    throw new UserError(`${name} is a ${format} image, not ${expected}. Declare "format: ${format}"`);
  if (namesOtherFile(format, head))
    throw new UserError(
      `${name} refers to another file, which a guest would read from the host. Flatten it with qemu-img convert`,
    );
  return format.startsWith("qcow") ? { format, capacity: Number(head.readBigUInt64BE(24)) } : { format };
}
