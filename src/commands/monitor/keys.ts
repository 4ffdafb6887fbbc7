/** Counters for JSON: `rx_bytes` becomes `rxBytes`. */
export function camelKeys<Value>(entries: readonly (readonly [string, Value])[]): Record<string, Value> {
  const camel = (name: string) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(entries.map(([name, value]) => [camel(name), value]));
}
