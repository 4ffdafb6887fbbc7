import type { Manifest } from "../manifest/types.ts";
import { keyOf } from "./change.ts";
import { parseVolumeName } from "./volume/image.ts";

function named(kind: Manifest["kind"], ...names: (string | undefined)[]): string[] {
  return names.flatMap((name) => (name === undefined ? [] : keyOf({ kind, name })));
}

function ofImage(image: { pool?: string; volume?: string; from?: string; secret?: string }): string[] {
  const { pool, volume, from, secret } = image;
  if (pool === undefined) return named("Secret", secret);
  const volumes = [
    ...(volume === undefined ? [] : [{ pool, name: volume }]),
    ...(from === undefined ? [] : [parseVolumeName(from, pool)]),
  ];
  return [
    ...named("Pool", pool, ...volumes.map((other) => other.pool)),
    ...volumes.map((other) => keyOf({ kind: "Volume", ...other })),
    ...named("Secret", secret),
  ];
}

/** The keys of the objects that a manifest's fields name, declared or not. */
export function dependenciesOf({ kind, spec }: Manifest): string[] {
  if (kind === "Volume") return ofImage(spec);
  if (kind === "Pool") return named("Secret", spec.source?.auth?.secret);
  if (kind === "NetworkFilter") return named(kind, ...(spec.include ?? []));
  if (kind !== "Domain") return [];
  return [
    ...(spec.disks ?? []).flatMap(ofImage),
    ...(spec.interfaces ?? []).flatMap((nic) => [
      ...named("Network", nic.network),
      ...named("NetworkFilter", nic.filter),
    ]),
    ...named("Pool", spec.cloudInit?.pool, spec.ignition?.pool),
    ...named("Domain", ...(spec.dependsOn ?? [])),
  ];
}
