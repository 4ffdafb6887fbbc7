import { type Host, NeedsWholeHost } from "../kinds/host.ts";
import type { Placement } from "../kinds/peers.ts";
import { seedOwner } from "../kinds/seed/seeds.ts";
import { type Connection, vir } from "../libvirt/index.ts";
import { ManifestError } from "../manifest/problems.ts";
import type { Manifest } from "../manifest/types.ts";
import { surveySources } from "./images/survey.ts";
import { type Interest, observe } from "./observe/index.ts";
import { type HostPlan, type PlanRequest, planHost, selectedBy } from "./plan.ts";
import { readSecretValues } from "./secret-values.ts";
import type { Covers } from "./selection.ts";
import { misspellings, schemaDirectory } from "./spelling.ts";

/** What most plans need. One that needs more says so, and the whole host is read. */
function interestOf(selected: readonly Manifest[], { permissions }: PlanRequest): Interest {
  const domains = new Set<string>();
  const volumes = new Set<string>();
  const owners = new Set<string>();
  for (const { kind, name, spec } of selected) {
    const images =
      kind === "Domain" ? (spec.disks ?? []) : kind === "Volume" ? [{ ...spec, volume: name, name: undefined }] : [];
    if (kind === "Domain") for (const domain of [name, ...(spec.dependsOn ?? [])]) domains.add(domain);
    for (const image of images) {
      if (image.volume !== undefined) volumes.add(image.volume);
      else owners.add(`${name}-${image.name}`);
      if (image.from !== undefined) volumes.add(image.from.slice(image.from.indexOf("/") + 1));
    }
  }
  // A network's plan looks at every guest that may be on it.
  const allDomains = permissions.prune === true || selected.some(({ kind }) => kind === "Network");
  return {
    domain: (name) => allDomains || domains.has(name),
    volume: (_, name) =>
      volumes.has(name) || domains.has(seedOwner(name) ?? "") || owners.has(name.slice(0, name.lastIndexOf("."))),
  };
}

/** For a caller that plans the same host many times. */
export interface Shortcuts {
  /** Reads the host, in place of just what the selection needs. */
  read?(): Promise<Host>;
  /** Gives the whole host, when a partial reading is not enough. */
  complete?(partial: Host): Promise<Host>;
  /** Chooses, once the host has been read, what is worth planning. */
  narrow?(host: Host, placement: Placement | undefined): Covers;
}

/** Reads a host, and plans for it. */
export async function survey(
  connection: Connection,
  request: PlanRequest,
  shortcuts: Shortcuts = {},
): Promise<HostPlan> {
  const selected = selectedBy(request);
  const mayDelete = request.remove === true || request.permissions.deleteData === true;
  const { complete = () => observe(connection) } = shortcuts;
  const interest = mayDelete && !shortcuts.complete ? undefined : interestOf(selected, request);
  const first = await (shortcuts.read?.() ?? observe(connection, interest));
  const host = mayDelete && !first.whole ? await complete(first) : first;

  let validateOnHost = false;
  if (!request.remove && selected.some(({ kind, spec }) => spec.xml !== undefined || kind === "NetworkFilter")) {
    // A newer host knows names that the schemas here do not.
    validateOnHost = schemaDirectory() === undefined || host.facts.version > (await vir.virGetVersion(null)).libVer;
    const problems = validateOnHost ? [] : misspellings(selected);
    if (problems.length > 0) throw new ManifestError(problems);
  }
  const placement = await request.locate?.(host, selected);
  const sources = await surveySources(request.remove ? [] : selected, host);
  const covers = shortcuts.narrow?.(host, placement) ?? request.covers;
  const secretValues = await readSecretValues(connection, request, host);
  const plan = (from: Host): HostPlan =>
    planHost({ ...request, covers }, from, { validateOnHost, placement, sources, secretValues });
  try {
    return plan(host);
  } catch (error) {
    if (!(error instanceof NeedsWholeHost)) throw error;
    return plan(await complete(host));
  }
}
