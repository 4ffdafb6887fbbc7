// What snapshots and checkpoints share. Each is a moment in a domain's life, in a tree of such moments.
import { localTimeWithZone } from "../../ui/time.ts";
import { formatTree } from "../../ui/tree.ts";
import { UserError } from "../../util/errors.ts";
import { type Element, valueAt } from "../../xml/tree.ts";
import { byName, type Columns, flag, lines, type Option, type Result, result, rowsOf, table } from "./index.ts";

export interface Moment {
  name: string;
  parent: string | null;
  description: string | null;
  creationTime: number;
}

export function momentOf({ name }: { name: string }, root: Element): Moment {
  return {
    name,
    parent: valueAt(root, "parent/name") ?? null,
    description: valueAt(root, "description") ?? null,
    creationTime: Number(valueAt(root, "creationTime")),
  };
}

export function parentOf(noun: string, { name, parent }: Moment): Result {
  if (parent === null) throw new UserError(`${noun} '${name}' has no parent`);
  return result({ parent }, () => parent);
}

/** The options that choose how a list is shown. */
export const listing = {
  parent: flag("add a column with each one's parent", undefined, { excludes: ["roots", "tree"] }),
  tree: flag("draw them as a tree", undefined, { excludes: ["name"] }),
  name: flag("print only the names"),
};

export const topological = (bit: number): Option<boolean> =>
  flag("put parents before their children, and do not sort by name", bit);

/** A filter would leave gaps in a tree. */
export function filterOf(plural: string): (which: string, bit: number) => Option<boolean> {
  return (which, bit) => flag(`only ${plural} ${which}`, bit, { excludes: ["tree"] });
}

interface Found<Item, Row> {
  found: Item[];
  /** The one whose children or descendants were found, which is the root of their tree. */
  from: Item | undefined;
  describe(item: Item): Promise<Row>;
  /** Shown after the name and the time. */
  columns?: Columns<Row>;
}

export async function listMoments<Item extends { name: string }, Row extends Moment>(
  args: Record<keyof typeof listing | "topological", boolean>,
  { found, from, describe, columns }: Found<Item, Row>,
): Promise<Result> {
  const items = from && args.tree ? [from, ...found] : found;
  const rows = await rowsOf(args.topological ? items : items.toSorted(byName), describe);
  if (args.tree) return result(rows, formatTree);
  if (args.name) return lines(rows, (row) => row.name);
  return table(rows, {
    Name: (row) => row.name,
    "Creation Time": (row) => localTimeWithZone(row.creationTime),
    ...columns,
    Parent: args.parent && ((row) => row.parent ?? ""),
  });
}
