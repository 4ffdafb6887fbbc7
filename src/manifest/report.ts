import { MAX_PROBLEMS } from "./limits.ts";
import { type Document, locateIn, type Origin, writerOf } from "./origin.ts";
import type { Problem, SourceLocation } from "./problems.ts";
import type { FieldPath } from "./types.ts";

/** A field of an object. The path starts at the document, as in `["spec", "memory"]`. */
export interface Place {
  origin: Origin;
  path: FieldPath;
  /** Point at the key even if the value is a scalar. */
  atKey?: boolean;
}

interface Finding {
  message: string;
  place: Place;
  /** What it clashes with. */
  other?: Place;
}

/** `["spec", "disks", 0, "size"]` as `disks[0].size`. */
export function fieldName(path: FieldPath): string {
  const steps = path[0] === "spec" && path.length > 1 ? path.slice(1) : path;
  return steps.map((step, at) => (typeof step === "number" ? `[${step}]` : at === 0 ? step : `.${step}`)).join("");
}

/** Locates places document by document, so that each is parsed once. */
function locateAll(places: Place[]): Map<Place, SourceLocation> {
  const written = places.map((place) => ({ place, writer: writerOf(place.origin, place.path) }));
  written.sort(({ writer: a }, { writer: b }) =>
    a.file === b.file ? a.start - b.start : a.file.name < b.file.name ? -1 : 1,
  );
  return new Map(written.map(({ place, writer }) => [place, locateIn(writer, place.path, place.atKey)]));
}

/** Collects problems: one for each written place, however many objects are made from it. */
export class Report {
  private readonly findings: Finding[] = [];
  private readonly located: Problem[] = [];
  private readonly seen = new Map<Document, Set<string>>();
  /** How many were reported, with the repeats. */
  count = 0;

  get full(): boolean {
    return this.findings.length + this.located.length >= MAX_PROBLEMS;
  }

  add(place: Place, message: string, other?: Place): void {
    if (this.isNew(place)) this.findings.push({ place, message, other });
  }

  /** For a problem whose location is in another file than the field that led there. */
  addLocated(place: Place, problem: () => Problem): void {
    if (this.isNew(place)) this.located.push(problem());
  }

  problems(): Problem[] {
    const locations = locateAll(this.findings.flatMap(({ place, other }) => (other ? [place, other] : [place])));
    const problems = this.findings.map(({ message, place, other }): Problem => {
      const location = locations.get(place);
      const first = other && locations.get(other);
      const elsewhere = first && (first.file !== location?.file || first.line !== location.line);
      return { message: elsewhere ? `${message} See ${first.file}:${first.line}:${first.column}.` : message, location };
    });
    return problems.concat(this.located);
  }

  private isNew({ origin, path }: Place): boolean {
    this.count++;
    if (this.full) return false;
    const writer = writerOf(origin, path);
    const paths = this.seen.get(writer) ?? new Set();
    this.seen.set(writer, paths);
    const key = JSON.stringify(path);
    return !paths.has(key) && Boolean(paths.add(key));
  }
}
