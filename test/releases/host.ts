import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseXml } from "../../src/xml/parse.ts";
import { valueAt } from "../../src/xml/tree.ts";
import { tempDir } from "../support/files.ts";
import type { Daemon } from "../support/private-host.ts";

/** Derived identities depend on the host. */
export const hostOptions = { hostname: "released" };

export const POOL = "store";

/** Everything on a host, read with real virsh alone. */
export async function dumpHost(daemon: Daemon) {
  const firstWords = async (listing: string) =>
    (await daemon.virshOk("-q", listing)).split("\n").flatMap((line) => line.trim().split(/\s+/)[0] || []);
  const each = async (listing: string, dump: string) =>
    Promise.all((await firstWords(listing)).sort().map((name) => daemon.virshOk(...dump.split(" "), name)));
  const volumes = await each(`vol-list ${POOL}`, `vol-dumpxml --pool ${POOL}`);
  return {
    secrets: await each("secret-list", "secret-dumpxml"),
    filters: await each("nwfilter-list", "nwfilter-dumpxml"),
    networks: await each("net-list --all --name", "net-dumpxml --inactive"),
    pools: await each("pool-list --all --name", "pool-dumpxml"),
    domains: await each("list --all --name", "dumpxml --security-info"),
    volumes: volumes.map(parseXml).map((xml) => ({
      name: valueAt(xml, "name"),
      capacity: valueAt(xml, "capacity"),
      format: valueAt(xml, "target/format/@type"),
      backing: valueAt(xml, "backingStore/path"),
    })),
  };
}

/** Puts a dump on an empty host, with real virsh alone. */
export async function restoreHost(daemon: Daemon, dump, secretFile: string) {
  const define = (command: string, xml: string) => daemon.virshOk(command, join(tempDir({ "a.xml": xml }), "a.xml"));
  for (const xml of dump.secrets) {
    await define("secret-define", xml);
    await daemon.virshOk("secret-set-value", valueAt(parseXml(xml), "uuid"), readFileSync(secretFile, "base64"));
  }
  for (const [command, key] of Object.entries({
    "nwfilter-define": "filters",
    "net-define": "networks",
    "pool-define": "pools",
    define: "domains",
  })) {
    for (const xml of dump[key]) await define(command, xml);
  }
  await daemon.virshOk(
    `pool-start ${POOL} --build; net-start lan; net-autostart lan; autostart web-1; autostart web-2`,
  );
  for (const { name, capacity, format, backing } of dump.volumes) {
    const overlay = backing ? ["--backing-vol", backing, "--backing-vol-format", "raw"] : [];
    await daemon.virshOk(
      "vol-create-as",
      POOL,
      name,
      `${capacity}B`,
      "--format",
      format === "qcow2" ? format : "raw",
      ...overlay,
    );
  }
}
