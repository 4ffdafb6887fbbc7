import { type Element, element } from "../xml/tree.ts";
import { deriveUuid } from "./derive.ts";
import { declaredAs, type World } from "./kind.ts";

/** The UUID of the Secret that a manifest names. */
export function secretUuid(name: string, world: World): string {
  return declaredAs(world, { kind: "Secret", name })?.spec.uuid ?? deriveUuid("Secret", world.stack, name);
}

export function luksEncryption(secret: string | undefined, world: World): Element | undefined {
  if (secret === undefined) return undefined;
  return element(
    "encryption",
    { format: "luks" },
    element("secret", { type: "passphrase", uuid: secretUuid(secret, world) }),
  );
}
