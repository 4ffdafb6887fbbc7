import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { messageOf } from "../../util/errors.ts";

type Chunks = AsyncIterable<Buffer>;

const GZIP = Buffer.from("1f8b08", "hex");
const XZ = Buffer.from("fd377a585a00", "hex");
const GZIP_CHUNK = 256 * 1024;

const startsWith = (data: Buffer, magic: Buffer): boolean => data.subarray(0, magic.length).equals(magic);

/** At least the first `length` bytes, if there are so many, and all the chunks again. */
export async function peek(chunks: Chunks, length: number): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < length) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

/** By the decoder's error code. */
const XZ_FAULTS: Record<string, string> = {
  6: "it uses a filter or a check other than xz's usual ones. Unpack it with xz first",
  8: "unexpected end of file",
};

async function* unxz(chunks: Chunks, signal: AbortSignal): AsyncGenerator<Buffer> {
  const { XzReadableStream } = (await import("xz-decompress")).default;
  const input = chunks[Symbol.asyncIterator]();
  const packed = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await input.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  const reader = new XzReadableStream(packed).getReader();
  // There is one decoder for the whole process, and a stream that is left open keeps it.
  signal.addEventListener("abort", () => reader.cancel().catch(() => {}));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield Buffer.from(next.value.buffer);
  } catch (error) {
    const code = /error code (\d+)/.exec(messageOf(error))?.[1];
    throw code === undefined ? error : new Error(XZ_FAULTS[code] ?? "the data is damaged");
  }
  signal.throwIfAborted();
}

/** Unpacks gzip and xz, which it knows by their first bytes. Aborting `signal` frees what it holds. */
export async function unpack(packed: Chunks, signal: AbortSignal): Promise<{ chunks: Chunks; wasPacked: boolean }> {
  const [head, chunks] = await peek(packed, XZ.length);
  if (startsWith(head, XZ)) return { chunks: unxz(chunks, signal), wasPacked: true };
  if (!startsWith(head, GZIP)) return { chunks, wasPacked: false };
  // The pipeline hands any error to whoever reads its end.
  const gunzip = pipeline(
    Readable.from(chunks, { highWaterMark: 1 }),
    createGunzip({ chunkSize: GZIP_CHUNK }),
    () => {},
  );
  return { chunks: gunzip, wasPacked: true };
}
