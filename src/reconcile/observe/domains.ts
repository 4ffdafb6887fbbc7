import type { Host, ObservedDomain, PowerState } from "../../kinds/host.ts";
import {
  type Connection,
  callEach,
  type Domain,
  isLibvirtError,
  objects,
  unless,
  VIR_CONNECT_LIST_DOMAINS_AUTOSTART,
  VIR_CONNECT_LIST_DOMAINS_HAS_CHECKPOINT,
  VIR_CONNECT_LIST_DOMAINS_HAS_SNAPSHOT,
  VIR_CONNECT_LIST_DOMAINS_MANAGEDSAVE,
  VIR_CONNECT_LIST_DOMAINS_OTHER,
  VIR_CONNECT_LIST_DOMAINS_PAUSED,
  VIR_CONNECT_LIST_DOMAINS_TRANSIENT,
  VIR_DOMAIN_CRASHED,
  VIR_DOMAIN_PMSUSPENDED,
  VIR_DOMAIN_SAVE_IMAGE_XML_SECURE,
  VIR_DOMAIN_XML_INACTIVE,
  VIR_DOMAIN_XML_SECURE,
  VIR_ERR_ACCESS_DENIED,
  VIR_ERR_INVALID_ARG,
  VIR_ERR_OPERATION_DENIED,
  vir,
} from "../../libvirt/index.ts";
import type { Element } from "../../xml/tree.ts";
import { withSettledBalloon } from "./balloon.ts";
import { listed, unlessGone } from "./definitions.ts";
import { parsed } from "./parsed.ts";

/** One listing for each answers for all domains at once. */
const FILTERS = {
  autostart: VIR_CONNECT_LIST_DOMAINS_AUTOSTART,
  transient: VIR_CONNECT_LIST_DOMAINS_TRANSIENT,
  paused: VIR_CONNECT_LIST_DOMAINS_PAUSED,
  unusual: VIR_CONNECT_LIST_DOMAINS_OTHER,
  managedSave: VIR_CONNECT_LIST_DOMAINS_MANAGEDSAVE,
  hasSnapshots: VIR_CONNECT_LIST_DOMAINS_HAS_SNAPSHOT,
  hasCheckpoints: VIR_CONNECT_LIST_DOMAINS_HAS_CHECKPOINT,
};

type Traits = Record<keyof typeof FILTERS, Set<string>>;

async function readTraits(connection: Connection): Promise<Traits> {
  const entries = Object.entries(FILTERS).map(async ([trait, flag]) => {
    // An older host does not know the newer filters, and has nothing that they would find.
    const domains = await unless(listed(objects.domain.list(connection, flag)), VIR_ERR_INVALID_ARG);
    return [trait, new Set(domains?.map(({ name }) => name))];
  });
  return Object.fromEntries(await Promise.all(entries));
}

interface Definitions {
  showsSecrets: boolean;
  saved: (Element | undefined)[];
  live: Map<Domain, Element | undefined>;
}

/** Reads with passwords where the connection may, so that an update keeps them. */
async function readDefinitions(
  domains: readonly Domain[],
  secure = VIR_DOMAIN_XML_SECURE as number,
): Promise<Definitions> {
  const active = domains.filter(({ id }) => id !== undefined);
  const [saved, live] = await Promise.all([
    callEach(
      "virDomainGetXMLDesc",
      domains.map((domain) => [domain, VIR_DOMAIN_XML_INACTIVE | secure]),
      parsed,
    ),
    callEach(
      "virDomainGetXMLDesc",
      active.map((domain) => [domain, secure]),
      parsed,
    ),
  ]);
  const isDenied = saved.some((result) => isLibvirtError(result, VIR_ERR_OPERATION_DENIED, VIR_ERR_ACCESS_DENIED));
  if (secure && isDenied) return readDefinitions(domains, 0);
  return {
    showsSecrets: secure !== 0,
    saved: saved.map(unlessGone),
    live: new Map(active.map((domain, index) => [domain, unlessGone(live[index])])),
  };
}

async function unusualState(domain: Domain): Promise<PowerState> {
  const state = (await unless(vir.virDomainGetState(domain)))?.state;
  return state === VIR_DOMAIN_CRASHED ? "crashed" : state === VIR_DOMAIN_PMSUSPENDED ? "suspended" : "running";
}

/** What takes more calls, for the few domains that need it. */
async function complete(
  observed: ObservedDomain,
  domain: Domain,
  unusual: boolean,
  showsSecrets: boolean,
): Promise<ObservedDomain> {
  const flags = showsSecrets ? VIR_DOMAIN_SAVE_IMAGE_XML_SECURE : 0;
  const image = observed.managedSave ? await unless(vir.virDomainManagedSaveGetXMLDesc(domain, flags)) : undefined;
  const state = unusual && observed.active ? await unusualState(domain) : observed.state;
  return withSettledBalloon({ ...observed, state, ...(image && { live: parsed(image) }) }, domain);
}

export async function observeDomains(
  connection: Connection,
  wants: (name: string) => boolean,
): Promise<Pick<Host, "domains" | "domainNames" | "showsSecrets">> {
  const all = await listed(objects.domain.list(connection));
  const chosen = all.filter(({ name }) => wants(name));
  const domainNames = new Map(all.map(({ uuid, name }) => [uuid, name]));
  const domains = new Map<string, ObservedDomain>();
  if (chosen.length === 0) return { domains, domainNames, showsSecrets: true };
  const [traits, { saved, live, showsSecrets }] = await Promise.all([readTraits(connection), readDefinitions(chosen)]);

  const completions: Promise<unknown>[] = [];
  for (const [index, domain] of chosen.entries()) {
    const { name, uuid } = domain;
    const definition = saved[index];
    if (definition === undefined) {
      domainNames.delete(uuid);
      continue;
    }
    const running = live.get(domain);
    // It may have stopped since it was listed.
    const active = running?.attrs.id !== undefined;
    const observed: ObservedDomain = {
      name,
      uuid,
      active,
      persistent: !traits.transient.has(name),
      autostart: traits.autostart.has(name),
      saved: definition,
      ...(active && { live: running }),
      state: !active ? "stopped" : traits.paused.has(name) ? "paused" : "running",
      managedSave: !active && traits.managedSave.has(name),
      hasSnapshots: traits.hasSnapshots.has(name),
      hasCheckpoints: traits.hasCheckpoints.has(name),
    };
    domains.set(name, observed);
    if (!active && !observed.managedSave) continue;
    completions.push(
      complete(observed, domain, traits.unusual.has(name), showsSecrets).then((whole) => domains.set(name, whole)),
    );
  }
  await Promise.all(completions);
  return { domains, domainNames, showsSecrets };
}
