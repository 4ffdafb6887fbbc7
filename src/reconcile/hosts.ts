import type { Host } from "../kinds/host.ts";
import { stackOf } from "../kinds/mark.ts";
import type { Address, Peer, Placement } from "../kinds/peers.ts";
import {
  type Connection,
  objects,
  unless,
  VIR_DOMAIN_SHUTOFF,
  VIR_DOMAIN_SHUTOFF_MIGRATED,
  vir,
} from "../libvirt/index.ts";
import type { Manifest, Stack } from "../manifest/types.ts";
import { UserError } from "../util/errors.ts";
import { didYouMean } from "../util/suggest.ts";
import { jobOf } from "./jobs.ts";
import { observeDomains } from "./observe/domains.ts";
import { factsOf } from "./observe/facts.ts";
import { observe } from "./observe/index.ts";
import type { PlanRequest } from "./plan.ts";

/** One of a stack's hosts. */
export interface Target {
  /** Its name in the Stack's `hosts`. */
  name: string | undefined;
  uri: string | undefined;
  manifests: Manifest[];
  /** False if `-c` names another of the hosts. It is then only asked where domains are. */
  chosen: boolean;
}

export interface HostOptions {
  /** Overrides the Stack's `uri`. Beside `hosts` it is the name or URI of the one to work on. */
  uri?: string | undefined;
  /** Hosts that are known to run no guest, should they not answer. */
  assumeDown?: readonly string[];
}

export function targetsOf(stack: Stack, { uri, assumeDown = [] }: HostOptions): Target[] {
  const hosts = Object.entries(stack.hosts ?? {});
  const names = hosts.map(([name]) => name);
  const unknown = assumeDown.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new UserError(`--assume-down ${unknown}: the Stack has no such host.${didYouMean(unknown, names)}`);
  if (hosts.length === 0) return [{ name: undefined, uri: uri ?? stack.uri, manifests: stack.objects, chosen: true }];

  const targets = hosts.map(([name, own]) => ({
    name,
    uri: own,
    manifests: stack.objects.filter((manifest) => manifest.hosts?.includes(name)),
    chosen: uri === undefined || uri === name || uri === own,
  }));
  if (!targets.some(({ chosen }) => chosen)) {
    throw new UserError(
      `-c ${uri} is none of the Stack's hosts. Leave it out to work on them all, or name one: ${names.join(", ")}.`,
    );
  }
  const twin = targets.find((target) => targets.some((other) => other !== target && other.uri === target.uri));
  if (twin) throw new UserError(`the Stack names ${twin.uri} twice in its hosts.`);
  return targets;
}

const domainsByTarget = new WeakMap<Target, Set<string>>();

function domainsOn(target: Target): Set<string> {
  const names =
    domainsByTarget.get(target) ??
    new Set(
      target.manifests.flatMap(({ kind, name, spec }) => (kind === "Domain" && spec.state !== "absent" ? name : [])),
    );
  domainsByTarget.set(target, names);
  return names;
}

/** Reads a host only as far as it has any of these domains. */
function readPeer(connection: Connection, names: ReadonlySet<string>): Promise<Pick<Peer, "host" | "jobs">> {
  return connection.scoped(async (scope) => {
    const domain = (name: string): boolean => names.has(name);
    const [facts, listing] = await Promise.all([factsOf(connection), observeDomains(scope, () => false)]);
    const jobs = new Map<string, string>();
    if (![...listing.domainNames.values()].some(domain))
      return {
        host: {
          ...listing,
          facts,
          whole: false,
          networks: new Map(),
          pools: new Map(),
          secrets: undefined,
          filters: undefined,
        },
        jobs,
      };
    const host = await observe(connection, { domain, volume: () => true });
    for (const { name, active } of host.domains.values()) {
      const handle = active ? await objects.domain.lookup(scope, name) : undefined;
      const job = handle && (await jobOf(handle));
      if (job) jobs.set(name, job);
    }
    return { host, jobs };
  });
}

function departedAmong(connection: Connection, names: readonly string[]): Promise<string[]> {
  return connection.scoped(async (scope) => {
    const ifDeparted = async (name: string): Promise<string[]> => {
      const domain = await objects.domain.lookup(scope, name);
      const status = domain && (await unless(vir.virDomainGetState(domain)));
      return status?.state === VIR_DOMAIN_SHUTOFF && status.reason === VIR_DOMAIN_SHUTOFF_MIGRATED ? [name] : [];
    };
    return (await Promise.all(names.map(ifDeparted))).flat();
  });
}

/** Runs `read` on a host. Undefined if the host does not answer. */
export type Ask = <T>(target: Target, read: (connection: Connection) => Promise<T>) => Promise<T | undefined>;

/** What tells a host's plan where else its domains are. Undefined for a host that has no peers. */
export function locator(
  here: Target,
  targets: readonly Target[],
  { stack, assumeDown = [], ask }: { stack: string; assumeDown?: readonly string[]; ask: Ask },
): PlanRequest["locate"] {
  const others = targets.filter((target) => target !== here);
  if (others.length === 0) return undefined;
  const addressOf = ({ name = "", uri = "" }: Target): Address => ({ name, uri });

  return async (host: Host, selected: readonly Manifest[]): Promise<Placement> => {
    const wanted = selected.flatMap(({ kind, name }) => (kind === "Domain" ? name : []));
    const undeclared = [...host.domains.values()]
      .filter(({ name, saved }) => stackOf(saved) === stack && !domainsOn(here).has(name))
      .map(({ name }) => name);
    const peerFrom = async (target: Target): Promise<Peer> => {
      const address = addressOf(target);
      const declares = domainsOn(target);
      const names = new Set([
        ...wanted.filter((name) => !declares.has(name)),
        ...undeclared.filter((name) => declares.has(name)),
      ]);
      const needsAsking = wanted.length + names.size > 0;
      const reading = needsAsking ? await ask(target, (connection) => readPeer(connection, names)) : undefined;
      return { ...address, declares, assumedDown: assumeDown.includes(address.name), jobs: new Map(), ...reading };
    };
    const peers = await Promise.all(others.map(peerFrom));
    const isOff = (name: string): boolean => host.domains.get(name)?.active === false;
    const off = peers.some((peer) => !peer.host)
      ? selected.flatMap(({ kind, name, spec }) =>
          kind === "Domain" && spec.state !== "stopped" && isOff(name) ? name : [],
        )
      : [];
    const departed = off.length > 0 ? await ask(here, (connection) => departedAmong(connection, off)) : [];
    return { here: addressOf(here), peers, departed: new Set(departed) };
  };
}
