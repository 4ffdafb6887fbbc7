import type { Manifest } from "../../manifest/types.ts";
import { UserError } from "../../util/errors.ts";
import { descendants, type Element, withAttributes } from "../../xml/tree.ts";
import { after, changed, keyOf, type ObjectRef, stepsOf, titleOf } from "../change.ts";
import { type Comparison, HIDDEN, ignores } from "../comparison.ts";
import { type Definition, planDefinition } from "../definition.ts";
import { allDomains, allVolumes, type ObservedObject } from "../host.ts";
import { declaredAs, type KindPlanner, type Outcome, type World } from "../kind.ts";
import { NOTHING, type Part } from "../lifecycle.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { asUsers, releasedBy, type User, usersAmong } from "../users.ts";
import { declaredUuid, isSecretOf, uuidOfSecret } from "./identity.ts";
import { declaredSecrets, namesSecret } from "./reference.ts";
import { secretDialect, secretXml, usageOf } from "./xml.ts";

const kind = "Secret";

function candidates({ host }: World): User[] {
  const volumes = allVolumes(host).map(({ pool, name, xml }): User => ({ kind: "Volume", pool, name, saved: xml }));
  return [...asUsers("Domain", allDomains(host)), ...asUsers("Pool", host.pools.values()), ...volumes];
}

const isNamedIn = (tree: Element, { uuid, saved }: ObservedObject): boolean =>
  namesSecret(tree, uuid, usageOf(saved)?.id);

/** A secret that was only found by its usage may be anyone's. */
function claim(
  manifest: Manifest<"Secret"> | undefined,
  { uuid }: ObservedObject,
  world: World,
  outcome: Outcome,
): boolean {
  if (isSecretOf(uuid, world.stack) || (manifest && declaredUuid(manifest) === uuid)) return true;
  if (!world.permissions.adopt)
    outcome.refuse(`the secret ${uuid} has its usage, and is not this stack's. Add --adopt, or declare that uuid`);
  return false;
}

function refuseFixed({ saved }: ObservedObject, { fields }: Definition, outcome: Outcome): void {
  const advice = "Declare a Secret with a new name";
  if (fields.some(({ path }) => path === "spec.usage"))
    outcome.refuse(`libvirt cannot change the usage of a secret. ${advice}`, ["usage"]);
  if (saved.attrs.private === "yes" && fields.some(({ path }) => path === "spec.private"))
    outcome.refuse(`libvirt never reveals a private secret again. ${advice}`, ["private"]);
}

/** What a new value would lock: the host's may be the last copy of their passphrase. */
function encryptedWith(observed: ObservedObject, world: World): string {
  const isEncrypted = (tree: Element): boolean =>
    [...descendants(tree)].some((node) => node.name === "encryption" && isNamedIn(node, observed));
  return usersAmong(candidates(world), isEncrypted).map(titleOf).join(", ");
}

interface ValueRequest {
  manifest: Manifest<"Secret">;
  uuid: string;
  /** Missing while the secret is not, or only half, made. */
  complete: ObservedObject | undefined;
  isRedefined: boolean;
}

function planValue({ manifest, uuid, complete, isRedefined }: ValueRequest, world: World, outcome: Outcome): Part {
  const source = manifest.spec.value;
  const known = world.secretValues.get(manifest.name);
  if (!source || !known || (complete && ignores(manifest.spec.ignore, "spec.value"))) return NOTHING;
  const { value } = known;
  const onHost = complete ? known.onHost : "none";
  if ("problem" in value) {
    if (onHost === "none") outcome.refuse(value.problem, ["value"]);
    else outcome.warn(`its value is not compared: ${value.problem}`, ["value"]);
    return NOTHING;
  }
  // A private value cannot be compared, so it is written along with any other change.
  const isDue = onHost === "unknown" ? isRedefined && complete?.saved.attrs.private === "yes" : onHost !== "same";
  if (!isDue) return NOTHING;
  const locked = complete && onHost !== "none" ? encryptedWith(complete, world) : "";
  if (locked && !world.permissions.deleteData) {
    const risk = `a new value does not change the passphrase of ${locked}. Add --delete-data to replace it anyway`;
    if (onHost === "different") outcome.refuse(risk, ["value"]);
    else outcome.warn(`its value is left as it is: ${risk}`, ["value"]);
    return NOTHING;
  }
  return {
    fields: [changed("spec.value", onHost === "none" ? null : HIDDEN, HIDDEN, locked ? "destructive" : "live")],
    steps: stepsOf({ type: "setSecretValue", uuid, source, value: () => value }),
  };
}

