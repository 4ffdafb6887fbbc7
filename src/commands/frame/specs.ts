// Option values of the form `vda,key=value,key=value`.
import { UserError } from "../../util/errors.ts";

/** The parts between commas, where a doubled comma stands for itself. */
export function splitSpec(spec: string): string[] {
  return spec
    .replaceAll(",,", "\0")
    .split(",")
    .map((part) => part.replaceAll("\0", ","));
}

export function readSettings(parts: string[], keys: string[], option: string): Partial<Record<string, string>> {
  const settings: Partial<Record<string, string>> = {};
  for (const part of parts) {
    const key = keys.find((each) => part.startsWith(`${each}=`));
    if (!key) throw new UserError(`Invalid part '${part}' in --${option}. Use ${keys.join("=, ")}=.`);
    if (key in settings) throw new UserError(`${key}= is given twice in --${option}`);
    settings[key] = part.slice(key.length + 1);
  }
  return settings;
}
