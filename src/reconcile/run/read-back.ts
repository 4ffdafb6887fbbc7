import type { Field } from "../../kinds/change.ts";
import { type Comparison, compare, fieldOf, fingerprint } from "../../kinds/comparison.ts";
import { differencesWhileRunning } from "../../kinds/domain/running.ts";
import { MARK_NAMESPACE, MARK_PREFIX, type Mark, markBody, readMark, withMark } from "../../kinds/mark.ts";
import {
  type Domain,
  type Filter,
  type Network,
  objects,
  type Pool,
  type Secret,
  VIR_DOMAIN_AFFECT_CONFIG,
  VIR_DOMAIN_METADATA_ELEMENT,
  VIR_DOMAIN_XML_INACTIVE,
  VIR_DOMAIN_XML_SECURE,
  vir,
} from "../../libvirt/index.ts";
import { formatSize } from "../../util/units.ts";
import { shapeOf } from "../../xml/difference.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import type { Element } from "../../xml/tree.ts";
import { savedDefinition } from "../observe/definitions.ts";
import type { RunContext } from "./context.ts";

type Defined = Domain | Network | Pool | Secret | Filter;

export async function readSaved(object: Defined): Promise<Element> {
  if (object.kind === "Secret") return parseXml(await objects.secret.xml(object));
  if (object.kind === "Filter") return parseXml(await objects.nwfilter.xml(object));
  if (object.kind !== "Domain") return savedDefinition(object);
  return parseXml(await objects.domain.xml(object, VIR_DOMAIN_XML_INACTIVE | VIR_DOMAIN_XML_SECURE));
}

export async function readLive(domain: Domain): Promise<Element> {
  return parseXml(await objects.domain.xml(domain, VIR_DOMAIN_XML_SECURE));
}

export function writeMark(domain: Domain, mark: Mark, affect: number): Promise<unknown> {
  return vir.virDomainSetMetadata(
    domain,
    VIR_DOMAIN_METADATA_ELEMENT,
    printXml(markBody(mark)),
    MARK_PREFIX,
    MARK_NAMESPACE,
    affect,
  );
}

function describeRewrite({ path, from, to, unit }: Field): string {
  const shown = (value: Field["from"]): string => (unit ? formatSize(Number(value)) : JSON.stringify(value));
  if (from === null) return `libvirt dropped ${path} (${shown(to)})`;
  return to === null
    ? `libvirt keeps ${path} (${shown(from)})`
    : `libvirt rewrote ${path} from ${shown(to)} to ${shown(from)}`;
}

/** Says once what libvirt dropped or rewrote in a definition, and records it so that it is no difference from then on. */
export async function checkDefinition(
  object: Defined,
  written: Element,
  expect: Comparison,
  context: RunContext,
): Promise<void> {
  const saved = await readSaved(object);
  const { differences, tree } = compare(expect, undefined, saved);
  if (differences.length === 0) return;
  const mark = readMark(written);
  const found = readMark(saved);
  // Someone else has defined it since, so these differences are theirs.
  if (mark && (!found || markBody(found).text !== markBody(mark).text)) return;
  const rewrites = differences.map((difference) => fingerprint(difference, expect.dialect));
  const unsaid = differences.filter((_, index) => !mark?.rewrites?.includes(rewrites[index] ?? ""));
  for (const difference of unsaid) context.warn(describeRewrite(fieldOf(difference, expect, saved, tree)));
  if (!mark || unsaid.length === 0) return;
  if (object.kind === "Domain") await writeMark(object, { ...mark, rewrites }, VIR_DOMAIN_AFFECT_CONFIG);
  else await objects.network.define(context.connection, printXml(withMark(saved, { ...mark, rewrites })));
}

/** What differs just after a start would differ after any restart, so it must never count as pending. */
export async function checkStart(domain: Domain, expect: Comparison): Promise<void> {
  const [live, saved] = await Promise.all([readLive(domain), readSaved(domain)]);
  const mark = readMark(saved);
  const startRewrites = differencesWhileRunning(expect, undefined, live, saved)
    .filter(({ difference }) => shapeOf(difference) !== "currentMemory")
    .map(({ difference }) => fingerprint(difference, expect.dialect));
  if (mark && startRewrites.join() !== (mark.startRewrites ?? []).join()) {
    await writeMark(domain, { ...mark, startRewrites }, VIR_DOMAIN_AFFECT_CONFIG);
  }
}
