import { Budget, LimitError } from "../../manifest/limits.ts";
import type { CloudInitSpec } from "../../manifest/types.ts";
import { readFullYaml } from "../../manifest/yaml/full.ts";
import { printYaml } from "../../manifest/yaml/print.ts";
import { isMapping, type Mapping, Quoted, textOf, type Value, YamlFault } from "../../manifest/yaml/value.ts";
import { UserError } from "../../util/errors.ts";
import type { Files } from "./iso.ts";

function readMetaData(text = ""): Mapping {
  if (text.trim() === "") return {};
  try {
    const { value, faults } = readFullYaml(text, new Budget("in cloudInit.metaData"));
    if (faults.length === 0 && (value === null || isMapping(value))) return value ?? {};
  } catch (error) {
    if (!(error instanceof YamlFault || error instanceof LimitError)) throw error;
  }
  // The parser's own message could quote it.
  throw new UserError("cloudInit.metaData is not a valid YAML mapping");
}

/** cloud-init takes keys as lines of text, as a list, or by name. */
function withKeys(given: Value | undefined, keys: readonly string[]): Value {
  const added = keys.map((key) => new Quoted(key));
  if (isMapping(given)) return { ...given, virtform: added };
  const lines = textOf(given)?.split("\n").filter(Boolean) ?? [];
  return [...(Array.isArray(given) ? given : lines.map((line) => new Quoted(line))), ...added];
}

/**
 * The files of a NoCloud seed. The user data goes in untouched: it may be a script, a template or an archive. SSH keys
 * go in the meta data, and cloud-init adds them to any that the user data gives.
 */
export function noCloudFiles(
  spec: CloudInitSpec,
  domain: { name: string; uuid: string },
): { files: Files; instanceId: string } {
  const { userData = "#cloud-config\n{}\n", networkConfig, hostname, sshKeys = [] } = spec;
  const given = readMetaData(spec.metaData);
  const instanceId = textOf(given["instance-id"]) ?? domain.uuid;
  const metaData: Mapping = { ...given, "instance-id": new Quoted(instanceId) };
  if (hostname !== undefined || given["local-hostname"] === undefined)
    metaData["local-hostname"] = new Quoted(hostname ?? domain.name);
  if (sshKeys.length > 0) metaData["public-keys"] = withKeys(given["public-keys"], sshKeys);
  const files = { "meta-data": printYaml(metaData), "user-data": userData };
  return { files: networkConfig === undefined ? files : { ...files, "network-config": networkConfig }, instanceId };
}
