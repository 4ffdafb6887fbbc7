import type { Complain } from "../draft.ts";
import { fieldName } from "../report.ts";
import type { FieldPath } from "../types.ts";

/** Complains about each item of a list whose `field` has the value of an earlier one's. */
export function requireUnique<Item>(
  items: readonly Item[] | undefined,
  path: FieldPath,
  field: keyof Item & string,
  complain: Complain,
): void {
  if (!items || items.length < 2) return;
  const firsts = new Map<unknown, number>();
  items.forEach((item, index) => {
    const value = item[field];
    if (value === undefined) return;
    const first = firsts.get(value);
    if (first === undefined) firsts.set(value, index);
    else complain([...path, index, field], `duplicate ${field} "${value}": ${fieldName([...path, first])} has it too.`);
  });
}
