import type { Option } from "./command.ts";
import { flag } from "./options.ts";

/** `--inactive` and `--all`, for a list that shows active objects unless told otherwise. */
export function activityOptions(plural: string): Record<"inactive" | "all", Option<boolean>> {
  return { inactive: flag(`list inactive ${plural} instead`), all: flag(`list active and inactive ${plural}`) };
}

/** The listing flags that `activityOptions` ask for. */
export function activityFlags(args: { inactive: boolean; all: boolean }, active: number, inactive: number): number {
  if (args.all) return active | inactive;
  return args.inactive ? inactive : active;
}

/** virsh's order of names: by byte, with ASCII capitals counted as small letters. */
export function byName(a: { name: string }, b: { name: string }): number {
  const [first, second] = [folded(a.name), folded(b.name)];
  return first < second ? -1 : Number(first > second);
}

function folded(name: string): string {
  return name.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase());
}
