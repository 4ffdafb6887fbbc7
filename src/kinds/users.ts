import type { Element } from "../xml/tree.ts";
import { keyOf, type ObjectRef, titleOf } from "./change.ts";
import type { ObservedObject } from "./host.ts";
import type { Outcome, World } from "./kind.ts";

/** An object on the host that may refer to another. */
export type User = ObjectRef & Pick<ObservedObject, "saved" | "live">;

export function asUsers(kind: ObjectRef["kind"], objects: Iterable<ObservedObject>): User[] {
  return [...objects].map(({ name, saved, live }) => ({ kind, name, saved, live }));
}

export function usersAmong(candidates: readonly User[], uses: (definition: Element) => boolean): User[] {
  return candidates.filter(({ saved, live }) => uses(saved) || (live !== undefined && uses(live)));
}

/** Refuses a removal while anything will still use the object. Returns the keys of the users, which must go first. */
export function releasedBy(
  candidates: readonly User[],
  uses: (definition: Element) => boolean,
  world: World,
  outcome: Outcome,
): string[] {
  const users = usersAmong(candidates, uses);
  const afterwards = users
    .filter((user) => !world.leaving.has(keyOf(user)))
    .map((user) => ({ ...user, ...world.planned.get(keyOf(user)) }));
  const staying = usersAmong(afterwards, uses).map(titleOf);
  if (staying.length > 0) outcome.refuse(`it cannot be removed: it is used by ${staying.join(", ")}`);
  return users.map(keyOf);
}
