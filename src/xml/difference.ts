import type { Element } from "./tree.ts";
import type { Value } from "./values.ts";

/** One step on the way from the root to an element. */
export interface Place {
  readonly parent?: Place;
  readonly name: string;
  /** The identity of a list member, as text. */
  readonly key?: string;
  /** The element here before the merge; missing when it is being added. */
  readonly observed?: Element;
}

/** One thing that a merge changes: a value, or whole elements. */
export interface Difference {
  readonly place: Place;
  /** "." or "@attribute" for a value; missing when whole elements are added, removed or replaced. */
  readonly selector?: string;
  readonly from?: Value | readonly Element[];
  readonly to?: Value | readonly Element[];
}

/** The places from just below the root down to this one. */
export function trailOf(place: Place): Place[] {
  return place.parent ? [...trailOf(place.parent), place] : [];
}

/** Such as "/domain/devices/disk[vda]/driver/@cache". */
export function pathOf({ place, selector }: Difference): string {
  const steps = selector === undefined || selector === "." ? [] : [selector];
  for (let at: Place | undefined = place; at; at = at.parent) {
    steps.unshift(at.key === undefined ? at.name : `${at.name}[${at.key}]`);
  }
  return `/${steps.join("/")}`;
}

/** The path without the root and without keys, such as "devices/disk/driver/@cache", for look-ups in tables. */
export function shapeOf({ place, selector }: Difference): string {
  const steps = trailOf(place).map((step) => step.name);
  return (selector === undefined || selector === "." ? steps : [...steps, selector]).join("/");
}

/** Whether `path` is `prefix` or lies below it. */
export function isWithin(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || "/.[".includes(path.charAt(prefix.length)));
}
