import type { VolumeSourceSpec } from "../../manifest/types.ts";

export function withoutLogin(url: string): URL {
  return Object.assign(new URL(url), { username: "", password: "", hash: "" });
}

/** A source as plans and errors show it: a login or a query may be a secret. */
export function describeSource({ file, url = "" }: VolumeSourceSpec): string {
  return file ?? withoutLogin(url).href.replace(/\?.*/, "?…");
}
