// Compares an upload by `virtform apply` with `virsh vol-upload`, on a private daemon.
// Usage: npm run bench:upload [-- GIB [ROUNDS]]
import { execFileSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { closeSync, createReadStream, fsyncSync, openSync, writeFileSync, writeSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Daemon } from "../test/support/private-host.ts";
import { type Figure, machine, type Program, race, virtform } from "./measure.ts";

const MIB = 2 ** 20;
const [gib = 4, rounds = 3] = process.argv.slice(2).map(Number);
const blocks = gib * 1024;

/** Writes a block over and over, and gives the file's checksum. No part is a hole, so both programs send it all. */
function writeRepeated(path: string, block: Buffer): string {
  const file = openSync(path, "w");
  const hash = createHash("sha256");
  for (let index = 0; index < blocks; index++) {
    writeSync(file, block);
    hash.update(block);
  }
  fsyncSync(file);
  closeSync(file);
  return hash.digest("hex");
}

const daemon = await Daemon.start();
const file = join(daemon.dir, "image.raw");
const server = createServer((_, response) => {
  response.writeHead(200, { "content-length": blocks * MIB });
  createReadStream(file, { highWaterMark: MIB }).pipe(response);
}).listen(0, "127.0.0.1");

try {
  await once(server, "listening");
  const block = randomBytes(MIB);
  const sha256 = writeRepeated(file, block);
  writeRepeated(`${file}.gz`, gzipSync(Buffer.alloc(MIB, block.subarray(0, 4096))));
  // Unpacking this takes the memory of `xz -9`, whose dictionary it has. Packing it is far quicker.
  const xz = `yes ${block.toString("hex", 0, 2048)} | head -c ${blocks}M | xz --lzma2=preset=0,dict=64MiB > "$0.xz"`;
  execFileSync("sh", ["-c", xz, file]);
  await daemon.virshOk(`pool-define-as bench dir --target ${join(daemon.dir, "pool")}; pool-start bench --build`);

  const emptyPool = async (): Promise<void> => {
    for (const [volume] of (await daemon.virshOk("-q", "vol-list", "bench")).matchAll(/\/\S+/g))
      await daemon.virshOk("vol-delete", volume);
    // Otherwise one program pays for writing back what another left in the cache.
    execFileSync("sync");
  };
  const manifest = join(daemon.dir, "volume.json");
  const applying = (source: object): Program => ({
    argv: virtform("-c", daemon.uri, "apply", manifest, "--yes"),
    prepare() {
      const spec = { pool: "bench", source };
      writeFileSync(
        manifest,
        JSON.stringify({ apiVersion: "virtform/v1", kind: "Volume", metadata: { name: "image" }, spec }),
      );
      return emptyPool();
    },
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/image.raw`;
  const upload = (path: string): string => `vol-create-as bench image 0; vol-upload image ${path} --pool bench`;
  /** What a user would type for a source that virsh cannot read by itself. */
  const piped = (producer: string): Program => ({
    argv: ["bash", "-c", `set -o pipefail; ${producer} | virsh -c "$0" "$1"`, daemon.uri, upload("/dev/stdin")],
    prepare: emptyPool,
  });
  const plain = { argv: ["virsh", "-c", daemon.uri, upload(file)], prepare: emptyPool };
  const contests: [name: string, source: object, byHand: Program][] = [
    ["file", { file }, plain],
    ["file with sha256", { file, sha256 }, plain],
    ["http", { url }, piped(`curl -sf ${url}`)],
    ["http with sha256", { url, sha256 }, piped(`curl -sf ${url} | tee >(openssl sha256 >&2)`)],
    ["gzip file", { file: `${file}.gz` }, piped(`gzip -dc ${file}.gz`)],
    ["xz file", { file: `${file}.xz` }, piped(`xz -dc ${file}.xz`)],
  ];

  console.log(`${machine()}; ${gib} GiB, median of ${rounds}`);
  const seconds = ({ ms }: Figure): string => `${(ms / 1000).toFixed(1)} s`;
  for (const [name, source, byHand] of contests) {
    const { ours, virsh } = await race(rounds, { virsh: byHand, ours: applying(source) });
    const ratio = `${(ours.ms / virsh.ms).toFixed(2)}x`;
    console.log(`${name.padEnd(18)} ${seconds(ours)}  virsh ${seconds(virsh)}  ${ratio}  ${ours.peakMb.toFixed(0)} MB`);
  }
} finally {
  server.close();
  await daemon.stop();
}
