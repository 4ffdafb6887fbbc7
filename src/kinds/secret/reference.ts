import type { Manifest } from "../../manifest/types.ts";
import { descendants, type Element, element } from "../../xml/tree.ts";
import { keyOf } from "../change.ts";
import { declaredAs, type World } from "../kind.ts";
import { derivedSecretUuid, uuidOfSecret } from "./identity.ts";
import { usageOf } from "./xml.ts";

const kind = "Secret";
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The UUID for a reference: the name of a Secret of this stack, or the UUID or usage of any secret on the host. */
export function secretUuid(name: string, world: World): string {
  const manifest = declaredAs(world, { kind, name });
  if (manifest) return uuidOfSecret(manifest, world);
  if (UUID.test(name)) return name.toLowerCase();
  const used = [...(world.host.secrets?.values() ?? [])].find(({ saved }) => usageOf(saved)?.id === name);
  return used?.uuid ?? derivedSecretUuid(name, world.stack);
}

const declaredByWorld = new WeakMap<World, Map<string, Manifest<"Secret">>>();

/** The stack's Secret manifests, by UUID. */
export function declaredSecrets(world: World): ReadonlyMap<string, Manifest<"Secret">> {
  const known =
    declaredByWorld.get(world) ??
    new Map(
      [...world.declared.values()].flatMap((each) => (each.kind === kind ? [[uuidOfSecret(each, world), each]] : [])),
    );
  declaredByWorld.set(world, known);
  return known;
}

export function whyNoSecret(name: string | undefined, world: World): string | undefined {
  const { secrets } = world.host;
  if (name === undefined || !secrets) return undefined;
  const uuid = secretUuid(name, world);
  const key = keyOf({ kind, name: declaredSecrets(world).get(uuid)?.name ?? uuid });
  const willExist = !world.leaving.has(key) && (world.planned.has(key) || secrets.has(uuid));
  return willExist ? undefined : `there is no secret "${name}". Declare it, or give the UUID of one on the host`;
}

/** Whether a part of a definition names the secret, by its UUID or by its usage. */
export function namesSecret(tree: Element, uuid: string, usage: string | undefined): boolean {
  return [tree, ...descendants(tree)].some(({ name, attrs }) =>
    name === "secret"
      ? attrs.uuid?.toLowerCase() === uuid || (usage !== undefined && attrs.usage === usage)
      : name === "encryption" && attrs.secret?.toLowerCase() === uuid,
  );
}

/** The keys of the Secrets that a definition must wait for. */
export function secretNeeds(tree: Element, world: World): string[] {
  return [...declaredSecrets(world)].flatMap(([uuid, { name, spec }]) =>
    namesSecret(tree, uuid, spec.usage?.id) ? keyOf({ kind, name }) : [],
  );
}

export function luksEncryption(secret: string | undefined, world: World): Element | undefined {
  if (secret === undefined) return undefined;
  const passphrase = element("secret", { type: "passphrase", uuid: secretUuid(secret, world) });
  return element("encryption", { format: "luks" }, passphrase);
}
