/** Ascending CPU numbers in libvirt's notation: `0-3,8`. */
export function cpuRanges(cpus: readonly number[]): string {
  const starts = cpus.filter((cpu, index) => cpus[index - 1] !== cpu - 1);
  const ends = cpus.filter((cpu, index) => cpus[index + 1] !== cpu + 1);
  return starts.map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`)).join(",");
}
