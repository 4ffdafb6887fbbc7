import * as libvirt from "../../libvirt/index.ts";
import { type ParamValue, type TypedParam, vir } from "../../libvirt/index.ts";
import {
  action,
  choice,
  domain,
  impact,
  int,
  KiB,
  type Option,
  param,
  parsed,
  parseScaled,
  required,
  text,
  toKiB,
  tunable,
  withDefault,
} from "../frame/index.ts";

const UNLIMITED = BigInt(libvirt.VIR_DOMAIN_MEMORY_PARAM_UNLIMITED);

const isUnlimited = (value: ParamValue): boolean => BigInt(value) >= UNLIMITED;

function memoryLimit(name: string, description: string): Option<TypedParam | undefined> {
  const parse = (word: string, site: { name: string }): bigint =>
    /^-0*[1-9]/.test(word) ? UNLIMITED : toKiB(parseScaled(word, site.name, KiB, 2n ** 63n - 1n));
  return param(name, "ullong", parsed(description, parse, { placeholder: "number" }));
}

export const memtune = tunable({
  name: "memtune",
  summary: "Show or set the limits on the host memory that a domain uses",
  description: "A bare number counts in KiB, and -1 removes a limit.",
  options: {
    domain: domain(),
    "hard-limit": memoryLimit(libvirt.VIR_DOMAIN_MEMORY_HARD_LIMIT, "the most that it may use"),
    "soft-limit": memoryLimit(libvirt.VIR_DOMAIN_MEMORY_SOFT_LIMIT, "the most while the host is short of memory"),
    "swap-hard-limit": memoryLimit(libvirt.VIR_DOMAIN_MEMORY_SWAP_HARD_LIMIT, "the most in memory and swap together"),
    "min-guarantee": memoryLimit(libvirt.VIR_DOMAIN_MEMORY_MIN_GUARANTEE, "what it always gets"),
    ...impact,
  },
  get: ({ domain }, { flags }) => vir.virDomainGetMemoryParameters(domain, flags),
  set: (params, { domain }, { flags }) => vir.virDomainSetMemoryParameters(domain, params, flags),
  line: ({ name, value }) => `${name.padEnd(15)}: ${isUnlimited(value) ? "unlimited" : value}`,
  jsonValue: ({ value }) => (isUnlimited(value) ? null : BigInt(value) * BigInt(KiB)),
});

/** In the order of libvirt's numbers. */
const NUMA_MODES = ["strict", "preferred", "interleave", "restrictive"];

const modeName = required(choice("how strictly memory comes from those nodes, by name or number", NUMA_MODES));

const numaMode: Option<number | undefined> = {
  ...modeName,
  required: false,
  absent: undefined,
  read: async ([word = ""], site) =>
    NUMA_MODES.indexOf(await modeName.read([(/^\d+$/.test(word) && NUMA_MODES[Number(word)]) || word], site)),
};

const numaValue = ({ name, value }: TypedParam): ParamValue =>
  name === libvirt.VIR_DOMAIN_NUMA_MODE ? (NUMA_MODES[Number(value)] ?? value) : value;

export const numatune = tunable({
  name: "numatune",
  summary: "Show or set the host's NUMA nodes that a domain's memory comes from",
  options: {
    domain: domain(),
    mode: param(libvirt.VIR_DOMAIN_NUMA_MODE, "int", numaMode),
    nodeset: param(libvirt.VIR_DOMAIN_NUMA_NODESET, "string", text("the nodes, such as 0-3,^2")),
    ...impact,
  },
  get: ({ domain }, { flags }) => vir.virDomainGetNumaParameters(domain, flags),
  set: (params, { domain }, { flags }) => vir.virDomainSetNumaParameters(domain, params, flags),
  line: (each) => `${each.name.padEnd(15)}: ${numaValue(each)}`,
  jsonValue: numaValue,
});

export const domdirtyrateCalc = action({
  name: "domdirtyrate-calc",
  summary: "Start measuring how fast a guest changes its memory",
  description: "domstats --dirtyrate shows the outcome.",
  options: {
    domain: domain({ state: "active" }),
    seconds: withDefault(int("how long to measure, by default 1"), 1),
    mode: choice("how to measure", {
      "page-sampling": libvirt.VIR_DOMAIN_DIRTYRATE_MODE_PAGE_SAMPLING,
      "dirty-bitmap": libvirt.VIR_DOMAIN_DIRTYRATE_MODE_DIRTY_BITMAP,
      "dirty-ring": libvirt.VIR_DOMAIN_DIRTYRATE_MODE_DIRTY_RING,
    }),
  },
  perform: ({ domain, seconds, mode }) => vir.virDomainStartDirtyRateCalc(domain, seconds, mode),
  message: () => "Start to calculate domain's memory dirty rate successfully.",
});
