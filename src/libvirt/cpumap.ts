/** The bytes that a map of `cpuCount` CPUs takes: libvirt's `maplen`. */
export const cpumapLength = (cpuCount: number): number => Math.ceil(cpuCount / 8);

/** The bitmap in which the given CPU numbers are set. */
export function toCpumap(cpus: readonly number[]): Uint8Array {
  const map = new Uint8Array(cpumapLength(cpus.reduce((highest, cpu) => Math.max(highest, cpu), 0) + 1));
  for (const cpu of cpus) map[cpu >> 3] = (map[cpu >> 3] ?? 0) | (1 << (cpu & 7));
  return map;
}

/** The CPU numbers set in a map, or in the one at `index` of several that are `length` bytes each. */
export function fromCpumap(maps: Uint8Array, index = 0, length = maps.length): number[] {
  const map = maps.subarray(index * length, (index + 1) * length);
  const cpus = Array.from({ length: map.length * 8 }, (_, cpu) => cpu);
  return cpus.filter((cpu) => (map[cpu >> 3] ?? 0) & (1 << (cpu & 7)));
}
