import { type Connection, toCpumap, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { commaSeparated, type Option, parsed, type Site } from "../frame/index.ts";

export async function hostCpuCount(host: Connection): Promise<number> {
  return (await vir.virNodeGetCPUMap(host)).result;
}

export const numbersBelow = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Reads `0-3,^2,8`, in which `^` takes a CPU out again, or `r` for all. */
export function cpusIn(list: string, count: number): number[] {
  if (list === "r") return numbersBelow(count);
  const cpus = new Set<number>();
  const invalid = new UserError(`Invalid cpulist '${list}'. Use numbers and ranges, such as 0-3,^2,8.`);
  for (const part of list.replace(/,\s*$/, "").split(",")) {
    const [, dropped, first, last = first] = /^\s*(?:\^(\d+)|(\d+)\s*(?:-\s*(\d+))?)\s*$/.exec(part) ?? [];
    if (dropped) cpus.delete(Number(dropped));
    else if (!first || Number(last) < Number(first)) throw invalid;
    else if (Number(last) >= count) throw new UserError(`The host has no CPU ${last}: its last is ${count - 1}`);
    else for (let cpu = Number(first); cpu <= Number(last); cpu++) cpus.add(cpu);
  }
  if (cpus.size === 0) throw invalid;
  return [...cpus];
}

const countAt = async ({ context }: Site): Promise<number> => hostCpuCount(await context.connect());

/** The argument is libvirt's bitmap. */
export const cpulist: Option<Uint8Array | undefined> = parsed(
  "the host's CPUs to run on, such as 0-3,^2, or r for all",
  async (list, site) => toCpumap(cpusIn(list, await countAt(site))),
  { complete: commaSeparated(async (site) => numbersBelow(await countAt(site)).map(String)) },
);
