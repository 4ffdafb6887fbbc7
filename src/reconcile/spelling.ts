import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { titleOf } from "../kinds/change.ts";
import { filterXml } from "../kinds/filter/xml.ts";
import { refOf } from "../kinds/kind.ts";
import type { Problem } from "../manifest/problems.ts";
import type { Kind, Manifest } from "../manifest/types.ts";
import { didYouMean } from "../util/suggest.ts";
import { parseXml } from "../xml/parse.ts";
import { findAll, localName } from "../xml/tree.ts";
import { type UnknownName, Vocabulary } from "../xml/vocabulary.ts";

const PREFIXES = ["/usr", "/usr/local", "/opt/homebrew", "/run/current-system/sw"];

const SCHEMAS: Record<Kind, string> = {
  Domain: "domain.rng",
  Network: "network.rng",
  Pool: "storagepool.rng",
  Volume: "storagevol.rng",
  Secret: "secret.rng",
  NetworkFilter: "nwfilter.rng",
};

const vocabularies = new Map<Kind, Vocabulary>();

/** Where the installed libvirt keeps its schemas. */
export function schemaDirectory(): string | undefined {
  return PREFIXES.map((prefix) => join(prefix, "share/libvirt/schemas")).find((dir) =>
    existsSync(join(dir, SCHEMAS.Domain)),
  );
}

function vocabularyOf(kind: Kind, directory: string): Vocabulary {
  const vocabulary =
    vocabularies.get(kind) ??
    new Vocabulary(SCHEMAS[kind], (file) => parseXml(readFileSync(join(directory, file), "utf8")));
  vocabularies.set(kind, vocabulary);
  return vocabulary;
}

function describe({ node, parent, attribute, known }: UnknownName): string {
  const what = attribute === undefined ? `element <${node.name}>` : `attribute "${attribute}"`;
  return `unknown ${what} in <${parent.name}>, on line ${node.line} of its xml.${didYouMean(attribute ?? localName(node), known)}`;
}

/** A rule's `match` holds attributes, and one that libvirt drops makes the rule match more than was meant. */
function unknownMatches(manifest: Manifest<"NetworkFilter">, directory: string): Problem[] {
  const tree = filterXml(manifest, undefined);
  const rules = findAll(tree, "rule");
  return vocabularyOf(manifest.kind, directory)
    .unknownNames(tree)
    .map(({ node, attribute = node.name, known }) => ({
      message: `${titleOf(refOf(manifest))}: a ${node.name} rule cannot match "${attribute}".${didYouMean(attribute, known) || ` It can match ${[...new Set(known)].join(", ")}.`}`,
      location: manifest.locate([
        "rules",
        rules.findIndex(({ children }) => children.includes(node)),
        "match",
        attribute,
      ]),
    }));
}

/** The names in raw XML that libvirt does not know, and would drop without a word. */
export function misspellings(manifests: readonly Manifest[]): Problem[] {
  const withXml = manifests.filter(({ spec }) => spec.xml !== undefined && spec.state !== "absent");
  const filters = manifests.filter((manifest) => manifest.kind === "NetworkFilter");
  const directory = withXml.length + filters.length > 0 ? schemaDirectory() : undefined;
  if (directory === undefined) return [];
  // The copies that `count` makes of one manifest share its mistakes.
  const seen = new Set<string | undefined>();
  const inXml = withXml.flatMap((manifest) => {
    const { xml = "" } = manifest.spec;
    if (seen.has(xml)) return [];
    seen.add(xml);
    return vocabularyOf(manifest.kind, directory)
      .unknownNames(parseXml(xml, { positions: true }))
      .map((unknown) => ({
        message: `${titleOf(refOf(manifest))}: ${describe(unknown)}`,
        location: manifest.locate(["xml"]),
      }));
  });
  return [...inXml, ...filters.flatMap((filter) => unknownMatches(filter, directory))];
}
