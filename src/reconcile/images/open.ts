import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { setImmediate as breathe } from "node:timers/promises";
import { describeSource } from "../../kinds/volume/describe-source.ts";
import type { ImageFacts } from "../../kinds/volume/image.ts";
import { CHUNK_SIZE, type Piece } from "../../libvirt/file-pieces.ts";
import type { Volume } from "../../libvirt/index.ts";
import { uploadVolume } from "../../libvirt/streams.ts";
import type { VolumeSourceSpec } from "../../manifest/types.ts";
import { messageOf, UserError } from "../../util/errors.ts";
import { sweeping } from "../../util/garbage.ts";
import type { Bytes } from "./download.ts";
import { HEADER_LENGTH, readHeader } from "./header.ts";
import { lengthOf } from "./origin.ts";
import { peek, unpack } from "./unpack.ts";

export interface OpenImage extends ImageFacts {
  /** Sends the whole image, and throws unless it was complete and matched its checksums. */
  sendTo(volume: Volume, sparse: boolean, progress: (fraction: number) => void): Promise<void>;
}

/** Counts and hashes a source's bytes as they are before unpacking. */
class Tally {
  count = 0;
  private readonly hashes;

  constructor(private readonly source: VolumeSourceSpec) {
    const declared = (["sha256", "sha512"] as const).filter((algorithm) => source[algorithm] !== undefined);
    this.hashes = declared.map((algorithm) => ({ algorithm, hash: createHash(algorithm) }));
  }

  get isChecked(): boolean {
    return this.hashes.length > 0;
  }

  private addData(data: Uint8Array): void {
    this.count += data.length;
    for (const { hash } of this.hashes) hash.update(data);
  }

  async add(piece: Piece): Promise<void> {
    if (typeof piece !== "number") this.addData(piece);
    else if (this.isChecked) {
      const zeros = Buffer.alloc(Math.min(piece, CHUNK_SIZE));
      for (let left = piece; left > 0; left -= zeros.length) await breathe(this.addData(zeros.subarray(0, left)));
    } else this.count += piece;
  }

  async *over(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.addData(chunk);
      yield chunk;
    }
  }

  verify(length: number | undefined): void {
    const name = describeSource(this.source);
    if (this.count !== (length ?? this.count)) throw new UserError(`${name} changed while it was being read`);
    for (const { algorithm, hash } of this.hashes) {
      const [found, declared] = [hash.digest("hex"), this.source[algorithm]?.toLowerCase()];
      if (found !== declared)
        throw new UserError(`wrong checksum: the ${algorithm} of ${name} is ${found}, not ${declared}`);
    }
  }
}

async function bytesOf({ file, url = "" }: VolumeSourceSpec, isChecked: boolean, signal: AbortSignal): Promise<Bytes> {
  if (file === undefined) return (await import("./download.ts")).download(url, isChecked, signal);
  const length = await lengthOf(file);
  return { chunks: createReadStream(file, { signal }).on("error", () => {}), length, showsBreaks: true };
}

async function* explained(chunks: AsyncIterable<Buffer>, name: string, signal: AbortSignal): AsyncGenerator<Buffer> {
  try {
    yield* chunks;
  } catch (error) {
    signal.throwIfAborted();
    throw error instanceof UserError ? error : new UserError(`cannot unpack ${name}: ${messageOf(error)}`);
  }
}

async function openImage(
  source: VolumeSourceSpec,
  expected: string | undefined,
  signal: AbortSignal,
): Promise<OpenImage> {
  const name = describeSource(source);
  const streamed = new Tally(source);
  const { length, showsBreaks, ...bytes } = await bytesOf(source, streamed.isChecked, signal);
  const { wasPacked, ...unpacked } = await unpack(streamed.over(bytes.chunks), signal);
  if (!showsBreaks && !wasPacked && !streamed.isChecked) {
    throw new UserError(`the server gives no length for ${name}, so a short download would go unseen. Declare sha256`);
  }
  const [head, chunks] = await peek(explained(unpacked.chunks, name, signal), HEADER_LENGTH);
  const { format, capacity } = readHeader(head, expected, name);
  return {
    format,
    capacity: capacity ?? (format === "raw" && !wasPacked ? length : undefined),
    async sendTo(volume, sparse, progress) {
      // A plain file is read again, straight into the buffers that libvirt sends, and its holes are skipped.
      const file = wasPacked ? undefined : source.file;
      const tally = file === undefined ? streamed : new Tally(source);
      await uploadVolume(volume, file ?? sweeping(chunks), {
        sparse,
        signal,
        inspect: file === undefined ? undefined : (piece) => tally.add(piece),
        onProgress: () => length && progress(tally.count / length),
      });
      tally.verify(length);
    },
  };
}

/** Reads a source as far as its header, and keeps it open while `use` runs. */
export async function withImage<T>(
  source: VolumeSourceSpec,
  { format, signal }: { format: string | undefined; signal?: AbortSignal },
  use: (image: OpenImage) => T | Promise<T>,
): Promise<T> {
  const closing = new AbortController();
  try {
    return await use(await openImage(source, format, AbortSignal.any([closing.signal, signal ?? []].flat())));
  } finally {
    closing.abort();
  }
}
