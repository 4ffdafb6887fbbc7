import type { Host } from "../../kinds/host.ts";
import type { Connection } from "../../libvirt/index.ts";
import { observeDomains } from "./domains.ts";
import { factsOf } from "./facts.ts";
import { observeNetworks, observePools } from "./resources.ts";
import { observeFilters, observeSecrets } from "./secrets-and-filters.ts";

/** Which domains and volumes to read in full. The other objects are few, and always are. */
export interface Interest {
  domain(name: string): boolean;
  volume(pool: string, name: string): boolean;
}

const EVERYTHING: Interest = { domain: () => true, volume: () => true };

/** Reads a host. It writes nothing, so a read-only connection will do. */
export async function observe(connection: Connection, interest = EVERYTHING): Promise<Host> {
  const reading = connection.scoped((scope) =>
    Promise.all([
      observeDomains(scope, interest.domain),
      observeNetworks(scope),
      observePools(scope, interest.volume),
      observeSecrets(scope),
      observeFilters(scope),
    ]),
  );
  const [facts, [domains, networks, pools, secrets, filters]] = await Promise.all([factsOf(connection), reading]);
  const hasAllVolumes = [...pools.values()].every(({ volumes, volumeNames }) => volumes.size === volumeNames.size);
  return {
    facts,
    whole: hasAllVolumes && domains.domains.size === domains.domainNames.size,
    ...domains,
    networks,
    pools,
    secrets,
    filters,
  };
}
