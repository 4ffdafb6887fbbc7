// Writes the command reference, the man page and the summaries for help from the command table.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { referenceFiles } from "./reference/index.ts";

for (const [path, content] of Object.entries(await referenceFiles())) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
