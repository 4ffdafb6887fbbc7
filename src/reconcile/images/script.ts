import type { Operation } from "../../kinds/operations.ts";
import { withoutLogin } from "../../kinds/volume/describe-source.ts";
import { imageMarker, partialMarker } from "../../kinds/volume/markers.ts";
import type { VolumeSourceSpec } from "../../manifest/types.ts";
import { scriptWord } from "../../util/quote.ts";

/** A step that takes several commands. Each is a line of shell, or an operation to spell. */
export type Recipe = (string | Operation)[];

const line = (...words: (string | number)[]): string => words.map((word) => scriptWord(String(word))).join(" ");

function fetchLines(source: VolumeSourceSpec): string[] {
  const { file, url = "" } = source;
  const path = file === undefined ? '"$work/download"' : scriptWord(file);
  const curl = "curl --fail --silent --show-error --location --globoff --netrc-optional --output";
  return [
    ...(file === undefined ? [`${curl} ${path} ${scriptWord(withoutLogin(url).href)}`] : []),
    ...(["sha256", "sha512"] as const).flatMap((algorithm) => {
      const sum = source[algorithm]?.toLowerCase();
      return sum === undefined ? [] : `check_sum ${algorithm}sum ${path} ${sum}`;
    }),
    `unpack_image ${path}`,
  ];
}

/** Leaves the same markers as apply does, so that either can carry on from the other. */
function filling(
  { pool, name, size }: Operation<"uploadImage" | "cloneVolume">,
  before: Recipe,
  fill: Recipe,
  record?: string,
): Recipe {
  const claim = partialMarker(name, "script");
  return [
    `if ! ${line("is_whole", pool, name)}; then`,
    ...before,
    line("begin_volume", pool, name, claim),
    ...fill,
    ...(size === undefined ? [] : [line("grow_volume", pool, name, size)]),
    ...(record === undefined ? [] : [{ type: "createMarker", pool, name: record } as const]),
    { type: "deleteMarker", pool, name: claim },
    "fi",
  ];
}

export function uploadRecipe(operation: Operation<"uploadImage">): Recipe {
  const { pool, name, xml, source, record, grows } = operation;
  const fill: Recipe = [
    { type: "createVolume", pool, name, xml },
    `${line("virsh", "vol-upload", "--pool", pool, ...(grows ? ["--sparse"] : []), "--", name)} "$image"`,
    line("virsh", "pool-refresh", "--pool", pool),
  ];
  return filling(operation, fetchLines(source), fill, imageMarker(name, record));
}

export function cloneRecipe(operation: Operation<"cloneVolume">, command: string): Recipe {
  return filling(operation, [], [command]);
}
