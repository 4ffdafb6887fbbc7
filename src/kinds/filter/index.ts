import type { Manifest } from "../../manifest/types.ts";
import { UserError } from "../../util/errors.ts";
import { type Element, element, findAll, valueAt, withAttributes } from "../../xml/tree.ts";
import { after, keyOf, stepsOf } from "../change.ts";
import { type Comparison, ignores } from "../comparison.ts";
import { planDefinition } from "../definition.ts";
import { deriveUuid } from "../derive.ts";
import { allDomains, type ObservedObject } from "../host.ts";
import { declaredAs, type KindPlanner, type Outcome, type World } from "../kind.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { asUsers, releasedBy } from "../users.ts";
import { canonicalFilter, isEntry } from "./canonical.ts";
import { filtersIn, hasFilter } from "./reference.ts";
import { filterDialect, filterXml, usualPriority } from "./xml.ts";

const kind = "NetworkFilter";

/** Filters have no metadata, so ours are known by this UUID. */
export const filterUuid = (name: string, stack: string): string => deriveUuid(kind, stack, name);

/** Any other filter may be one of libvirt's own, on which every guest of the host depends. */
function claim({ name, uuid }: ObservedObject, declared: string | undefined, world: World, outcome: Outcome): boolean {
  if (uuid === filterUuid(name, world.stack) || uuid === declared) return true;
  if (!world.permissions.adopt)
    outcome.refuse(`it exists and is not this stack's. Add --adopt, or declare its uuid, ${uuid}`);
  return false;
}

/** The whole filter that is wanted. Nothing records what was declared last, so one of ours has no omitted parts. */
function wholeFilter(
  manifest: Manifest<"NetworkFilter">,
  declared: Element,
  observed: ObservedObject | undefined,
  world: World,
): Element {
  const { spec } = manifest;
  const isOurs = !observed || observed.uuid === filterUuid(manifest.name, world.stack);
  const listsEntries = isOurs || !!spec.rules || !!spec.include || declared.children.some(isEntry);
  const isLeft = (field: string): boolean => !listsEntries || (!!observed && ignores(spec.ignore, field));
  const left = new Set([isLeft("spec.rules") && "rule", isLeft("spec.include") && "filterref"]);
  const chain = declared.attrs.chain ?? (isOurs ? "root" : undefined);
  const priority = declared.attrs.priority ?? (isOurs && observed ? usualPriority(chain) : undefined);
  const kept = observed?.saved.children.filter(({ name }) => left.has(name)) ?? [];
  const own = declared.children.filter(({ name }) => !left.has(name));
  const children = left.has("filterref") ? [kept, own] : [own, kept];
  return withAttributes(element("filter", declared.attrs, children), { chain, priority });
}

export function filterComparison(whole: Element, ignore: readonly string[] = []): Comparison {
  const wanted = { ...canonicalFilter(whole), complete: ["rule", "filterref"] };
  return { dialect: filterDialect, wanted, ignore, view: canonicalFilter };
}

/** libvirt gives the destination ports of these protocols the sense of the source port, without a word. */
function isInverted({ children }: Element): boolean {
  const isNegated = (port: string): boolean | undefined => {
    const match = children.find(({ name, attrs }) => /^(tcp|udp|sctp)(-ipv6)?$/.test(name) && port in attrs);
    return match && match.attrs.match?.toLowerCase() === "no";
  };
  const destination = isNegated("dstportstart");
  return destination !== undefined && destination !== (isNegated("srcportstart") ?? false);
}

function plan(manifest: Manifest<"NetworkFilter">, world: World, outcome: Outcome): void {
  const { name, spec } = manifest;
  if (!world.host.filters) throw new UserError("libvirt has no network filter driver on this host");
  const observed = world.host.filters.get(name);
  const whole = wholeFilter(manifest, filterXml(manifest, rawXmlOf(spec, outcome)), observed, world);
  const tidy = (merged: Element): Element =>
    element("filter", merged.attrs, [
      merged.children.filter((child) => !isEntry(child)),
      whole.children.filter(isEntry),
    ]);
  const { action, tree, fields, steps } = planDefinition(
    { kind, comparison: filterComparison(whole, spec.ignore), observed, uuid: filterUuid(name, world.stack), tidy },
    world,
    outcome,
  );
  outcome.definition = observed && steps.length === 0 ? observed.saved : tree;
  world.planned.set(keyOf(outcome.ref), { saved: outcome.definition });

  findAll(whole, "rule").forEach((rule, index) => {
    if (steps.length === 0 || !isInverted(rule)) return;
    outcome.refuse(
      `libvirt cannot negate a destination port by itself, and rule ${index + 1} would match the opposite. Write one rule for that port, and a later one for the rest`,
      index < (spec.rules?.length ?? 0) ? ["rules", index, "match"] : ["xml"],
    );
  });
  const included = filtersIn(whole);
  included.forEach((other, index) => {
    // libvirt takes the definition, and then fails to start every guest that has it.
    // One that the host already lacks is no reason not to manage the filter.
    const isOld = !!observed && filtersIn(observed.saved).includes(other) && !world.host.filters?.has(other);
    if (!hasFilter(other, world))
      outcome[isOld ? "warn" : "refuse"](
        `there is no network filter "${other}". Declare it, or define it on the host`,
        index < (spec.include?.length ?? 0) ? ["include", index] : ["xml"],
      );
  });
  const isOurs = !observed || steps.length === 0 || claim(observed, valueAt(whole, "uuid"), world, outcome);
  outcome.change({
    action: isOurs ? action : "adopt",
    fields,
    steps: after(
      included.map((other) => keyOf({ kind, name: other })),
      steps,
    ),
    notes: [],
  });
}

export const filter: KindPlanner<"NetworkFilter"> = {
  dialect: filterDialect,
  plan,
  remove({ name }, world, outcome) {
    const { host } = world;
    const observed = host.filters?.get(name);
    if (!host.filters || !observed) return;
    claim(observed, declaredAs(world, { kind, name })?.spec.uuid, world, outcome);
    const candidates = [...asUsers("Domain", allDomains(host)), ...asUsers(kind, host.filters.values())];
    const users = releasedBy(candidates, (tree) => filtersIn(tree).includes(name), world, outcome);
    outcome.change({
      action: "delete",
      fields: [],
      steps: after(users, stepsOf({ type: "undefine", kind, name })),
      notes: [],
    });
  },
  owned: ({ host, stack }) =>
    [...(host.filters?.values() ?? [])].filter(({ name, uuid }) => uuid === filterUuid(name, stack)),
};
