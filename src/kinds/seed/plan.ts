import { descendants, type Element, element } from "../../xml/tree.ts";
import { after, changed, type Field, keyOf, type Step, stepsOf } from "../change.ts";
import { type ObservedDomain, type ObservedVolume, volumeOn } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import type { Mark } from "../mark.ts";
import { holdsFiles } from "../pool/xml.ts";
import { imageAt, type VolumeName, whyUnusable } from "../volume/image.ts";
import { volumeRef } from "../volume/remove.ts";
import { namesOf, sourceOf, usersOf } from "../volume/usage.ts";
import { fieldOfSeed, type Seed, seedsOn } from "./seeds.ts";

interface SeedPlan {
  /** What the definition waits for. It is written only once its seeds are whole, and so vouches for them. */
  needs: string[];
  notes: string[];
  records: Mark["seeds"];
}

const IGNITION_PATH = /\/[^"'<>]*-ignition-[a-f\d]{12}\.ign/;

const isSame = (a: VolumeName, b: VolumeName | undefined): boolean => a.pool === b?.pool && a.name === b.name;

/** Writes the seeds that the host lacks, each as a change of its own. */
export function provideSeeds(
  seeds: readonly Seed[],
  { observed, mark }: { observed: ObservedDomain | undefined; mark: Mark | undefined },
  world: World,
  outcome: Outcome,
): SeedPlan {
  for (const seed of seeds) provideSeed(seed, mark, world, outcome);
  return {
    needs: seeds.flatMap(({ record }) => [keyOf({ kind: "Pool", name: record.pool }), keyOf(volumeRef(record))]),
    notes: observed ? seeds.flatMap((seed) => consequenceOf(seed, mark) ?? []) : [],
    records: Object.fromEntries(seeds.map(({ field, record }) => [field, record])),
  };
}

function provideSeed({ field, record, content }: Seed, mark: Mark | undefined, world: World, outcome: Outcome): void {
  if (!content) return;
  const { pool, name } = record;
  outcome.seeds.set(name, content.bytes);
  const image = imageAt(record, world);
  const { container, observed } = image;
  const isRecorded = isSame(record, mark?.seeds?.[field]);
  if (!container || (!container.live && !isRecorded)) {
    outcome.refuse(whyUnusable(image) ?? `the pool "${pool}" is not running, so its seed cannot be written`, [field]);
    return;
  }
  const isHidden = world.host.pools.get(pool)?.active === false;
  if (!container.live || (isRecorded && (isHidden || (observed?.capacity ?? 0) >= content.length))) return;

  // A file starts empty, so that its length shows whether it was written.
  const capacity = element("capacity", { unit: "bytes" }, holdsFiles(container.saved) ? 0 : content.length);
  const xml = element("volume", {}, [element("name", {}, name), capacity]);
  const write = stepsOf({ type: "writeSeed", pool, name, domain: outcome.ref.name, content: content.bytes });
  const create = observed ? [] : stepsOf({ type: "createVolume", pool, name, xml });
  outcome.changes.push({
    ...volumeRef(record),
    action: "create",
    fields: [],
    steps: after([keyOf({ kind: "Pool", name: pool })], [...create, ...write]),
    notes: [`The ${field} seed of ${outcome.ref.name}.`],
  });
}

function consequenceOf({ field, record }: Seed, mark: Mark | undefined): string | undefined {
  const old = mark?.seeds?.[field];
  if (old?.name === record.name) return undefined;
  if (field === "ignition") return "Ignition runs only at the first boot of a disk, and will not run again.";
  if (!old) return "cloud-init will run at the next boot, unless it has already seen this instance-id.";
  return old.instance === record.instance
    ? "cloud-init will not run again for this: the instance-id is the same. To have it run, change metaData.instance-id."
    : "cloud-init will run again at the next boot: the instance-id changes.";
}

function isNamedIn(definition: Element | undefined, volume: ObservedVolume): boolean {
  const isIt = (node: Element): boolean => namesOf(volume).includes(sourceOf(node) ?? "");
  return definition !== undefined && [...descendants(definition)].some(isIt);
}

function changesMedia({ operation }: Step): boolean {
  return (operation.type === "updateDevice" || operation.type === "detach") && operation.device.name === "disk";
}

/**
 * Deletes the seeds that newer ones have replaced, once nothing can need them. The last one, of a field that is no
 * longer declared, goes only with --delete-data.
 */
export function retireSeeds(
  seeds: readonly Seed[],
  observed: ObservedDomain | undefined,
  world: World,
  outcome: Outcome,
): void {
  if (observed?.hasSnapshots) return;
  const domain = outcome.ref.name;
  const key = keyOf(outcome.ref);
  const steps = outcome.changes.find(({ kind }) => kind === "Domain")?.steps ?? [];
  const { saved, live } = world.planned.get(key) ?? {};
  const { deleteData } = world.permissions;
  for (const old of seedsOn(world.host, domain)) {
    const field = fieldOfSeed(old.name);
    const successor = seeds.find((seed) => seed.field === field);
    if (isSame(old, successor?.record) || world.declared.has(keyOf(volumeRef(old)))) continue;
    // A restart by hand frees an Ignition config, and that alone should not make a plan.
    if (!deleteData && (!successor || (field === "ignition" && steps.length === 0))) continue;
    const volume = volumeOn(world.host, old.pool, old.name);
    const isEjected = field === "cloudInit" && steps.some(changesMedia);
    if (
      !volume ||
      isNamedIn(saved, volume) ||
      (isNamedIn(live ?? (observed?.managedSave ? observed.live : undefined), volume) && !isEjected)
    )
      continue;
    const { domains, overlays } = usersOf(volume, world.host);
    if (overlays.length > 0 || domains.some(({ name }) => name !== domain)) continue;
    outcome.changes.push({
      ...volumeRef(old),
      action: "delete",
      fields: successor ? [] : [{ ...changed("spec.size", volume.capacity, null, "destructive"), unit: "bytes" }],
      steps: after([key], stepsOf({ type: "deleteVolume", ...old, unlessUsed: true })),
      notes: [`An old ${field} seed of ${domain}.`],
    });
  }
}

/** Ignition's entries are told from any that raw XML adds by the file that they name. */
export function asSeedField<T extends Field>(field: T): T {
  if (!field.path.startsWith("spec.xml:")) return field;
  const [from, to] = [field.from, field.to].map((value) => IGNITION_PATH.exec(String(value))?.[0] ?? null);
  return (from ?? to) ? { ...field, path: "spec.ignition", from, to } : field;
}
