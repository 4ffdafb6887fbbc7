import {
  cpumapLength,
  type Domain,
  fromCpumap,
  VIR_DOMAIN_AFFECT_LIVE,
  VIR_DOMAIN_VCPU_MAXIMUM,
  vir,
} from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { cpuRanges } from "../frame/cpu-lists.ts";
import { type Completer, command, domain, done, impact, result, table, uint } from "../frame/index.ts";
import { cpulist, hostCpuCount, numbersBelow } from "./host-cpus.ts";

const vcpuCount = (owner: Domain, flags = 0): Promise<number> =>
  vir.virDomainGetVcpusFlags(owner, flags | VIR_DOMAIN_VCPU_MAXIMUM);

const vcpuNumbers: Completer = async (site) =>
  numbersBelow(await vcpuCount(await domain.givenAs("domain", site))).map(String);

export const vcpupin = command({
  name: "vcpupin",
  summary: "Show or set the host's CPUs that each vCPU may run on",
  options: { domain: domain(), vcpu: uint("the vCPU's number", { complete: vcpuNumbers }), cpulist, ...impact },
  requires: { cpulist: ["vcpu"] },
  async run({ domain, vcpu, cpulist, current }, { flags }) {
    if (cpulist && vcpu !== undefined) {
      await (current || flags
        ? vir.virDomainPinVcpuFlags(domain, vcpu, cpulist, flags)
        : vir.virDomainPinVcpu(domain, vcpu, cpulist));
      return done({ domain: domain.name, vcpu, affinity: fromCpumap(cpulist) });
    }
    const count = await vcpuCount(domain, flags);
    if (vcpu !== undefined && vcpu >= count) throw new UserError(`There is no vCPU ${vcpu}: the last is ${count - 1}`);
    const length = cpumapLength(await hostCpuCount(domain.connection));
    const { result: found, cpumaps } = await vir.virDomainGetVcpuPinInfo(domain, count, length, flags);
    const rows = (vcpu === undefined ? numbersBelow(found) : [vcpu]).map((each) => ({
      vcpu: each,
      affinity: fromCpumap(cpumaps, each, length),
    }));
    return table(rows, { VCPU: (row) => row.vcpu, "CPU Affinity": (row) => cpuRanges(row.affinity) });
  },
});

export const emulatorpin = command({
  name: "emulatorpin",
  summary: "Show or set the host's CPUs that a domain's emulator may run on",
  options: { domain: domain(), cpulist, ...impact },
  async run({ domain, cpulist, current }, { flags }) {
    if (cpulist) {
      await vir.virDomainPinEmulator(domain, cpulist, current || flags ? flags : VIR_DOMAIN_AFFECT_LIVE);
      return done({ domain: domain.name, affinity: fromCpumap(cpulist) });
    }
    const length = cpumapLength(await hostCpuCount(domain.connection));
    const affinity = fromCpumap(await vir.virDomainGetEmulatorPinInfo(domain, length, flags));
    const heading = `emulator: CPU Affinity\n${"-".repeat(34)}\n       *: `;
    return result({ affinity }, (_, { quiet }) => `${quiet ? "" : heading}${cpuRanges(affinity)}\n`);
  },
});
