import { descendants, type Element } from "../../xml/tree.ts";
import { keyOf } from "../change.ts";
import type { World } from "../kind.ts";

/** Whether there will be such a filter. A hypervisor without filters is not asked. */
export function hasFilter(name: string, world: World): boolean {
  const { filters } = world.host;
  const key = keyOf({ kind: "NetworkFilter", name });
  return !filters || (!world.leaving.has(key) && (filters.has(name) || world.selected.has(key)));
}

/** The filters that a filter includes, or that a domain's interfaces have. */
export function filtersIn(definition: Element): string[] {
  return [...descendants(definition)].flatMap(({ name, attrs }) => (name === "filterref" ? (attrs.filter ?? []) : []));
}
