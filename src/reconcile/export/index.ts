import { titleOf } from "../../kinds/change.ts";
import { keptMark } from "../../kinds/definition.ts";
import { domainExporter } from "../../kinds/domain/export.ts";
import type { Exporter, Subject } from "../../kinds/exporter.ts";
import { filterExporter } from "../../kinds/filter/export.ts";
import type { Host } from "../../kinds/host.ts";
import { stackOf } from "../../kinds/mark.ts";
import { networkExporter } from "../../kinds/network/export.ts";
import { poolExporter } from "../../kinds/pool/export.ts";
import { secretExporter } from "../../kinds/secret/export.ts";
import { volumeExporter } from "../../kinds/volume/export.ts";
import { loadManifests } from "../../manifest/load.ts";
import { ManifestError } from "../../manifest/problems.ts";
import type { Kind } from "../../manifest/types.ts";
import { asDocument, type Document } from "../../manifest/write.ts";
import { UserError } from "../../util/errors.ts";
import { didYouMean } from "../../util/suggest.ts";
import { type Element, editAll, findAll, withAttributes } from "../../xml/tree.ts";
import { plannerFor } from "../plan.ts";
import { Describer } from "./describe.ts";

const EXPORTERS = {
  Secret: secretExporter,
  NetworkFilter: filterExporter,
  Pool: poolExporter,
  Network: networkExporter,
  Volume: volumeExporter,
  Domain: domainExporter,
} as Record<Kind, Exporter<Kind>>;

interface ExportOptions {
  kind?: Kind | undefined;
  names: readonly string[];
  /** Only this stack's objects. */
  stack?: string | undefined;
  full: boolean;
  passwords: boolean;
}

interface Exported {
  documents: Document[];
  notices: string[];
}

export function exportable(host: Host, kind: Kind): Subject[] {
  return EXPORTERS[kind]
    .subjects(host)
    .sort((a, b) => titleOf(a.ref).localeCompare(titleOf(b.ref), "en", { numeric: true }));
}

function choose(host: Host, { kind, names }: ExportOptions): Subject[] {
  if (kind === undefined)
    return (Object.keys(EXPORTERS) as Kind[])
      .flatMap((each) => exportable(host, each))
      .filter(({ incidental }) => !incidental);
  const all = exportable(host, kind);
  const named = names.flatMap((name) => {
    const byName = all.filter(({ ref }) => ref.name === name);
    const found = byName.length > 0 ? byName : all.filter(({ aliases }) => aliases?.includes(name));
    if (found.length > 0) return found;
    throw new UserError(
      `there is no ${kind} "${name}" to export.${didYouMean(
        name,
        all.map(({ ref }) => ref.name),
      )}`,
    );
  });
  return names.length > 0 ? [...new Set(named)] : all;
}

/** An object without a mark can only be tested for the stacks that are known by name. */
function ownerOf({ ref, observed }: Subject, stacks: readonly string[]): string | undefined {
  return stackOf(observed.saved) ?? stacks.find((stack) => EXPORTERS[ref.kind].belongsTo?.(observed, stack));
}

/** What `dumpxml` shows only under --security-info, or means nothing without that, by its entry for `ignore`. */
const SENSITIVE: Record<string, [path: string, attribute?: string]> = {
  "graphics.password": ["devices/graphics", "passwd"],
  "xml:/domain/devices/graphics/@passwdValidTo": ["devices/graphics", "passwdValidTo"],
  "xml:/domain/devices/graphics/@connected": ["devices/graphics", "connected"],
  "xml:/domain/devices/disk/source/cookies": ["devices/disk/source/cookies"],
};

function withoutPasswords(saved: Element): { definition: Element; ignore: string[] } {
  const found = Object.entries(SENSITIVE).filter(([, [path, attribute]]) =>
    findAll(saved, path).some(({ attrs }) => attribute === undefined || attribute in attrs),
  );
  const definition = found.reduce(
    (tree, [, [path, attribute]]) =>
      editAll(tree, path, (node) =>
        attribute === undefined ? undefined : withAttributes(node, { [attribute]: undefined }),
      ),
    saved,
  );
  return { definition, ignore: found.map(([entry]) => entry) };
}

function describerFor(subject: Subject, host: Host, { full, passwords }: ExportOptions, notices: string[]): Describer {
  const { ref, observed } = subject;
  const exporter = EXPORTERS[ref.kind];
  const context = { observed, mark: keptMark(observed.saved, plannerFor(ref.kind).dialect.rules), host, full };
  const hidden = withoutPasswords(observed.saved);
  if (hidden.ignore.length > 0) {
    const fate = passwords ? "is in the output: keep that private" : "is left out. Add --security-info to include it";
    notices.push(`${titleOf(ref)}: its password ${fate}.`);
  }
  for (const omission of exporter.omissions?.(context) ?? []) notices.push(`${titleOf(ref)}: ${omission}.`);
  const { definition, ignore } = passwords ? { definition: observed.saved, ignore: [] } : hidden;
  const lifecycle = exporter.lifecycle?.(context);
  const pinned = { ...lifecycle, ignore: [...(lifecycle?.ignore ?? []), ...ignore] };
  return new Describer({ subject, exporter, context, definition, pinned });
}

/** libvirt lets stopped objects share a MAC address or a bridge, and manifests do not. Gives those that clash. */
async function clashing(documents: readonly Document[]): Promise<Set<number>> {
  const oneEachLine = documents.map((document) => JSON.stringify(document)).join(",\n");
  try {
    if (documents.length > 1) await loadManifests(["-"], { stdin: `[${oneEachLine}]` });
    return new Set();
  } catch (error) {
    if (!(error instanceof ManifestError)) throw error;
    return new Set(error.problems.flatMap(({ location }) => (location ? location.line - 1 : [])));
  }
}

/** Objects of a host as manifests that plan as empty there, and make the same objects elsewhere. */
export async function exportHost(host: Host, options: ExportOptions): Promise<Exported> {
  const marked = [...host.domains.values(), ...host.networks.values()].flatMap(({ saved }) => stackOf(saved) ?? []);
  const stacks = [...new Set(options.stack === undefined ? marked : [options.stack])];
  const subjects = choose(host, options).filter((subject) => {
    if (options.stack === undefined || ownerOf(subject, stacks) === options.stack) return true;
    if (options.names.length > 0)
      throw new UserError(`${titleOf(subject.ref)} is not of the stack "${options.stack}".`);
    return false;
  });

  const notices: string[] = [];
  const describers = subjects.map((subject) => describerFor(subject, host, options, notices));
  const documents: Document[] = [];
  for (const describer of describers) documents.push(await describer.friendliest());
  for (const index of await clashing(documents)) documents[index] = (describers[index] as Describer).literal();

  const owners = [...new Set(subjects.flatMap((subject) => ownerOf(subject, stacks) ?? []))].sort();
  if (owners.length > 1)
    notices.push(`These objects belong to the stacks ${owners.join(", ")}. Export one at a time, with --stack.`);
  else if (owners[0] !== undefined && owners[0] !== "default")
    documents.unshift(asDocument("Stack", { name: owners[0] }));
  if (subjects.length === 0) notices.push("There is nothing to export.");
  if (!host.showsSecrets && subjects.some(({ observed }) => findAll(observed.saved, "devices/graphics").length > 0))
    notices.push("This connection is not shown passwords, so any that the guests have are missing.");
  return { documents, notices };
}