function plan(manifest: Manifest<"Secret">, world: World, outcome: Outcome): void {
  const { secrets } = world.host;
  if (!secrets) throw new UserError("libvirt has no secret driver on this host");
  const uuid = uuidOfSecret(manifest, world);
  const found = secrets.get(uuid);
  const wanted = secretXml(manifest, rawXmlOf(manifest.spec, outcome));
  // Nobody can ask whether a private secret has a value. So it stays ephemeral until it has, which a rerun can see.
  const isStaged = wanted.attrs.private === "yes" && wanted.attrs.ephemeral !== "yes" && !!manifest.spec.value;
  const complete = isStaged && found?.saved.attrs.ephemeral === "yes" ? undefined : found;
  const comparison: Comparison = { dialect: secretDialect, wanted, ignore: manifest.spec.ignore ?? [] };
  const definition = planDefinition({ kind, comparison, observed: complete, uuid }, world, outcome);
  if (complete) refuseFixed(complete, definition, outcome);
  const usage = usageOf(definition.tree);
  const holder = [...secrets.values()].find(
    (other) => usage && other !== found && JSON.stringify(usageOf(other.saved)) === JSON.stringify(usage),
  );
  if (holder) outcome.refuse(`the secret ${holder.uuid} already has its usage`, ["usage"]);

  const value = planValue({ manifest, uuid, complete, isRedefined: definition.steps.length > 0 }, world, outcome);
  const staging = stepsOf({
    type: "define",
    kind,
    name: uuid,
    xml: withAttributes(definition.tree, { ephemeral: "yes" }),
  });
  const steps = complete
    ? [...value.steps, ...definition.steps]
    : isStaged
      ? [...staging, ...value.steps, ...definition.steps]
      : [...definition.steps, ...value.steps];
  const isOurs = !found || steps.length === 0 || claim(manifest, found, world, outcome);
  world.planned.set(keyOf(outcome.ref), { saved: definition.tree });
  outcome.change({
    action: isOurs ? definition.action : "adopt",
    fields: [...definition.fields, ...value.fields],
    steps,
    notes: [],
  });
}

function remove({ name }: ObjectRef, world: World, outcome: Outcome): void {
  const manifest = declaredAs(world, { kind, name });
  const observed = world.host.secrets?.get(manifest ? uuidOfSecret(manifest, world) : name);
  if (!observed) return;
  if (!world.permissions.deleteData) {
    if (manifest?.spec.state === "absent") outcome.refuse("deleting it loses its value. Add --delete-data", ["state"]);
    else outcome.warn("it is kept. Add --delete-data to delete it");
    return;
  }
  claim(manifest, observed, world, outcome);
  const users = releasedBy(candidates(world), (tree) => isNamedIn(tree, observed), world, outcome);
  outcome.change({
    action: "delete",
    fields: [changed("spec.value", HIDDEN, null, "destructive")],
    steps: after(users, stepsOf({ type: "undefine", kind, name: observed.uuid })),
    notes: [],
  });
}

export const secret: KindPlanner<"Secret"> = {
  dialect: secretDialect,
  plan,
  remove,
  takes: (ref, world) => (world.permissions.deleteData ? [keyOf(ref)] : []),
  owned: (world) =>
    [...(world.host.secrets?.values() ?? [])].filter(
      ({ uuid }) => isSecretOf(uuid, world.stack) && !declaredSecrets(world).has(uuid),
    ),
};
