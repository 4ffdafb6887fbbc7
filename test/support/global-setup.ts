import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the run one parent for its temporary folders, and removes it afterwards. */
export default function setup() {
  const dir = mkdtempSync(join(tmpdir(), "vf-"));
  process.env.VIRTFORM_TEST_TMP = dir;
  return () => rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
}
