import type { Complain, Draft } from "../draft.ts";
import type { DiskSpec, FieldPath, VolumeSpec } from "../types.ts";

/** What a domain's own disk and a Volume have in common. */
export function checkImage(
  { from, clone, format, secret }: DiskSpec | VolumeSpec,
  at: FieldPath,
  complain: Complain,
): void {
  if (format === "luks" && secret === undefined)
    complain([...at, "format"], 'it needs "secret", which holds the passphrase.');
  if (clone && from === undefined) complain([...at, "clone"], 'it needs "from", the volume to copy.');
  if (from !== undefined && !clone && format !== undefined && !["qcow2", "qcow", "qed"].includes(format)) {
    complain(
      [...at, "format"],
      `a ${format} image cannot be an overlay. Use qcow2, or add "clone: true" for a full copy.`,
    );
  }
}

export function checkVolume({ spec, whole }: Draft<"Volume">, complain: Complain): void {
  if (whole) checkImage(spec, [], complain);
  const { source } = spec;
  if (!source) return;
  if (spec.from !== undefined) complain(["from"], 'give "source" or "from", not both.');
  if ((source.file === undefined) === (source.url === undefined)) complain(["source"], 'give either "file" or "url".');
}

export function checkSecret({ spec: { value } }: Draft<"Secret">, complain: Complain): void {
  if (value && (value.file === undefined) === (value.env === undefined))
    complain(["value"], 'give either "file" or "env".');
  // The text is not quoted, since it may be the value itself.
  if (value?.env !== undefined && !/^[a-z_]\w*$/i.test(value.env))
    complain(["value", "env"], "it takes the name of a variable, such as DISK_KEY.");
}
