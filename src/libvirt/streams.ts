// Volume contents and screenshots, in bounded memory. Consoles are in console.ts.
import { type FileHandle, open, rm } from "node:fs/promises";
import { messageOf, UserError } from "../util/errors.ts";
import { callInOrder, vir } from "./call.ts";
import { unless } from "./errors.ts";
import { alternatingBuffers, type Piece, piecesOf, piecesOfFile } from "./file-pieces.ts";
import {
  VIR_STORAGE_VOL_DOWNLOAD_SPARSE_STREAM,
  VIR_STORAGE_VOL_UPLOAD_SPARSE_STREAM,
  VIR_STREAM_RECV_STOP_AT_HOLE,
} from "./generated/enums.ts";
import type { Connection, Domain, Stream, Volume } from "./handles.ts";

export interface TransferOptions {
  /** Where in the volume to begin. */
  offset?: number | bigint;
  /** The most bytes to transfer. The default, 0, sets no limit. */
  length?: number | bigint;
  /** Send holes as holes. At each hole that it is sent, libvirt cuts the volume's file off after it. */
  sparse?: boolean;
  /** Called with the bytes done so far, holes included. */
  onProgress?: (bytes: number) => void;
  /** Sees each piece while it is on its way. */
  inspect?: (piece: Piece) => unknown;
  signal?: AbortSignal;
}

/** Packets that follow each other, or the length of a hole. */
type Run = Uint8Array[] | number;

const AT_HOLE = -3;
/** From 128 KiB on, the daemon's allocator gets fresh pages for each packet, which costs it a third more time. */
const PACKET_SIZE = 112 * 1024;

const sizeOf = (piece: Piece) => (typeof piece === "number" ? piece : piece.length);

/** Opens a stream with `start`, runs `transfer` and finishes the stream, or aborts it on any failure. */
async function withStream<T>(
  connection: Connection,
  start: (stream: Stream) => Promise<T>,
  transfer: (stream: Stream) => Promise<void>,
): Promise<T> {
  const stream = await vir.virStreamNew(connection);
  try {
    const started = await start(stream);
    try {
      await transfer(stream);
    } catch (error) {
      await unless(vir.virStreamAbort(stream));
      throw error;
    }
    await vir.virStreamFinish(stream);
    return started;
  } finally {
    stream.release();
  }
}

/** Hands each piece to `consume` while the next one is being produced. */
async function pump(
  pieces: AsyncGenerator<Piece>,
  consume: (piece: Piece) => unknown,
  { onProgress, inspect, signal }: TransferOptions,
): Promise<void> {
  let done = 0;
  try {
    for (let next = await pieces.next(); !next.done; ) {
      signal?.throwIfAborted();
      done += sizeOf(next.value);
      // Both must have ended before the stream may be aborted.
      const [consumed, produced] = await Promise.allSettled([
        consume(next.value),
        pieces.next(),
        inspect?.(next.value),
      ]);
      if (consumed.status === "rejected") throw consumed.reason;
      if (produced.status === "rejected") throw produced.reason;
      onProgress?.(done);
      next = produced.value;
    }
  } finally {
    await pieces.return(undefined);
  }
}

const isZeros = (data: Uint8Array) => data[0] === 0 && Buffer.compare(data.subarray(1), data.subarray(0, -1)) === 0;

/** Cuts data into runs of packets, and with `sparse` gives the packets of zeros between them as holes. */
function runsOf(data: Uint8Array, sparse: boolean): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < data.length; start += PACKET_SIZE) {
    const packet = data.subarray(start, start + PACKET_SIZE);
    const last = runs.at(-1);
    if (!(sparse && isZeros(packet))) {
      if (Array.isArray(last)) last.push(packet);
      else runs.push([packet]);
    } else if (typeof last === "number") runs[runs.length - 1] = last + packet.length;
    else runs.push(packet.length);
  }
  return runs;
}

async function send(stream: Stream, piece: Piece, sparse: boolean): Promise<void> {
  for (const run of typeof piece === "number" ? [piece] : runsOf(piece, sparse)) {
    if (typeof run === "number") {
      await vir.virStreamSendHole(stream, run);
      continue;
    }
    const sent = await callInOrder(
      "virStreamSend",
      run.map((packet) => [stream, packet, packet.length]),
    );
    if (sent.some((count, index) => count !== run[index]?.length))
      throw new UserError("libvirt took only a part of the data");
  }
}

