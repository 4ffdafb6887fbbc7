import { didYouMean } from "../util/suggest.ts";
import { type Context, readOwnName, reportFaults, specOf, writtenSubject } from "./context.ts";
import { type Budget, MAX_DEPTH } from "./limits.ts";
import type { Document, Origin } from "./origin.ts";
import type { Place } from "./report.ts";
import { validate } from "./validate.ts";
import { childOf, isMapping, type Mapping, type Value } from "./yaml/value.ts";

/** A spec with its Profiles merged in. */
export interface Merged {
  spec: Mapping;
  origin: Origin;
  /** False if a Profile is missing, so that what the spec lacks may not be its own fault. */
  whole: boolean;
  /** The length of its longest chain of Profiles. */
  depth: number;
}

function merge(base: Mapping, over: Mapping, budget: Budget): Mapping {
  const merged = { ...base, ...over };
  budget.spendValues(Object.keys(merged).length);
  for (const key in over) {
    const [under, above] = [childOf(base, key), over[key] as Value];
    if (isMapping(under) && isMapping(above)) merged[key] = merge(under, above, budget);
  }
  return merged;
}

export class Profiles {
  private readonly byName = new Map<string, Document>();
  private readonly merged = new Map<Document, Merged>();
  /** The Profiles that are being merged, outermost first. */
  private readonly chain: string[] = [];

  constructor(private readonly context: Context) {}

  declare(document: Document): void {
    const name = readOwnName(document, this.context);
    if (name === undefined) return;
    const first = this.byName.get(name);
    const place = (each: Document): Place => ({ origin: [each], path: ["metadata", "name"] });
    if (first) this.context.errors.add(place(document), `duplicate Profile "${name}".`, place(first));
    else this.byName.set(name, document);
  }

  /** Whether anything has extended the Profile so far. */
  isUsed(profile: Document): boolean {
    return this.merged.has(profile);
  }

  apply(document: Document): Merged {
    const written = specOf(document);
    if (written.extends === undefined) return { spec: written, origin: [document], whole: true, depth: 0 };
    const { extends: names, ...own } = written;
    const { scope, budget } = this.context;
    const { value, faults } = validate("Domain", { extends: names }, scope, budget);
    reportFaults(faults, [document], writtenSubject(document), this.context);
    let whole = faults.length === 0;
    let depth = 0;
    let spec: Mapping = {};
    const layers: Origin[] = [];
    for (const [index, name] of (whole ? [value.extends ?? []].flat() : []).entries()) {
      const path = Array.isArray(names) ? ["spec", "extends", index] : ["spec", "extends"];
      const parent = this.profile(name, { origin: [document], path });
      whole &&= parent?.whole ?? false;
      if (!parent) continue;
      depth = Math.max(depth, parent.depth + 1);
      budget.spendValues(parent.origin.length);
      spec = merge(spec, parent.spec, budget);
      layers.push(parent.origin);
    }
    return { spec: merge(spec, own, budget), origin: [document, ...new Set(layers.reverse().flat())], whole, depth };
  }

  private profile(name: string, place: Place): Merged | undefined {
    const document = this.byName.get(name);
    const { errors, incomplete } = this.context;
    if (!document) {
      if (!incomplete && !errors.full)
        errors.add(place, `unknown Profile "${name}".${didYouMean(name, this.byName.keys())}`);
      return undefined;
    }
    if (this.chain.includes(name)) {
      const cycle = [...this.chain.slice(this.chain.indexOf(name)), name].join(" → ");
      errors.add(place, `Profiles extend each other in a cycle: ${cycle}.`);
      return undefined;
    }
    if (this.chain.length + (this.merged.get(document)?.depth ?? 0) >= MAX_DEPTH) {
      errors.add(place, `Profiles extend each other more than the limit of ${MAX_DEPTH} levels deep.`);
      return undefined;
    }
    this.chain.push(name);
    const merged = this.merged.get(document) ?? this.apply(document);
    this.chain.pop();
    this.merged.set(document, merged);
    return merged;
  }
}
