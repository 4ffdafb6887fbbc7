import * as libvirt from "../../libvirt/index.ts";
import { objects, paramValues, type TypedParam, vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { command, domain, done, flag, impact, int, KiB, many, optional, paramText, result } from "../frame/index.ts";
import { camelKeys } from "./keys.ts";

/** By libvirt's tag. */
const MEMORY_STATS =
  "swap_in swap_out major_fault minor_fault unused available actual rss usable last_update disk_caches hugetlb_pgalloc hugetlb_pgfail".split(
    " ",
  );

/** The memory statistics that libvirt counts in KiB. */
const IN_KIB = /^(balloon\.)?(swap_in|swap_out|unused|available|actual|rss|usable|disk_caches|current|maximum)$/;

export const dommemstat = command({
  name: "dommemstat",
  summary: "Print a guest's memory statistics, or set how often it reports them",
  options: {
    domain: domain({ state: "active" }),
    period: int("seconds between the balloon driver's reports; 0 turns them off", { named: true }),
    ...impact,
  },
  async run({ domain, period, current }, { flags }) {
    if (period !== undefined) {
      if (period < 0) throw new UserError(`Invalid --period ${period}: it cannot be negative`);
      const live = !flags && !current && (await objects.domain.isActive(domain));
      await vir.virDomainSetMemoryStatsPeriod(domain, period, live ? libvirt.VIR_DOMAIN_AFFECT_LIVE : flags);
      return done({ domain: domain.name, period });
    }
    const stats = (await vir.virDomainMemoryStats(domain, MEMORY_STATS.length)).map(
      ({ tag, val }) => [MEMORY_STATS[tag] ?? `tag_${tag}`, val] as const,
    );
    const inBytes = stats.map(([name, value]) => [name, IN_KIB.test(name) ? value * KiB : value] as const);
    return result(camelKeys(inBytes), () => asLines(stats.map((stat) => stat.join(" "))));
  },
});

/** For each option, the group of statistics that it asks for. */
const GROUPS = {
  state: [libvirt.VIR_DOMAIN_STATS_STATE, "the state and its reason"],
  "cpu-total": [libvirt.VIR_DOMAIN_STATS_CPU_TOTAL, "CPU time"],
  balloon: [libvirt.VIR_DOMAIN_STATS_BALLOON, "memory use"],
  vcpu: [libvirt.VIR_DOMAIN_STATS_VCPU, "each virtual CPU"],
  interface: [libvirt.VIR_DOMAIN_STATS_INTERFACE, "network traffic"],
  block: [libvirt.VIR_DOMAIN_STATS_BLOCK, "disk sizes and I/O"],
  perf: [libvirt.VIR_DOMAIN_STATS_PERF, "performance counters"],
  iothread: [libvirt.VIR_DOMAIN_STATS_IOTHREAD, "I/O threads"],
  memory: [libvirt.VIR_DOMAIN_STATS_MEMORY, "memory bandwidth"],
  dirtyrate: [libvirt.VIR_DOMAIN_STATS_DIRTYRATE, "how fast memory changes"],
  vm: [libvirt.VIR_DOMAIN_STATS_VM, "the hypervisor's own counters"],
} as const;

const only = (state: string, bit: number) => flag(`only ${state} domains`, bit);

const toBytes = (param: TypedParam): TypedParam =>
  IN_KIB.test(param.name) ? { ...param, value: BigInt(param.value) * BigInt(KiB) } : param;

export const domstats = command({
  name: "domstats",
  summary: "Print statistics for some domains, or for all",
  description: "With no group of statistics chosen, every group is printed.",
  options: {
    ...Object.fromEntries(Object.entries(GROUPS).map(([name, [, what]]) => [name, flag(`report ${what}`)])),
    "list-active": only("active", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_ACTIVE),
    "list-inactive": only("inactive", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_INACTIVE),
    "list-persistent": only("persistent", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_PERSISTENT),
    "list-transient": only("transient", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_TRANSIENT),
    "list-running": only("running", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_RUNNING),
    "list-paused": only("paused", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_PAUSED),
    "list-shutoff": only("shut off", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_SHUTOFF),
    "list-other": flag("only domains in any other state", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_OTHER),
    raw: flag("keep libvirt's KiB in JSON too, as the text always does"),
    enforce: flag("fail if the host lacks a chosen group", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_ENFORCE_STATS),
    backing: flag("report the images behind each disk too", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_BACKING),
    nowait: flag("skip what a busy domain cannot tell at once", libvirt.VIR_CONNECT_GET_ALL_DOMAINS_STATS_NOWAIT),
    domain: many(optional(domain())),
  },
  async run({ domain: domains, raw }, { connect, flags, invocation }) {
    const groups = Object.entries(GROUPS).reduce(
      (bits, [name, [bit]]) => (invocation.given.has(name) ? bits | bit : bits),
      0,
    );
    const records = await (domains.length > 0
      ? vir.virDomainListGetStats(domains, groups, flags)
      : vir.virConnectGetAllDomainStats(await connect(), groups, flags));
    const data = records.map(({ dom, params }) => ({
      domain: dom.name,
      stats: paramValues(raw ? params : params.map(toBytes)),
    }));
    return result(data, () =>
      records
        .map(({ dom, params }) =>
          asLines([`Domain: '${dom.name}'`, ...params.map((each) => `  ${each.name}=${paramText(each)}`)]),
        )
        .join("\n"),
    );
  },
});
