import { quoteWord } from "../../util/quote.ts";
import { find, findAll } from "../../xml/tree.ts";
import { after, changed, type FieldChange, keyOf, type ObjectRef, type Step } from "../change.ts";
import { claim } from "../definition.ts";
import { type ObservedDomain, type ObservedVolume, volumeOn } from "../host.ts";
import { declaredAs, type Outcome, type World } from "../kind.ts";
import { isHeld, type Mark, readMark } from "../mark.ts";
import { releaseSteps } from "../network/reservations.ts";
import type { UndefineOption } from "../operations.ts";
import { straysOf } from "../peers.ts";
import { seedsOn } from "../seed/seeds.ts";
import type { VolumeName } from "../volume/image.ts";
import { planVolumeDeletion, volumeRef } from "../volume/remove.ts";
import { imageOf, namesOf } from "../volume/usage.ts";
import { firmwareOf } from "./dialect.ts";
import { disksOf } from "./disk-sources.ts";
import { listOverlaySteps } from "./overlays.ts";
import { stopSteps } from "./power.ts";
import { leavingDependants } from "./readiness.ts";

/** What libvirt keeps for a domain besides its volumes, and the options of undefine that delete and keep it. */
function belongingsOf(
  domain: ObservedDomain,
  world: World,
): { what: string; remove: UndefineOption; keep?: UndefineOption }[] {
  const isQemu = world.host.facts.driver === "QEMU";
  const hasNvram = firmwareOf(domain.saved) !== "bios" || find(domain.saved, "os/nvram") !== undefined;
  const all = [
    domain.managedSave && ({ what: "saved state", remove: "managed-save" } as const),
    domain.hasSnapshots && ({ what: "snapshots", remove: "snapshots-metadata" } as const),
    domain.hasCheckpoints && ({ what: "checkpoints", remove: "checkpoints-metadata" } as const),
    isQemu && hasNvram && ({ what: "NVRAM", remove: "nvram", keep: "keep-nvram" } as const),
    isQemu && find(domain.saved, "devices/tpm") && ({ what: "TPM state", remove: "tpm", keep: "keep-tpm" } as const),
  ];
  return all.filter((item) => !!item);
}

/** Those of the recorded volumes that are on the host. One in an inactive pool cannot be deleted, and so is refused. */
export function recordedVolumes(records: readonly VolumeName[], world: World, outcome: Outcome): ObservedVolume[] {
  return records.flatMap(({ pool, name }) => {
    if (world.permissions.deleteData && world.host.pools.get(pool)?.active === false) {
      outcome.refuse(`its volume ${name} cannot be deleted while the pool "${pool}" is not running`);
    }
    return volumeOn(world.host, pool, name) ?? [];
  });
}

/** Its disks and its seeds. A recorded seed is listed too, since an inactive pool hides it. */
function ownedVolumes(name: string, mark: Mark | undefined, { host }: World): VolumeName[] {
  const all = [...(mark?.volumes ?? []), ...Object.values(mark?.seeds ?? {}), ...seedsOn(host, name)];
  return [...new Map(all.map((volume) => [keyOf(volumeRef(volume)), volume])).values()];
}

export function takenWithDomain(ref: ObjectRef, world: World): string[] {
  const saved = world.host.domains.get(ref.name)?.saved;
  if (saved && isHeld(saved)) return [];
  const volumes = world.permissions.deleteData && saved ? ownedVolumes(ref.name, readMark(saved), world) : [];
  return [ref, ...volumes.map(volumeRef)].map(keyOf);
}

/** Only a domain's own record proves that a volume is its own, and not that of a namesake on shared storage. */
function warnOfUnrecorded(name: string, world: World, outcome: Outcome): void {
  const manifest = declaredAs(world, { kind: "Domain", name });
  const disks = disksOf(name, manifest?.spec.disks ?? [], undefined, world);
  for (const own of [
    ...disks.flatMap(({ own, image }) => (image?.observed && own) || []),
    ...seedsOn(world.host, name),
  ]) {
    const command = `virtform vol-delete ${quoteWord(own.name)} --pool ${quoteWord(own.pool)}`;
    outcome.warn(
      `it is gone, and with it the record that ${own.pool}/${own.name} is its own. To delete that, run: ${command}`,
    );
  }
}

