import type { FileHandle } from "node:fs/promises";
import { koffi, lazily } from "./native.ts";

/** Data, or the length of a hole. Data is valid only until the piece after next is asked for. */
export type Piece = Uint8Array | number;

/** Each piece costs several messages between threads, about a millisecond in all. */
export const CHUNK_SIZE = 4 * 2 ** 20;
/** A slow source still shows progress, to the user and to another run that watches the volume. */
const LONGEST_GATHERING_MS = 500;

const [SEEK_DATA, SEEK_HOLE] = process.platform === "darwin" ? [4, 3] : [3, 4];
const lseek = lazily("lseek", "long", ["int", "long", "int"]);

/** Two buffers that workers share, given in turn: one is filled while the other is emptied. */
export function alternatingBuffers(): () => Buffer {
  const buffers = [0, 1].map(() => Buffer.from(new SharedArrayBuffer(CHUNK_SIZE)));
  return () => buffers.reverse()[0] as Buffer;
}

/** The next stretch of data in a regular file, at or after `position`. */
function nextData(fd: number, position: number, size: number): [start: number, end: number] {
  const start = Number(lseek(fd, position, SEEK_DATA));
  if (start >= 0) return [start, Math.max(Number(lseek(fd, start, SEEK_HOLE)), start + 1)];
  // Any other error means that the file system cannot tell.
  return koffi().errno() === koffi().os.errno.ENXIO ? [size, size] : [position, size];
}

/** Reads a file, pipe or device. With `sparse`, a regular file's holes are skipped instead of read. */
export async function* piecesOfFile(file: FileHandle, sparse: boolean): AsyncGenerator<Piece> {
  const nextBuffer = alternatingBuffers();
  const stats = await file.stat();
  const seeks = sparse && stats.isFile();
  for (let position = 0; !seeks || position < stats.size; ) {
    const [start, end] = seeks ? nextData(file.fd, position, stats.size) : [position, Number.POSITIVE_INFINITY];
    if (start > position) yield start - position;
    for (position = start; position < end; ) {
      const buffer = nextBuffer();
      const { bytesRead } = await file.read(buffer, 0, Math.min(CHUNK_SIZE, end - position), seeks ? position : null);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }
}

/** Waits that give undefined once the time is up. A race with one timer's promise would keep every value until then. */
function waitsWithin(milliseconds: number): <T>(coming: T | Promise<T>) => Promise<T | undefined> {
  let isOver = false;
  let giveUp: ((value: undefined) => void) | undefined;
  setTimeout(() => {
    isOver = true;
    giveUp?.(undefined);
  }, milliseconds).unref();
  return (coming) =>
    new Promise((resolve, reject) => {
      Promise.resolve(coming).then(resolve, reject);
      giveUp = resolve;
      if (isOver) resolve(undefined);
    });
}

/** Regroups chunks into shared buffers, which are full unless the chunks come slowly. It does not close the source. */
export async function* piecesOf(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Piece> {
  const source = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  const nextBuffer = alternatingBuffers();
  let coming: ReturnType<typeof source.next> | undefined;
  let rest: Uint8Array = new Uint8Array();

  /** Gives how much of the buffer it has filled, which is nothing only at the end. */
  async function gather(buffer: Buffer): Promise<number> {
    const inTime = waitsWithin(LONGEST_GATHERING_MS);
    let used = 0;
    while (used < buffer.length) {
      if (rest.length === 0) {
        coming ??= source.next();
        const next = await (used > 0 ? inTime(coming) : coming);
        if (!next || next.done) break;
        coming = undefined;
        rest = next.value;
        continue;
      }
      const part = rest.subarray(0, buffer.length - used);
      // `set` would copy into shared memory a word at a time.
      buffer.fill(part, used, used + part.length);
      used += part.length;
      rest = rest.subarray(part.length);
    }
    return used;
  }

  for (;;) {
    const buffer = nextBuffer();
    const used = await gather(buffer);
    if (used === 0) return;
    yield buffer.subarray(0, used);
  }
}
