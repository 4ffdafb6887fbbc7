// Records what this release writes, for later ones to be tested against: tsx scripts/record-release.ts FOLDER
// FOLDER is a new one under test/releases/fixtures/, and already holds manifests/.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { dumpHost, hostOptions } from "../test/releases/host.ts";
import { virtformOk } from "../test/support/cli.ts";
import { Daemon } from "../test/support/private-host.ts";

const [folder = ""] = process.argv.slice(2);
const daemon = await Daemon.start(hostOptions);

/** Sentences, and the way in which a change is made, may improve. The rest of the JSON is the promise. */
const FREE = ["notes", "warnings", "steps"];

function save(name: string, value: unknown): void {
  const isLocalPath = (item: unknown): boolean => typeof item === "string" && item.includes(resolve(folder));
  const text = JSON.stringify(value, (key, item) => (FREE.includes(key) || isLocalPath(item) ? undefined : item), 2);
  writeFileSync(join(folder, `${name}.json`), `${text}\n`, { flag: "wx" });
}

async function record(command: string, ...flags: string[]): Promise<void> {
  save(
    command,
    JSON.parse(await virtformOk(["-c", daemon.uri, command, join(folder, "manifests"), "--json", ...flags])),
  );
}

try {
  await record("apply", "--yes");
  save("host", await dumpHost(daemon));
  await record("status");
  await record("delete", "--yes", "--delete-data");
} finally {
  await daemon.stop();
}
