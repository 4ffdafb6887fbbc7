import type { Host, ObservedDomain } from "./host.ts";
import type { World } from "./kind.ts";
import { readMark, stackOf } from "./mark.ts";

/** One of a Stack's `hosts`. */
export interface Address {
  name: string;
  uri: string;
}

/** Another host of the same stack. */
export interface Peer extends Address {
  /** The names of the domains that the manifests put there. */
  declares: ReadonlySet<string>;
  /** Missing if it did not answer. It holds in full only the domains that may have changed hosts. */
  host?: Host;
  /** What each of those domains is in the middle of. */
  jobs: ReadonlyMap<string, string>;
  /** The operator vouches that it runs no guest. */
  assumedDown: boolean;
}

/** A host among its peers. */
export interface Placement {
  here: Address;
  peers: readonly Peer[];
  /** The domains here that are off because they were migrated away. Known only while a peer is silent. */
  departed: ReadonlySet<string>;
}

/** A domain of this stack, on a host where the manifests do not put it. */
export interface Stray {
  peer: Peer;
  host: Host;
  domain: ObservedDomain;
}

export function straysOf(name: string, { placement, stack }: World): Stray[] {
  return (placement?.peers ?? []).flatMap((peer) => {
    const { host } = peer;
    const domain = host?.domains.get(name);
    return host && domain && !peer.declares.has(name) && stackOf(domain.saved) === stack ? { peer, host, domain } : [];
  });
}

export function isDeclaredElsewhere(name: string, { placement }: World): boolean {
  return placement?.peers.some(({ declares }) => declares.has(name)) ?? false;
}

/** Whether a domain here is to move, and so must not be pruned. It is not if each new host has a guest of its own. */
export function isAwaitedElsewhere({ name, uuid }: ObservedDomain, { placement }: World): boolean {
  return (placement?.peers ?? []).some(({ declares, host }) => {
    const theirs = host?.domains.get(name);
    return declares.has(name) && (!theirs || theirs.uuid === uuid || readMark(theirs.saved)?.unsettled === true);
  });
}