async function* received(stream: Stream, sparse: boolean): AsyncGenerator<Piece> {
  const nextBuffer = alternatingBuffers();
  for (let buffer = nextBuffer(); ; ) {
    // Only a remote connection has the call with flags.
    const count = await (sparse
      ? vir.virStreamRecvFlags(stream, buffer, buffer.length, VIR_STREAM_RECV_STOP_AT_HOLE)
      : vir.virStreamRecv(stream, buffer, buffer.length));
    if (count === 0) return;
    yield count === AT_HOLE ? await vir.virStreamRecvHole(stream) : buffer.subarray(0, count);
    buffer = nextBuffer();
  }
}

/** Runs `work` on an open file. What the file system refuses becomes an error for the user. */
async function withFile(path: string, opening: Promise<FileHandle>, work: (file: FileHandle) => Promise<unknown>) {
  let file: FileHandle | undefined;
  try {
    file = await opening;
    await work(file);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw error;
    throw new UserError(`cannot ${error.syscall} ${path}: ${messageOf(error).replace(/^\w+: |, .*$/g, "")}`);
  } finally {
    await file?.close();
  }
}

/** Writes a file (given by its path) or any series of chunks into a volume. */
export async function uploadVolume(
  volume: Volume,
  source: string | AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: TransferOptions = {},
): Promise<void> {
  const { offset = 0, length = 0, sparse = false } = options;
  const flags = sparse ? VIR_STORAGE_VOL_UPLOAD_SPARSE_STREAM : 0;
  const upload = (pieces: AsyncGenerator<Piece>) =>
    withStream(
      volume.connection,
      (stream) => vir.virStorageVolUpload(volume, stream, offset, length, flags),
      (stream) => pump(pieces, (piece) => send(stream, piece, sparse), options),
    );
  if (typeof source === "string") await withFile(source, open(source), (file) => upload(piecesOfFile(file, sparse)));
  else await upload(piecesOf(source));
}

/** Holes stay holes in a regular file, and are written out as zeros anywhere else. */
async function writerFor(file: FileHandle): Promise<(piece: Piece) => Promise<void>> {
  const seekable = (await file.stat()).isFile();
  let position = 0;
  const write = async (data: Uint8Array) => {
    for (let done = 0; done < data.length; ) {
      const { bytesWritten } = await file.write(data, done, data.length - done, seekable ? position : null);
      done += bytesWritten;
      position += bytesWritten;
    }
  };
  return async (piece) => {
    if (typeof piece !== "number") return write(piece);
    const end = position + piece;
    if (seekable) await file.truncate(end);
    else while (position < end) await write(new Uint8Array(Math.min(end - position, 65536)));
    position = end;
  };
}

/** Copies a volume into a file. A file that this call created is removed if it fails. */
export async function downloadVolume(volume: Volume, path: string, options: TransferOptions = {}): Promise<void> {
  const { offset = 0, length = 0, sparse = false } = options;
  const flags = sparse ? VIR_STORAGE_VOL_DOWNLOAD_SPARSE_STREAM : 0;
  const created = await open(path, "wx").catch(() => undefined);
  try {
    await withFile(path, created ? Promise.resolve(created) : open(path, "w"), (file) =>
      withStream(
        volume.connection,
        (stream) => vir.virStorageVolDownload(volume, stream, offset, length, flags),
        async (stream) => pump(received(stream, sparse), await writerFor(file), options),
      ),
    );
  } catch (error) {
    if (created) await rm(path, { force: true });
    throw error;
  }
}

export async function takeScreenshot(domain: Domain, screen = 0): Promise<{ mimeType: string; image: Buffer }> {
  const chunks: Buffer[] = [];
  const keep = (piece: Piece) => chunks.push(Buffer.from(piece as Uint8Array));
  const mimeType = await withStream(
    domain.connection,
    (stream) => vir.virDomainScreenshot(domain, stream, screen),
    (stream) => pump(received(stream, false), keep, {}),
  );
  return { mimeType, image: Buffer.concat(chunks) };
}
