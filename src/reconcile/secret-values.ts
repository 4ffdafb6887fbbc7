import { readFile, stat } from "node:fs/promises";
import type { Host } from "../kinds/host.ts";
import type { SecretValue } from "../kinds/kind.ts";
import { uuidOfSecret } from "../kinds/secret/identity.ts";
import { type Connection, isLibvirtError, VIR_ERR_NO_SECRET, vir } from "../libvirt/index.ts";
import type { SecretSpec } from "../manifest/types.ts";
import { fileFailure } from "../util/text-file.ts";
import { type PlanRequest, selectedBy } from "./plan.ts";

/** What libvirt's protocol can carry. */
const LONGEST_VALUE = 65_536;

async function readValue({ file, env = "" }: NonNullable<SecretSpec["value"]>): Promise<SecretValue["value"]> {
  if (file === undefined) {
    const text = process.env[env];
    return text
      ? Buffer.from(text)
      : { problem: `the environment variable ${env} is ${text === "" ? "empty" : "not set"}` };
  }
  try {
    const stats = await stat(file);
    if (!stats.isFile()) return { problem: `${file} is not a regular file` };
    if (stats.size > LONGEST_VALUE) return { problem: `${file} is larger than the 64 KiB that libvirt takes` };
    const bytes = await readFile(file);
    return bytes.length > 0 ? bytes : { problem: `${file} is empty` };
  } catch (error) {
    return { problem: `cannot read ${file}: ${fileFailure(error)}` };
  }
}

async function compareOnHost(
  connection: Connection,
  uuid: string,
  value: SecretValue["value"],
): Promise<SecretValue["onHost"]> {
  try {
    const held = await connection.scoped(async (scope) =>
      vir.virSecretGetValue(await vir.virSecretLookupByUUIDString(scope, uuid)),
    );
    return "problem" in value ? "unknown" : Buffer.compare(held, value) === 0 ? "same" : "different";
  } catch (error) {
    if (!isLibvirtError(error)) throw error;
    // Anything else is libvirt keeping it from us: the secret is private, or the connection is read-only.
    return error.code === VIR_ERR_NO_SECRET ? "none" : "unknown";
  }
}

/** Reads the value of each selected Secret, and compares it with libvirt's. Nothing derived from it is ever stored. */
export async function readSecretValues(
  connection: Connection,
  request: PlanRequest,
  host: Host,
): Promise<Map<string, SecretValue>> {
  const values = new Map<string, SecretValue>();
  for (const manifest of request.remove ? [] : selectedBy(request)) {
    if (manifest.kind !== "Secret" || !manifest.spec.value) continue;
    const value = await readValue(manifest.spec.value);
    const uuid = uuidOfSecret(manifest, { host, stack: request.stack });
    values.set(manifest.name, {
      value,
      onHost: host.secrets?.has(uuid) ? await compareOnHost(connection, uuid, value) : "none",
    });
  }
  return values;
}
