// A CD image of a few files in one folder: ISO 9660 (ECMA-119), with a Joliet tree for their real names.
// It holds no times, so the same files always give the same bytes.

const SECTOR = 2048;
/** The 16 reserved sectors are followed by three descriptors, and then by three sectors for each tree. */
const DESCRIPTORS = 16;
const TREES = 19;
const FIRST_FILE = 25;
/** Some drivers read ahead, and fail at the end of a disc. */
const TAIL = 8;
/** 1 January 2000. */
const RECORDED = [100, 1, 1, 0, 0, 0, 0];

export type Files = Readonly<Record<string, string>>;

interface Extent {
  name: string;
  sector: number;
  length: number;
}

interface Tree {
  type: number;
  escape: string;
  encode(text: string): Buffer;
  fileName(name: string): string;
}

const PRIMARY: Tree = {
  type: 1,
  escape: "",
  encode: (text) => Buffer.from(text, "latin1"),
  fileName: (name) => `${name.toUpperCase().replace(/\W/g, "_")}.;1`,
};

const JOLIET: Tree = {
  type: 2,
  escape: "%/E",
  encode: (text) => Buffer.from(text, "utf16le").swap16(),
  fileName: (name) => name,
};

const sectorsFor = (text: string): number => Math.ceil(Buffer.byteLength(text) / SECTOR);

function writeBothWays(buffer: Buffer, offset: number, width: number, value: number): void {
  buffer.writeUIntLE(value, offset, width);
  buffer.writeUIntBE(value, offset + width, width);
}

function directoryRecord(name: Buffer, sector: number, length: number, isFolder: boolean): Buffer {
  const record = Buffer.alloc(34 + (name.length & ~1));
  record[0] = record.length;
  writeBothWays(record, 2, 4, sector);
  writeBothWays(record, 10, 4, length);
  record.set([...RECORDED, isFolder ? 2 : 0], 18);
  writeBothWays(record, 28, 2, 1);
  record.set([name.length, ...name], 32);
  return record;
}

function writeTree(image: Buffer, index: number, tree: Tree, label: string, extents: readonly Extent[]): void {
  const root = TREES + 3 * index;
  const folder = (name: number): Buffer => directoryRecord(Buffer.of(name), root, SECTOR, true);
  const files = extents.map(({ name, sector, length }) =>
    directoryRecord(tree.encode(tree.fileName(name)), sector, length, false),
  );
  image.set(Buffer.concat([folder(0), folder(1), ...files]), root * SECTOR);
  // The path table, in both byte orders, lists only the root.
  image.set([1, 0, root, 0, 0, 0, 1, 0], (root + 1) * SECTOR);
  image.set([1, 0, 0, 0, 0, root, 0, 1], (root + 2) * SECTOR);

  const descriptor = image.subarray((DESCRIPTORS + index) * SECTOR);
  descriptor.set([tree.type, ...Buffer.from("CD001"), 1]);
  descriptor.fill(tree.encode(" "), 8, 72).fill(tree.encode(" "), 190, 812).set(tree.encode(label), 40);
  writeBothWays(descriptor, 80, 4, image.length / SECTOR);
  descriptor.write(tree.escape, 88);
  writeBothWays(descriptor, 120, 2, 1);
  writeBothWays(descriptor, 124, 2, 1);
  writeBothWays(descriptor, 128, 2, SECTOR);
  writeBothWays(descriptor, 132, 4, 10);
  descriptor.writeUInt32LE(root + 1, 140);
  descriptor.writeUInt32BE(root + 2, 148);
  descriptor.set(folder(0), 156);
  descriptor.write(`${"0".repeat(16)}\0`.repeat(4), 813);
  descriptor[881] = 1;
}

export function isoLength(files: Files): number {
  return Object.values(files).reduce((sum, text) => sum + sectorsFor(text), FIRST_FILE + TAIL) * SECTOR;
}

export function isoImage(label: string, files: Files): Buffer {
  const image = Buffer.alloc(isoLength(files));
  const extents: Extent[] = [];
  let sector = FIRST_FILE;
  for (const [name, text] of Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1))) {
    extents.push({ name, sector, length: image.write(text, sector * SECTOR) });
    sector += sectorsFor(text);
  }
  writeTree(image, 0, PRIMARY, label, extents);
  writeTree(image, 1, JOLIET, label, extents);
  image.set([255, ...Buffer.from("CD001"), 1], (DESCRIPTORS + 2) * SECTOR);
  return image;
}
