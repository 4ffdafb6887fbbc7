import { setTimeout as sleep } from "node:timers/promises";
import * as libvirt from "../../libvirt/index.ts";
import { type Connection, fromCpumap, vir } from "../../libvirt/index.ts";
import { asLines, fixed } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { cpuRanges } from "../frame/cpu-lists.ts";
import {
  action,
  choice,
  command,
  flag,
  info,
  int,
  KiB,
  long,
  paramsResult,
  paramText,
  required,
  result,
  single,
  withDefault,
} from "../frame/index.ts";

export const hostname = command({
  name: "hostname",
  summary: "Print the host's name",
  options: {},
  run: async (_, { connect }) => single("hostname", await vir.virConnectGetHostname(await connect())),
});

export const uri = command({
  name: "uri",
  summary: "Print the connection's URI",
  options: {},
  run: async (_, { connect }) => single("uri", await vir.virConnectGetURI(await connect())),
});

export const nodeinfo = command({
  name: "nodeinfo",
  summary: "Print the host's processors and memory",
  options: {},
  async run(_, { connect }) {
    const node = await vir.virNodeGetInfo(await connect());
    const fields = (data: typeof node) => ({
      "CPU model": data.model,
      "CPU(s)": data.cpus,
      "CPU frequency": data.mhz ? `${data.mhz} MHz` : undefined,
      "CPU socket(s)": data.sockets,
      "Core(s) per socket": data.cores,
      "Thread(s) per core": data.threads,
      "NUMA cell(s)": data.nodes,
      "Memory size": `${data.memory / KiB} KiB`,
    });
    return info({ ...node, memory: node.memory * KiB }, fields, 20);
  },
});

export const nodecpumap = command({
  name: "nodecpumap",
  summary: "Print which of the host's CPUs are online",
  options: { pretty: flag("print ranges of CPU numbers") },
  async run({ pretty }, { connect }) {
    const map = await vir.virNodeGetCPUMap(await connect());
    return info({ present: map.result, online: fromCpumap(map.cpumap) }, ({ present, online }) => ({
      "CPUs present": present,
      "CPUs online": online.length,
      "CPU map": pretty
        ? cpuRanges(online)
        : Array.from({ length: present }, (_, cpu) => (online.includes(cpu) ? "y" : "-")).join(""),
    }));
  },
});

/** virsh's names for libvirt's fields, in its order. */
const cpuTimeNames = { user: "user", kernel: "system", idle: "idle", iowait: "iowait", intr: "intr" };

async function cpuTimes(connection: Connection, cpu: number): Promise<Map<string, number>> {
  const stats = await vir.virNodeGetCPUStats(connection, cpu);
  return new Map(
    Object.entries(cpuTimeNames).flatMap(([field, name]) =>
      stats.filter((stat) => stat.field === field).map(({ value }) => [name, value] as const),
    ),
  );
}

export const nodecpustats = command({
  name: "nodecpustats",
  summary: "Print where the host's CPU time went, in nanoseconds",
  options: {
    cpu: withDefault(int("only this CPU"), libvirt.VIR_NODE_CPU_STATS_ALL_CPUS),
    percent: flag("watch for one second, and print shares"),
  },
  async run({ cpu, percent }, { connect }) {
    const connection = await connect();
    const before = await cpuTimes(connection, cpu);
    const rows = (values: Record<string, number>, show: (value: number) => string): string =>
      asLines(Object.entries(values).map(([name, value]) => `${`${name}:`.padEnd(15)} ${show(value)}`));
    if (!percent)
      return result(Object.fromEntries(before), (times) => rows(times, (time) => String(time).padStart(20)));

    await sleep(1000);
    const after = await cpuTimes(connection, cpu);
    const spent = (name: string): number => Number(after.get(name)) - Number(before.get(name));
    const total = [...after.keys()].reduce((sum, name) => sum + spent(name), 0);
    const shares = {
      usage: ((spent("user") + spent("system")) / total) * 100,
      ...Object.fromEntries([...after.keys()].map((name) => [name, (spent(name) / total) * 100])),
    };
    return result(shares, (data) => rows(data, (share) => `${(total ? fixed(share, 1) : "-nan").padStart(5)}%`));
  },
});

export const nodesevinfo = command({
  name: "nodesevinfo",
  summary: "Print the host's AMD SEV data",
  options: {},
  run: async (_, { connect }) =>
    paramsResult(await vir.virNodeGetSEVInfo(await connect()), (each) => `${each.name.padEnd(18)}: ${paramText(each)}`),
});

export const nodesuspend = action({
  name: "nodesuspend",
  summary: "Put the host to sleep for a while",
  options: {
    target: required(
      choice("where its state is kept: mem, disk or hybrid", {
        mem: libvirt.VIR_NODE_SUSPEND_TARGET_MEM,
        disk: libvirt.VIR_NODE_SUSPEND_TARGET_DISK,
        hybrid: libvirt.VIR_NODE_SUSPEND_TARGET_HYBRID,
      }),
    ),
    duration: required(long("seconds until it wakes; 60 or more")),
  },
  async perform({ target, duration }, { connect }) {
    if (duration < 0) throw new UserError("the duration cannot be negative");
    await vir.virNodeSuspendForDuration(await connect(), target, duration);
  },
});