export function removeDomain({ name }: ObjectRef, world: World, outcome: Outcome): void {
  const observed = world.host.domains.get(name);
  for (const { peer } of straysOf(name, world))
    outcome.warn(`there is one on ${peer.name}, where the manifests do not put it. Add --prune to remove it there`);
  if (!observed && world.permissions.deleteData) warnOfUnrecorded(name, world, outcome);
  if (!observed) return;
  if (isHeld(observed.saved)) {
    outcome.held = true;
    return;
  }
  claim(observed, world, outcome);
  const mark = readMark(observed.saved);
  const { deleteData } = world.permissions;
  const belongings = belongingsOf(observed, world);
  const blockers = belongings.filter(({ keep }) => !keep).map(({ what }) => what);
  if (!deleteData && blockers.length > 0)
    outcome.refuse(`removing it would lose its ${blockers.join(" and ")}. Add --delete-data`);

  // Its volumes go before it does: the definition is the only record that they are its own.
  const volumes = recordedVolumes(ownedVolumes(name, mark, world), world, outcome);
  const milestone = `stopped:${keyOf(outcome.ref)}`;
  const policy =
    outcome.manifest?.kind === "Domain" ? (outcome.manifest.spec.shutdown ?? mark?.shutdown) : mark?.shutdown;
  const release = (mark?.reservations ?? []).flatMap((reservation) => releaseSteps(reservation, name, world));
  const dependants = leavingDependants(name, world);
  const stop = after(
    dependants.map((key) => `stopped:${key}`),
    stopSteps(observed, policy, world.permissions),
  );
  // Stopping a transient guest removes it, record and all.
  const steps: Step[] = observed.persistent ? [...stop, ...release] : [...release, ...stop];
  const ordered = steps.map((step) => (step === stop.at(-1) ? { ...step, gives: milestone } : step));
  if (observed.persistent) {
    const options = belongings.flatMap(({ remove, keep }) => (deleteData ? remove : (keep ?? [])));
    const needs = deleteData ? volumes.map((volume) => keyOf(volumeRef(volume))) : [];
    ordered.push({ operation: { type: "undefine", kind: "Domain", name, options }, needs: [...needs, ...dependants] });
  }

  const fields: FieldChange[] = deleteData
    ? belongings.map(({ what }) => changed(`data[${what}]`, "present", null, "destructive"))
    : [];
  const kept = deleteData
    ? []
    : [...volumes.map((volume) => `${volume.pool}/${volume.name}`), ...belongings.map(({ what }) => `its ${what}`)];
  outcome.change({
    action: "delete",
    fields,
    steps: [...listOverlaySteps(observed.saved, undefined, world.host), ...ordered],
    notes: kept.length > 0 ? [`Keeps ${kept.join(", ")}.`] : [],
  });
  if (!deleteData) return;
  refuseUnderSnapshots(observed, volumes, outcome);
  for (const volume of volumes) planVolumeDeletion(volume, world, outcome, { name, milestone });
}

/** An external snapshot's overlay is not ours to delete, and is worthless without its base. */
function refuseUnderSnapshots({ saved }: ObservedDomain, volumes: readonly ObservedVolume[], outcome: Outcome): void {
  const images = findAll(saved, "devices/disk").flatMap((disk) => imageOf(disk) ?? []);
  for (const volume of volumes) {
    const [path = ""] = namesOf(volume);
    const stem = path.replace(/\.[^./]*$/, ".");
    const overlay = images.find((image) => image !== path && image.startsWith(stem));
    if (overlay)
      outcome.refuse(`${volume.name} lies under the snapshot overlay ${overlay}. Commit or delete the overlay first`);
  }
}
