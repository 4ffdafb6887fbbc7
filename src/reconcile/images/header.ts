import { driverFormat } from "../../kinds/volume/image.ts";
import { UserError } from "../../util/errors.ts";

/** Enough of an image's start for `readHeader`, with the description that follows a VMDK's first sector. */
export const HEADER_LENGTH = 2048;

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
  ["packed with lz4", "\x04\x22\x4d\x18"],
  ["packed with lzma", "\x5d\0\0"],
  ["packed twice", "\x1f\x8b\x08"],
  ["packed twice", "\xfd7zXZ\0"],
  ["a zip archive", "PK\x03\x04"],
  ["a 7z archive", "7z\xbc\xaf\x27\x1c"],
  ["a tar archive", "ustar", 257],
  ["a VHDX image", "vhdxfile"],
  ["only the description of a VMDK image", "# Disk DescriptorFile"],
  ["a Git LFS pointer", "version https://git-lfs"],
];

const WEB_PAGE = /^\s*<(!doctype|!--|html|head|\?xml)/i;

/** Where each format has the size that a guest sees. */
const CAPACITIES: Record<string, (head: Buffer) => bigint> = {
  qcow: (head) => head.readBigUInt64BE(24),
  qcow2: (head) => head.readBigUInt64BE(24),
  qed: (head) => head.readBigUInt64LE(48),
  vmdk: (head) => head.readBigUInt64LE(12) * 512n,
  vdi: (head) => head.readBigUInt64LE(368),
  vpc: (head) => head.readBigUInt64BE(40),
};

const QCOW2_DATA_FILE = 0b100;

function namesOtherFile(format: string, head: Buffer): boolean {
  if (format === "qed") return head.readUInt32LE(60) !== 0;
  if (format === "vmdk") return /^parentFileNameHint *= *"[^"]/m.test(head.toString("latin1"));
  if (!format.startsWith("qcow")) return false;
  const hasDataFile = head.readUInt32BE(4) >= 3 && (head.readUInt8(79) & QCOW2_DATA_FILE) !== 0;
  return head.readBigUInt64BE(8) !== 0n || hasDataFile;
}

export function refuseOtherFormat(format: string, expected: string, name: string): void {
  if (format !== driverFormat(expected))
    throw new UserError(`${name} is a ${format} image, not ${expected}. Declare "format: ${format}"`);
}

/** An image's format, and its size to a guest where the header gives it. `expected` is the declared format. */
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

  const other = WEB_PAGE.test(head.toString()) ? "a web page" : kindIn(NOT_IMAGES);
  if (other && expected !== "raw")
    throw new UserError(`${name} is ${other}. Give a disk image, plain or packed with gzip or xz`);
  if (expected !== undefined) refuseOtherFormat(format, expected, name);
  if (namesOtherFile(format, head))
    throw new UserError(
      `${name} refers to another file, which a guest would read from the host. Flatten it with qemu-img convert`,
    );
  const capacity = CAPACITIES[format]?.(head);
  return capacity === undefined ? { format } : { format, capacity: Number(capacity) };
}
