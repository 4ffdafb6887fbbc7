import { createHash } from "node:crypto";
import { open, stat } from "node:fs/promises";
import { deriveFingerprint } from "../../kinds/derive.ts";
import { withoutLogin } from "../../kinds/volume/describe-source.ts";
import type { VolumeSourceSpec } from "../../manifest/types.ts";
import { UserError } from "../../util/errors.ts";
import { fileFailure } from "../../util/text-file.ts";

// Hosts store these fingerprints, so how they are made must never change.

const SAMPLES = 16;
const SAMPLE_LENGTH = 64 * 1024;

export async function lengthOf(path: string): Promise<number> {
  const stats = await stat(path).catch((error) => {
    throw new UserError(`cannot read ${path}: ${fileFailure(error)}`);
  });
  if (!stats.isFile()) throw new UserError(`cannot read ${path}: this is not a regular file`);
  return stats.size;
}

/** A file is known by its length and by samples from start to end: its path and its times differ between machines. */
async function sampleFile(path: string): Promise<string> {
  const length = await lengthOf(path);
  const file = await open(path).catch((error) => {
    throw new UserError(`cannot read ${path}: ${fileFailure(error)}`);
  });
  try {
    const hash = createHash("sha256");
    const buffer = Buffer.alloc(SAMPLE_LENGTH);
    for (let sample = 0; sample < SAMPLES; sample++) {
      const position = Math.floor((Math.max(0, length - SAMPLE_LENGTH) * sample) / (SAMPLES - 1));
      hash.update(buffer.subarray(0, (await file.read(buffer, 0, SAMPLE_LENGTH, position)).bytesRead));
    }
    return deriveFingerprint(String(length), hash.digest("hex"));
  } finally {
    await file.close();
  }
}

/** What stands for a source that has no checksum. */
export async function originOf({ file, url = "" }: VolumeSourceSpec): Promise<string> {
  return file === undefined ? deriveFingerprint(withoutLogin(url).href) : sampleFile(file);
}
