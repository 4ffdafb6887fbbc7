// Compares an upload by `virtform apply` with `virsh vol-upload`, on a private daemon.
// Usage: npm run build && npx tsx bench/upload.ts [GIB [ROUNDS]]
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { closeSync, createReadStream, fsyncSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { virtform } from "../test/support/cli.ts";
import { Daemon } from "../test/support/private-host.ts";
import { type Running, succeed } from "../test/support/process.ts";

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

async function measure(start: () => Running): Promise<{ seconds: number; peakMb: number }> {
  const began = performance.now();
  const running = start();
  let peakKib = 0;
  const sampler = setInterval(() => {
    if (running.child.exitCode !== null) return;
    const status = readFileSync(`/proc/${running.child.pid}/status`, "utf8");
    peakKib = Number(/VmHWM:\s+(\d+)/.exec(status)?.[1] ?? peakKib);
  }, 50);
  await succeed(running).finally(() => clearInterval(sampler));
  return { seconds: (performance.now() - began) / 1000, peakMb: (peakKib * 1024) / 1e6 };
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

  const applying = (source: object) => (): Running => {
    const manifest = join(daemon.dir, "volume.json");
    const spec = { pool: "bench", source };
    writeFileSync(
      manifest,
      JSON.stringify({ apiVersion: "virtform/v1", kind: "Volume", metadata: { name: "image" }, spec }),
    );
    return virtform(["-c", daemon.uri, "apply", manifest, "--yes"], { env: { no_proxy: "127.0.0.1" } });
  };
  const contestants: Record<string, () => Running> = {
    "virsh vol-upload": () => daemon.virsh(`vol-create-as bench image 0; vol-upload image ${file} --pool bench`),
    file: applying({ file }),
    "file with sha256": applying({ file, sha256 }),
    "http with sha256": applying({
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/image.raw`,
      sha256,
    }),
    "gzip file": applying({ file: `${file}.gz` }),
  };

  const results = new Map<string, { seconds: number; peakMb: number }[]>();
  for (let round = 0; round < rounds; round++) {
    for (const [name, start] of Object.entries(contestants)) {
      results.set(name, [...(results.get(name) ?? []), await measure(start)]);
      for (const [volume] of (await daemon.virshOk("-q", "vol-list", "bench")).matchAll(/\/\S+/g))
        await daemon.virshOk("vol-delete", volume);
    }
  }

  let baseline: number | undefined;
  console.log(`${gib} GiB, median of ${rounds}`);
  for (const [name, runs] of results) {
    const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b)[Math.floor(rounds / 2)] ?? Number.NaN;
    baseline ??= seconds;
    const peak = Math.max(...runs.map(({ peakMb }) => peakMb));
    console.log(
      `${name.padEnd(18)} ${seconds.toFixed(1)} s  ${(seconds / baseline).toFixed(2)}x  ${peak.toFixed(0)} MB`,
    );
  }
} finally {
  server.close();
  await daemon.stop();
}
