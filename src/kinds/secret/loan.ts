import type { FieldPath } from "../../manifest/types.ts";
import { element, find } from "../../xml/tree.ts";
import { type Step, stepsOf } from "../change.ts";
import { deriveUuid } from "../derive.ts";
import type { ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { declaredSecrets, secretUuid } from "./reference.ts";
import { usageOf, usageXml } from "./xml.ts";

const kind = "Secret";

/**
 * Lets a pool open an encrypted volume for the steps. It forgets a volume's secret at its next refresh, and then knows
 * only one whose usage is the volume's path. So it is lent such a one: private, and in memory only.
 */
export function withPassphrase(
  steps: Step[],
  { volume, secret, at }: { volume: ObservedVolume; secret: string | undefined; at: FieldPath },
  world: World,
  outcome: Outcome,
): Step[] {
  const { path, xml } = volume;
  const uuid = deriveUuid("loan", path);
  const secrets = [...(world.host.secrets?.values() ?? [])];
  const hasOwn = secrets.some((other) => other.uuid !== uuid && usageOf(other.saved)?.id === path);
  const opensIt = steps.some(({ operation }) => operation.type === "resizeVolume");
  if (!opensIt || !find(xml, "target/encryption") || hasOwn) return steps;

  const manifest = secret === undefined ? undefined : declaredSecrets(world).get(secretUuid(secret, world));
  const source = manifest?.spec.value;
  const value = manifest && world.secretValues.get(manifest.name)?.value;
  if (!source || !value || "problem" in value) {
    outcome.refuse(
      `${volume.name} is encrypted. It can grow while its guest runs, or if this plan has its Secret with the value`,
      at,
    );
    return [];
  }
  const loan = element("secret", { ephemeral: "yes", private: "yes" }, [
    element("uuid", {}, uuid),
    usageXml({ type: "volume", id: path }),
  ]);
  return [
    ...stepsOf(
      { type: "define", kind, name: uuid, xml: loan },
      { type: "setSecretValue", uuid, source, value: () => value },
    ),
    ...steps,
    ...stepsOf({ type: "undefine", kind, name: uuid }),
  ];
}
