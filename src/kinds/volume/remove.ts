import { keyOf, type ObjectRef, type Step, stepsOf } from "../change.ts";
import { type Host, markersOn, type ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import type { VolumeName } from "./image.ts";
import { describeUsers, usersOf } from "./usage.ts";

export function volumeRef({ pool, name }: { pool: string; name: string }): ObjectRef {
  return { kind: "Volume", pool, name };
}

/** These follow the volume's own deletion: without its marker, a half-filled volume would pass for whole. */
export function unmarkSteps({ pool, name }: VolumeName, host: Host): Step[] {
  return markersOn(host, pool, name).flatMap((marker) => stepsOf({ type: "deleteMarker", pool, name: marker }));
}

/** Clears a name for a new volume. */
export function discardSteps(volume: VolumeName, host: Host): Step[] {
  return [...stepsOf({ type: "deleteVolume", pool: volume.pool, name: volume.name }), ...unmarkSteps(volume, host)];
}

/** Deletes a volume that nothing uses, apart from what goes too and from `owner`, which lets go at its milestone. */
export function planVolumeDeletion(
  volume: ObservedVolume,
  world: World,
  outcome: Outcome,
  owner?: { name: string; milestone: string },
): void {
  const { pool, name, capacity } = volume;
  const users = usersOf(volume, world.host);
  const others = users.domains.filter((domain) => domain.name !== owner?.name);
  const domainKey = (domain: { name: string }): string => keyOf({ kind: "Domain", name: domain.name });
  const overlayKey = (overlay: ObservedVolume): string => keyOf(volumeRef(overlay));
  const staying = describeUsers({
    domains: others.filter((domain) => !world.leaving.has(domainKey(domain))),
    overlays: users.overlays.filter((overlay) => !world.leaving.has(overlayKey(overlay))),
  });
  if (staying) outcome.refuse(`${pool}/${name} cannot be deleted: it is used by ${staying}`);
  const needs = [...(owner ? [owner.milestone] : []), ...others.map(domainKey), ...users.overlays.map(overlayKey)];
  const isLeaving = owner !== undefined && world.leaving.has(domainKey(owner));
  outcome.changes.push({
    ...volumeRef(volume),
    action: "delete",
    fields: [{ path: "spec.size", from: capacity, to: null, unit: "bytes", effect: "destructive" }],
    steps: [
      { operation: { type: "deleteVolume", pool, name, ...(isLeaving && { owner: owner.name }) }, needs },
      ...unmarkSteps(volume, world.host),
    ],
    notes: [],
  });
}
