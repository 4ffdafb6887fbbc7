import type { Host, ObservedDomain, ObservedVolume } from "../kinds/host.ts";
import { imagesOf, namesOf } from "../kinds/volume/usage.ts";
import type { Connection } from "../libvirt/index.ts";
import { observe } from "../reconcile/observe/index.ts";

/**
 * The last reading of each domain and volume. A pass reads its own objects anew, and takes the others from here when
 * it must know who else uses a volume or an address. An event drops a domain, and each full pass replaces everything.
 */
export class Bystanders {
  private readonly domains = new Map<string, ObservedDomain>();
  private readonly volumes = new Map<string, Map<string, ObservedVolume>>();
  /** For each reading in flight, the domains that have had an event since it began. */
  private readonly readings = new Set<Set<string>>();

  forget(domain: string): void {
    this.domains.delete(domain);
    for (const outdated of this.readings) outdated.add(domain);
  }

  clear(): void {
    this.domains.clear();
    this.volumes.clear();
  }

  /** Remembers what a reading finds. */
  async learnFrom<T extends { host: Host }>(read: () => Promise<T>): Promise<T> {
    const outdated = new Set<string>();
    this.readings.add(outdated);
    const result = await read().finally(() => this.readings.delete(outdated));
    const { domains, domainNames, pools } = result.host;
    for (const [name, domain] of domains) if (!outdated.has(name)) this.domains.set(name, domain);
    for (const [name, { uuid }] of this.domains) if (domainNames.get(uuid) !== name) this.domains.delete(name);
    for (const name of this.volumes.keys()) if (!pools.has(name)) this.volumes.delete(name);
    for (const [name, { volumes, volumeNames }] of pools) {
      const known = this.volumes.get(name) ?? new Map<string, ObservedVolume>();
      this.volumes.set(name, known);
      for (const volume of volumes.values()) known.set(volume.name, volume);
      for (const volume of known.keys()) if (!volumeNames.has(volume)) known.delete(volume);
    }
    return result;
  }

  /** Makes a whole host of a partial reading, and reads what is not remembered. */
  async complete(connection: Connection, partial: Host): Promise<Host> {
    const own = new Set([...partial.domains.values()].flatMap((domain) => [...imagesOf(domain)]));
    const domainOf = (name: string): ObservedDomain | undefined => partial.domains.get(name) ?? this.domains.get(name);
    const volumeOf = (pool: string, name: string): ObservedVolume | undefined => {
      const fresh = partial.pools.get(pool)?.volumes.get(name);
      const old = this.volumes.get(pool)?.get(name);
      return fresh ?? (old && !namesOf(old).some((image) => own.has(image)) ? old : undefined);
    };
    const fill = (host: Host): Host => {
      const domains = gather(host.domainNames.values(), (name) => host.domains.get(name) ?? domainOf(name));
      const pools = [...host.pools.values()].map((pool) => ({
        ...pool,
        volumes: gather(pool.volumeNames, (name) => pool.volumes.get(name) ?? volumeOf(pool.name, name)),
      }));
      const whole =
        domains.size === host.domainNames.size &&
        pools.every(({ volumes, volumeNames }) => volumes.size === volumeNames.size);
      return { ...host, whole, domains, pools: new Map(pools.map((pool) => [pool.name, pool])) };
    };

    const remembered = fill(partial);
    if (remembered.whole) return remembered;
    const unknown = {
      domain: (name: string) => !domainOf(name),
      volume: (pool: string, name: string) => !volumeOf(pool, name),
    };
    const rest = await observe(connection, unknown);
    const completed = fill({
      ...rest,
      showsSecrets: rest.showsSecrets && partial.showsSecrets,
      domains: new Map([...remembered.domains, ...rest.domains]),
    });
    return completed.whole ? completed : observe(connection);
  }
}

function gather<T>(names: Iterable<string>, find: (name: string) => T | undefined): Map<string, T> {
  const found = new Map<string, T>();
  for (const name of names) {
    const item = find(name);
    if (item) found.set(name, item);
  }
  return found;
}
