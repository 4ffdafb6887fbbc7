import type { FileHandle } from "node:fs/promises";
import { koffi, lazily } from "./native.ts";

/** Data, or the length of a hole. Data is valid only until the piece after next is asked for. */
export type Piece = Uint8Array | number;

export const CHUNK_SIZE = 1024 * 1024;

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

/** Regroups chunks of any size into full shared buffers. */
export async function* piecesOf(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Piece> {
  const nextBuffer = alternatingBuffers();
  let buffer = nextBuffer();
  let used = 0;
  for await (const chunk of chunks) {
    for (let taken = 0; taken < chunk.length; ) {
      const part = chunk.subarray(taken, taken + CHUNK_SIZE - used);
      buffer.set(part, used);
      taken += part.length;
      used += part.length;
      if (used < CHUNK_SIZE) continue;
      yield buffer;
      buffer = nextBuffer();
      used = 0;
    }
  }
  if (used > 0) yield buffer.subarray(0, used);
}
