// Compares an upload by `virtform apply` with `virsh vol-upload`, on a private daemon.
// Usage: npm run bench:upload [-- GIB [ROUNDS]]
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { closeSync, createReadStream, fsyncSync, openSync, writeFileSync, writeSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Daemon } from "../test/support/private-host.ts";
import { machine, type Program, race, virtform } from "./measure.ts";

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
  await daemon.virshOk(`pool-define-as bench dir --target ${join(daemon.dir, "pool")}; pool-start bench --build`);

  const emptyPool = async (): Promise<void> => {
    for (const [volume] of (await daemon.virshOk("-q", "vol-list", "bench")).matchAll(/\/\S+/g))
      await daemon.virshOk("vol-delete", volume);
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
  console.log(`${machine()}; ${gib} GiB, median of ${rounds}`);
  const figures = await race(rounds, {
    "virsh vol-upload": {
      argv: ["virsh", "-c", daemon.uri, `vol-create-as bench image 0; vol-upload image ${file} --pool bench`],
      prepare: emptyPool,
    },
    file: applying({ file }),
    "file with sha256": applying({ file, sha256 }),
    "http with sha256": applying({
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/image.raw`,
      sha256,
    }),
    "gzip file": applying({ file: `${file}.gz` }),
  });

  for (const [name, { ms, peakMb }] of Object.entries(figures)) {
    const ratio = ms / figures["virsh vol-upload"].ms;
    console.log(`${name.padEnd(18)} ${(ms / 1000).toFixed(1)} s  ${ratio.toFixed(2)}x  ${peakMb.toFixed(0)} MB`);
  }
} finally {
  server.close();
  await daemon.stop();
}
