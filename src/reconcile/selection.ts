import type { ObjectRef } from "../kinds/change.ts";
import { KINDS } from "../kinds/index.ts";
import { refOf } from "../kinds/kind.ts";
import type { Manifest } from "../manifest/types.ts";
import { UserError } from "../util/errors.ts";
import { didYouMean } from "../util/suggest.ts";

export interface Selection {
  /** Each is KIND/NAME, Volume/POOL/NAME or KIND. An object must match one of them. */
  only?: readonly string[];
  /** Labels that an object must all have. */
  selector?: Readonly<Record<string, string>>;
}

/** Whether a plan is about an object: one that is declared, or one on the host that could be pruned. */
export type Covers = (ref: ObjectRef, labels: Readonly<Record<string, string>> | undefined) => boolean;

/** A kind in any letter case, singular or plural. */
export function kindNamed(word: string): ObjectRef["kind"] {
  const kinds = Object.keys(KINDS) as ObjectRef["kind"][];
  const kind = kinds.find((candidate) =>
    [candidate, `${candidate}s`].some((name) => name.toLowerCase() === word.toLowerCase()),
  );
  if (kind) return kind;
  throw new UserError(`"${word}" is not a kind.${didYouMean(word, kinds) || ` The kinds are ${kinds.join(", ")}.`}`);
}

function matcher(entry: string): (ref: ObjectRef) => boolean {
  const [word = "", ...rest] = entry.split("/");
  const kind = kindNamed(word);
  const name = rest.join("/");
  return (ref) => ref.kind === kind && (rest.length === 0 || ref.name === name || `${ref.pool}/${ref.name}` === name);
}

/** `mayBeUndeclared`: under --prune a selection may name what the manifests no longer have. */
export function coverage(
  { only = [], selector = {} }: Selection,
  manifests: readonly Manifest[],
  mayBeUndeclared: boolean,
): Covers {
  const matchers = only.map(matcher);
  const wanted = Object.entries(selector);
  const covers: Covers = (ref, labels) =>
    (matchers.length === 0 || matchers.some((matches) => matches(ref))) &&
    wanted.every(([key, value]) => labels?.[key] === value);
  if (mayBeUndeclared) return covers;

  const unmatched = only.find((_, index) => !manifests.some((manifest) => matchers[index]?.(refOf(manifest))));
  if (unmatched !== undefined) {
    const declared = manifests.map(({ kind, name }) => `${kind}/${name}`);
    throw new UserError(`--only ${unmatched}: the manifests declare no such object.${didYouMean(unmatched, declared)}`);
  }
  if (wanted.length > 0 && !manifests.some((manifest) => covers(refOf(manifest), manifest.labels))) {
    throw new UserError(`--selector ${wanted.map((pair) => pair.join("=")).join(",")} selects no object.`);
  }
  return covers;
}
