import type { Wanted } from "../xml/rules.ts";
import { type Element, editAll, element } from "../xml/tree.ts";
import { type Comparison, compare, type Dialect, fieldPath, fingerprint } from "./comparison.ts";
import type { Mark } from "./mark.ts";

/** The paths of the lists that a desired tree declares whole, such as "devices/disk". */
export function wholeListsOf(wanted: Wanted): string[] {
  const paths = new Set<string>();
  const visit = ({ complete, children }: Wanted, prefix: string): void => {
    if (complete) for (const name of complete) paths.add(prefix + name);
    for (const child of children) visit(child, `${prefix}${child.name}/`);
  };
  visit(wanted, "");
  return [...paths];
}

function withWholeList(tree: Wanted, path: string): Wanted {
  const [step = "", ...rest] = path.split("/");
  if (rest.length === 0) return { ...tree, complete: [...(tree.complete ?? []), step] };
  const parent = tree.children.some(({ name }) => name === step)
    ? tree
    : { ...tree, children: [...tree.children, element(step)] };
  return editAll(parent, step, (child) => withWholeList(child, rest.join("/")));
}

/** The fields in which a definition differs from what its mark recorded, by fingerprint. It needs no manifest. */
export function driftFrom(
  { applied, enforced, names }: Mark,
  definition: Element,
  dialect: Dialect,
): Map<string, string> {
  if (!applied) return new Map();
  const wanted = (enforced?.lists ?? []).reduce(withWholeList, applied as Wanted);
  const comparison: Comparison = { dialect, wanted, ignore: enforced?.ignore ?? [], names };
  const { differences } = compare(comparison, undefined, definition);
  return new Map(
    differences.map((difference) => [fingerprint(difference, dialect), fieldPath(difference, comparison)]),
  );
}
