import * as libvirt from "../../libvirt/index.ts";
import { cpumapLength, type Domain, fromCpumap, objects, vir } from "../../libvirt/index.ts";
import { asLines, fixed } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { findAll, valueAt } from "../../xml/tree.ts";
import { cpuRanges } from "../frame/cpu-lists.ts";
import { command, domain, flag, impact, type Result, result, single } from "../frame/index.ts";

const CONFIG = libvirt.VIR_DOMAIN_AFFECT_CONFIG;
const LIVE = libvirt.VIR_DOMAIN_AFFECT_LIVE;
const MAXIMUM = libvirt.VIR_DOMAIN_VCPU_MAXIMUM;

async function allCounts(owner: Domain): Promise<Result> {
  const config = await objects.domain.isPersistent(owner);
  const live = await objects.domain.isActive(owner);
  const counts = async (flags: number) => ({
    config: config ? await vir.virDomainGetVcpusFlags(owner, flags | CONFIG) : undefined,
    live: live ? await vir.virDomainGetVcpusFlags(owner, flags | LIVE) : undefined,
  });
  return result({ maximum: await counts(MAXIMUM), current: await counts(0) }, (data) =>
    asLines(
      Object.entries(data).flatMap(([what, byPlace]) =>
        Object.entries(byPlace)
          .filter(([, count]) => count !== undefined)
          .map(([place, count]) => `${what.padEnd(12)} ${place.padEnd(12)} ${String(count).padStart(3)}`),
      ),
    ),
  );
}

export const vcpucount = command({
  name: "vcpucount",
  summary: "Print how many virtual CPUs a domain has, and can have",
  options: {
    domain: domain(),
    maximum: flag("print only the most that it can have", MAXIMUM),
    active: flag("print only how many it has"),
    ...impact,
    // On its own, --current is also the old spelling of --active, and so may come with --live or --config.
    current: { ...impact.current, excludes: [] },
    guest: flag("ask the guest's agent", libvirt.VIR_DOMAIN_VCPU_GUEST),
  },
  exclusive: [
    ["live", "config"],
    ["active", "maximum"],
    ["guest", "config"],
  ],
  async run({ domain, maximum, active, current }, { flags }) {
    if (current && (maximum || active) && flags & (LIVE | CONFIG)) {
      throw new UserError("Option --current cannot come with --live or --config");
    }
    if (!flags && !active && !current) return allCounts(domain);
    return single("count", await vir.virDomainGetVcpusFlags(domain, flags));
  },
});

interface Vcpu {
  vcpu: number;
  /** These three are null while the domain is stopped. */
  cpu: number | null;
  state: string | null;
  cpuTimeNs: number | null;
  affinity: number[];
}

async function runningVcpus(owner: Domain, mapLength: number): Promise<Vcpu[]> {
  const { nrVirtCpu } = await vir.virDomainGetInfo(owner);
  const { info, cpumaps } = await vir.virDomainGetVcpus(owner, nrVirtCpu, mapLength);
  return info.map(({ number, cpu, state, cpuTime }, index) => ({
    vcpu: number,
    cpu,
    state: ["offline", "running", "blocked"][state] ?? "no state",
    cpuTimeNs: cpuTime,
    affinity: fromCpumap(cpumaps, index, mapLength),
  }));
}

async function definedVcpus(owner: Domain, mapLength: number): Promise<Vcpu[]> {
  const { domainTree } = await import("../frame/domain-xml.ts");
  const root = await domainTree(owner, libvirt.VIR_DOMAIN_XML_INACTIVE);
  const most = Number(valueAt(root, "vcpu"));
  const listed = findAll(root, "vcpus/vcpu");
  const enabled = listed.length
    ? listed.filter(({ attrs }) => attrs.enabled === "yes").map(({ attrs }) => Number(attrs.id))
    : Array.from({ length: Number(valueAt(root, "vcpu/@current") ?? most) }, (_, id) => id);
  const { cpumaps } = await vir.virDomainGetVcpuPinInfo(owner, most, mapLength, CONFIG);
  return enabled.map((vcpu) => ({
    vcpu,
    cpu: null,
    state: null,
    cpuTimeNs: null,
    affinity: fromCpumap(cpumaps, vcpu, mapLength),
  }));
}

function vcpuText({ vcpu, cpu, state, cpuTimeNs, affinity }: Vcpu, hostCpus: number, pretty: boolean): string {
  const marks = Array.from({ length: hostCpus }, (_, each) => (affinity.includes(each) ? "y" : "-")).join("");
  const fields = [
    ["VCPU:", vcpu],
    ["CPU:", cpu ?? "N/A"],
    ["State:", state ?? "N/A"],
    cpuTimeNs === null ? ["CPU time", "N/A"] : cpuTimeNs > 0 && ["CPU time:", `${fixed(cpuTimeNs / 1e9, 1)}s`],
    ["CPU Affinity:", pretty ? `${cpuRanges(affinity)} (out of ${hostCpus})` : marks],
  ];
  return asLines(fields.flatMap((field) => (field ? `${String(field[0]).padEnd(15)} ${field[1]}` : [])));
}

export const vcpuinfo = command({
  name: "vcpuinfo",
  summary: "Print where each virtual CPU runs, and may run",
  options: { domain: domain(), pretty: flag("print affinities as ranges") },
  async run({ domain, pretty }) {
    const { result: hostCpus } = await vir.virNodeGetCPUMap(domain.connection);
    const read = (await objects.domain.isActive(domain)) ? runningVcpus : definedVcpus;
    return result(await read(domain, cpumapLength(hostCpus)), (vcpus) =>
      vcpus.map((vcpu) => vcpuText(vcpu, hostCpus, pretty)).join("\n"),
    );
  },
});
