import type { Element } from "../xml/tree.ts";

/** What a host is and can do, as far as defaults and derived identities depend on it. */
export interface HostFacts {
  /** The same on every connection to this host, and different on another. */
  id: string;
  /** libvirt's driver, such as "QEMU" or "Test". */
  driver: string;
  /** libvirt's version there: major * 1,000,000 + minor * 1,000 + release. */
  version: number;
  arch: string;
  guests: { osType: string; arch: string; types: string[]; emulator: string | undefined }[];
  /** An ordinary user's own daemon, which cannot make bridges. */
  isSession: boolean;
  /** Where a directory pool goes when it names no path. */
  imagesDir: string;
}

export interface ObservedObject {
  name: string;
  uuid: string;
  active: boolean;
  persistent: boolean;
  autostart: boolean;
  /** The definition that the next start uses. */
  saved: Element;
  /** The definition in force, while it is active. */
  live?: Element;
}

export type PowerState = "running" | "paused" | "stopped" | "suspended" | "crashed";

export interface ObservedDomain extends ObservedObject {
  state: PowerState;
  /** With this, `live` is the definition in the saved image. */
  managedSave: boolean;
  hasSnapshots: boolean;
  hasCheckpoints: boolean;
  /** The guest has no balloon driver running, so its memory says nothing of what it was told. */
  balloonIdle?: boolean;
}

export interface ObservedNetwork extends ObservedObject {
  /** The UUIDs of its ports, where libvirt keeps them. A running NIC whose port is missing has been cut off. */
  ports?: ReadonlySet<string>;
}

export interface ObservedVolume {
  pool: string;
  name: string;
  path: string;
  capacity: number;
  /** As probed, so a guest can forge it. */
  format: string;
  backing?: string;
  xml: Element;
}

export interface ObservedPool extends ObservedObject {
  /** Every volume's name. Empty while the pool is inactive, when nobody knows. */
  volumeNames: ReadonlySet<string>;
  volumes: ReadonlyMap<string, ObservedVolume>;
  /** The names of our markers, by the volume that they are about. They count as no volumes themselves. */
  markers: ReadonlyMap<string, readonly string[]>;
}

/** One reading of a host. Unless it is `whole`, it has only the domains and volumes that the manifests name. */
export interface Host {
  facts: HostFacts;
  whole: boolean;
  /** False on a read-only connection, where libvirt hides passwords. */
  showsSecrets: boolean;
  /** Every domain's name, by UUID. */
  domainNames: ReadonlyMap<string, string>;
  domains: ReadonlyMap<string, ObservedDomain>;
  networks: ReadonlyMap<string, ObservedNetwork>;
  pools: ReadonlyMap<string, ObservedPool>;
  /** By UUID, which is also their `name`. These two are undefined where libvirt has no driver for them. */
  secrets: ReadonlyMap<string, ObservedObject> | undefined;
  filters: ReadonlyMap<string, ObservedObject> | undefined;
}

/** Thrown by a plan that depends on objects which were not read. The caller reads the whole host and plans again. */
export class NeedsWholeHost extends Error {}

export function allDomains(host: Host): ObservedDomain[] {
  if (!host.whole && host.domains.size < host.domainNames.size) throw new NeedsWholeHost();
  return [...host.domains.values()];
}

export function allVolumes(host: Host): ObservedVolume[] {
  if (!host.whole) throw new NeedsWholeHost();
  return [...host.pools.values()].flatMap((pool) => [...pool.volumes.values()]);
}

export function volumeOn(host: Host, poolName: string, name: string): ObservedVolume | undefined {
  const pool = host.pools.get(poolName);
  const volume = pool?.volumes.get(name);
  if (!volume && !host.whole && pool?.volumeNames.has(name)) throw new NeedsWholeHost();
  return volume;
}

export function markersOn(host: Host, pool: string, volume: string): readonly string[] {
  return host.pools.get(pool)?.markers.get(volume) ?? [];
}
