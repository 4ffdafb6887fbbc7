import type { Manifest } from "../../manifest/types.ts";
import { parseXml } from "../../xml/parse.ts";
import { valueAt } from "../../xml/tree.ts";
import { deriveFingerprint, deriveUuid } from "../derive.ts";
import type { World } from "../kind.ts";
import { usageOf } from "./xml.ts";

/** A secret has no name on the host. So the last group of its UUID signs the others, and tells its stack without one. */
function signed(uuid: string, stack: string): string {
  const head = uuid.slice(0, 24);
  return head + deriveFingerprint("Secret", stack, head);
}

export function derivedSecretUuid(name: string, stack: string): string {
  return signed(deriveUuid("Secret", stack, name), stack);
}

export function isSecretOf(uuid: string, stack: string): boolean {
  return signed(uuid, stack) === uuid;
}

export function declaredUuid({ spec }: Manifest<"Secret">): string | undefined {
  return (spec.xml && valueAt(parseXml(spec.xml), "uuid")?.trim().toLowerCase()) || spec.uuid;
}

/** The UUID that is declared, else the derived one, unless only another secret on the host has the declared usage. */
export function uuidOfSecret(manifest: Manifest<"Secret">, { host, stack }: Pick<World, "host" | "stack">): string {
  const { name, spec } = manifest;
  const derived = derivedSecretUuid(name, stack);
  const declared = declaredUuid(manifest);
  if (declared !== undefined || host.secrets?.has(derived)) return declared ?? derived;
  const usage = (spec.xml && usageOf(parseXml(spec.xml))) || spec.usage;
  const holder = [...(host.secrets?.values() ?? [])].find(({ saved }) => {
    const other = usageOf(saved);
    return usage && other?.type === usage.type && other.id === usage.id;
  });
  return holder?.uuid ?? derived;
}
