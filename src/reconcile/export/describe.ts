import { compare } from "../../kinds/comparison.ts";
import type { ExportContext, Exporter, Subject } from "../../kinds/exporter.ts";
import type { Host, ObservedObject } from "../../kinds/host.ts";
import { Outcome, type World } from "../../kinds/kind.ts";
import { withoutMark } from "../../kinds/mark.ts";
import { schemas } from "../../manifest/generated/schemas.ts";
import { loadManifests } from "../../manifest/load.ts";
import { ManifestError } from "../../manifest/problems.ts";
import type { Kind, Manifest } from "../../manifest/types.ts";
import { asDocument, type Document, type Fields, withoutBlanks } from "../../manifest/write.ts";
import { materialize } from "../../xml/overlay.ts";
import { printXml } from "../../xml/print.ts";
import type { Rules, Wanted } from "../../xml/rules.ts";
import { equivalent, inOrderOf, project, subtract, unite } from "../../xml/subtract.ts";
import type { Element } from "../../xml/tree.ts";
import { plannerFor, worldOf } from "../plan.ts";

interface Request {
  subject: Subject;
  exporter: Exporter<Kind>;
  context: ExportContext;
  /** The saved definition, less any passwords that are not to be shown. */
  definition: Element;
  /** Fields that are set whatever else is. */
  pinned: Fields;
}

/** The host with none of the objects, apart from the pools that hold the volumes which the manifest refers to. */
function emptied({ host, mark }: ExportContext, kind: Kind): Host {
  const pools = [...host.pools].filter(
    ([name]) => kind === "Volume" || mark?.volumes?.some(({ pool }) => pool === name),
  );
  return { ...host, domains: new Map(), domainNames: new Map(), networks: new Map(), pools: new Map(pools) };
}

/** Finds the friendliest manifest of one object that still gives its definition back. */
export class Describer {
  private readonly rules: Rules;
  /** What the manifest has to say. */
  private readonly source: Element;
  /** What its stack declared. That stays, since leaving it out would remove it. */
  private readonly declared: Element | undefined;
  private readonly steady: Element;

  constructor(private readonly request: Request) {
    const { subject, context, definition } = request;
    this.rules = plannerFor(subject.ref.kind).dialect.rules;
    this.steady = this.settle(withoutMark(definition));
    const applied = context.mark?.applied;
    this.declared = applied && !context.full ? project(this.steady, applied, this.rules) : undefined;
    this.source = this.reduce(this.steady);
  }

  async friendliest(): Promise<Document> {
    const { exporter, context } = this.request;
    const { source, declared, rules } = this;
    const proposed: Fields = exporter.propose(declared ? unite(source, declared, rules) : source, context);
    const whole = await this.attempt(proposed);
    if (whole) return whole;
    // Some field cannot say what the XML does. Keep each one that can.
    let kept: Fields = {};
    let best = await this.attempt(kept);
    for (const [field, value] of Object.entries(proposed)) {
      const better = value === undefined ? undefined : await this.attempt({ ...kept, [field]: value });
      if (better) [kept, best] = [{ ...kept, [field]: value }, better];
    }
    return best ?? this.literal();
  }

  /** All of it as XML, which no check of the friendly fields can object to. */
  literal(): Document {
    return this.document({
      ...this.bare(),
      xml: `${printXml(this.request.context.full || this.declared ? this.steady : this.source)}\n`,
    });
  }

  private bare(): Fields {
    return "defaults" in (schemas[this.request.subject.ref.kind].properties ?? {}) ? { defaults: false } : {};
  }

  private settle(tree: Element): Element {
    return this.request.exporter.steady?.(tree, this.request.context) ?? tree;
  }

  private reduce(tree: Element): Element {
    const { exporter, context } = this.request;
    return context.full ? tree : exporter.essence(tree, context);
  }

  private document(fields: Fields): Document {
    const { subject, context, pinned } = this.request;
    return asDocument(
      subject.ref.kind,
      { name: subject.ref.name, labels: context.mark?.labels },
      { ...pinned, ...fields },
    );
  }

  private async attempt(fields: Fields): Promise<Document | undefined> {
    const { full } = this.request.context;
    for (const mode of full ? [this.bare()] : [{}, this.bare()]) {
      const friendly = { ...mode, ...fields };
      const rest = this.residue(this.compile(this.unchecked(friendly), undefined));
      const document = this.document({ ...friendly, xml: rest && `${printXml(rest)}\n` });
      if (await this.isFaithful(document)) return document;
    }
    return undefined;
  }

  private residue(friendly: Wanted): Element | undefined {
    const { source, declared, rules } = this;
    const rest = subtract(source, friendly, rules, !this.request.context.full);
    const alsoDeclared = declared && subtract(declared, friendly, rules, false);
    return rest && alsoDeclared ? inOrderOf(unite(rest, alsoDeclared, rules), this.steady) : (rest ?? alsoDeclared);
  }

  private unchecked(fields: Fields): Manifest {
    const { subject, pinned } = this.request;
    const spec = withoutBlanks({ ...pinned, ...fields }) ?? {};
    return { ...subject.ref, labels: {}, spec, locate: () => ({ file: "", line: 1, column: 1 }) } as Manifest;
  }

  private compile(manifest: Manifest, observed: ObservedObject | undefined): Wanted {
    const { subject, exporter, context } = this.request;
    const request = { stack: context.mark?.stack ?? "", manifests: [], covers: () => true, permissions: {} };
    const world: World = worldOf(request, observed ? context.host : emptied(context, subject.ref.kind));
    return exporter.compile(manifest, world, new Outcome(subject.ref), observed);
  }

  /** Whether the manifest is valid, makes the same object on an empty host, and changes nothing on this one. */
  private async isFaithful(document: Document): Promise<boolean> {
    const { subject, exporter, context, definition } = this.request;
    let manifest: Manifest;
    try {
      manifest = (await loadManifests(["-"], { stdin: JSON.stringify(document) })).objects[0] as Manifest;
    } catch (error) {
      if (error instanceof ManifestError) return false;
      throw error;
    }
    const created = this.reduce(this.settle(materialize(this.compile(manifest, undefined), this.rules)));
    const roughly = (tree: Element): Element => (context.full ? tree : (exporter.roughly?.(tree) ?? tree));
    if (!equivalent(roughly(created), roughly(this.source), this.rules)) return false;
    const { dialect } = plannerFor(subject.ref.kind);
    const wanted = this.compile(manifest, subject.observed);
    const comparison = exporter.comparison?.(wanted) ?? { dialect, wanted, ignore: [] };
    // What `steady` took out is not the manifest's, and nothing in it is a difference.
    return [definition, this.steady].some(
      (tree) => compare(comparison, context.mark?.applied, tree).differences.length === 0,
    );
  }
}
