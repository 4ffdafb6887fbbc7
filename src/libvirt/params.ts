/** In the order of libvirt's type numbers, which start at 1. */
export const PARAM_TYPES = ["int", "uint", "llong", "ullong", "double", "boolean", "string"] as const;

export type ParamType = (typeof PARAM_TYPES)[number];

/** An integer is a bigint only where a number would lose digits. */
export type ParamValue = number | bigint | boolean | string;

export interface TypedParam {
  name: string;
  type: ParamType;
  value: ParamValue;
}

/** Parameters from `[name, type, value]` rows, leaving out those whose value is undefined. */
export function typedParams(...rows: [string, ParamType, ParamValue | undefined][]): TypedParam[] {
  return rows.flatMap(([name, type, value]) => (value === undefined ? [] : [{ name, type, value }]));
}

export function paramValues(params: readonly TypedParam[]): Record<string, ParamValue> {
  return Object.fromEntries(params.map(({ name, value }) => [name, value]));
}
