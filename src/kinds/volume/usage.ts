import { posix } from "node:path";
import { descendants, type Element, find, findAll, valueAt } from "../../xml/tree.ts";
import {
  allDomains,
  allVolumes,
  type Host,
  type ObservedDomain,
  type ObservedPool,
  type ObservedVolume,
} from "../host.ts";

const PATH_ELEMENTS = new Set(["kernel", "initrd", "dtb", "loader", "nvram", "table"]);

/** What a `<source>` names: a path, POOL/VOLUME, or an image on a server. */
export function sourceOf(source: Element | undefined): string | undefined {
  const { file, dev, dir, pool, volume, name } = source?.attrs ?? {};
  const path = file ?? dev ?? dir;
  if (path !== undefined) return posix.normalize(path);
  return volume === undefined ? name : `${pool}/${volume}`;
}

export function imageOf(disk: Element | undefined): string | undefined {
  return sourceOf(find(disk, "source"));
}

/** The spellings by which a domain may name a volume. */
export function namesOf({ path, pool, name }: ObservedVolume): string[] {
  return [posix.normalize(path), `${pool}/${name}`];
}

const imagesByDomain = new WeakMap<ObservedDomain, ReadonlySet<string>>();

/** Every image that a domain's definitions name, backing chains included. */
export function imagesOf(domain: ObservedDomain): ReadonlySet<string> {
  const known = imagesByDomain.get(domain);
  if (known) return known;
  const images = new Set<string>();
  imagesByDomain.set(domain, images);
  for (const definition of domain.live ? [domain.saved, domain.live] : [domain.saved]) {
    for (const node of descendants(definition)) {
      const named = PATH_ELEMENTS.has(node.name) ? node.text : node.attrs.file;
      const image = node.name === "source" ? sourceOf(node) : named && posix.normalize(named);
      if (image) images.add(image);
    }
  }
  return images;
}

interface UsageIndex {
  domains: Map<string, ObservedDomain[]>;
  overlays: Map<string, ObservedVolume[]>;
  volumes: Map<string, ObservedVolume>;
}

const indexes = new WeakMap<Host, UsageIndex>();

function usageOn(host: Host): UsageIndex {
  const known = indexes.get(host);
  if (known) return known;
  const index: UsageIndex = { domains: new Map(), overlays: new Map(), volumes: new Map() };
  const append = <T>(map: Map<string, T[]>, key: string, value: T): void => {
    if (!map.get(key)?.push(value)) map.set(key, [value]);
  };
  for (const domain of allDomains(host)) for (const image of imagesOf(domain)) append(index.domains, image, domain);
  for (const volume of allVolumes(host)) {
    for (const name of namesOf(volume)) index.volumes.set(name, volume);
    if (volume.backing) append(index.overlays, posix.normalize(volume.backing), volume);
  }
  indexes.set(host, index);
  return index;
}

export function usersOf(volume: ObservedVolume, host: Host): { domains: ObservedDomain[]; overlays: ObservedVolume[] } {
  const { domains, overlays } = usageOn(host);
  const names = namesOf(volume);
  return {
    domains: [...new Set(names.flatMap((name) => domains.get(name) ?? []))],
    overlays: names.flatMap((name) => overlays.get(name) ?? []),
  };
}

export function describeUsers({ domains, overlays }: ReturnType<typeof usersOf>): string {
  const users = [
    ...domains.map(({ name }) => `the domain ${name}`),
    ...overlays.map(({ pool, name }) => `the overlay ${pool}/${name}`),
  ];
  return users.join(", ");
}

export function volumeNamed(image: string, host: Host): ObservedVolume | undefined {
  return usageOn(host).volumes.get(image);
}

/** The images under a disk's own, from its XML and from the pools. */
export function backingChainOf(disk: Element, host: Host): string[] {
  const images = new Set([imageOf(disk) ?? ""]);
  for (let layer = find(disk, "backingStore"); layer; layer = find(layer, "backingStore")) {
    const image = imageOf(layer);
    if (image) images.add(image);
  }
  // A Set is walked to its end, additions included, and a loop of images adds nothing.
  for (const image of images) {
    const backing = volumeNamed(image, host)?.backing;
    if (backing) images.add(posix.normalize(backing));
  }
  return [...images].slice(1);
}

/** The disk of a definition that is this very volume, not an overlay on it. */
export function diskOn(volume: ObservedVolume, definition: Element | undefined): Element | undefined {
  const names = namesOf(volume);
  return findAll(definition, "devices/disk").find((disk) => names.includes(imageOf(disk) ?? ""));
}

export function guestsOfPool(pool: ObservedPool, domains: readonly ObservedDomain[]): string[] {
  const directory = valueAt(pool.saved, "target/path");
  const volumes = new Set([...pool.volumes.values()].flatMap(namesOf));
  const isInside = (image: string): boolean =>
    volumes.has(image) || posix.dirname(image) === pool.name || posix.dirname(image) === directory;
  return domains.filter((domain) => [...imagesOf(domain)].some(isInside)).map(({ name }) => name);
}
