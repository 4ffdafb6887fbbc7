import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import {
  action,
  commaSeparated,
  domain,
  flag,
  fromDomainXml,
  impact,
  KiB,
  required,
  scaled,
  text,
  toKiB,
  uint,
} from "../frame/index.ts";

const size = required(scaled("the amount, in KiB unless it has a suffix such as G", KiB));

export const setmem = action({
  name: "setmem",
  summary: "Change how much memory a domain has, up to its maximum",
  options: { domain: domain(), size, ...impact },
  spellings: { kilobytes: "size" },
  // With no flag at all this means the running domain, and so fails on a stopped one.
  perform: ({ domain, size, current }, { flags }) =>
    vir.virDomainSetMemoryFlags(domain, toKiB(size), flags || current ? flags : libvirt.VIR_DOMAIN_AFFECT_LIVE),
});

export const setmaxmem = action({
  name: "setmaxmem",
  summary: "Change the most memory that a domain can be given",
  options: { domain: domain(), size, ...impact },
  spellings: { kilobytes: "size" },
  perform: ({ domain, size }, { flags }) =>
    vir.virDomainSetMemoryFlags(domain, toKiB(size), flags | libvirt.VIR_DOMAIN_MEM_MAXIMUM),
});

export const setvcpus = action({
  name: "setvcpus",
  summary: "Change how many virtual CPUs a domain has",
  options: {
    domain: domain(),
    count: required(uint("the number of virtual CPUs")),
    maximum: flag("change the most that it can be given, from its next boot", libvirt.VIR_DOMAIN_VCPU_MAXIMUM),
    ...impact,
    guest: flag("have the guest's agent turn CPUs on or off instead", libvirt.VIR_DOMAIN_VCPU_GUEST),
    hotpluggable: flag("let the added CPUs be unplugged later", libvirt.VIR_DOMAIN_VCPU_HOTPLUGGABLE),
  },
  exclusive: [["guest", "config"]],
  requires: { maximum: ["config"] },
  async perform({ domain, count, current }, { flags }) {
    if (count === 0) throw new UserError("A domain needs at least one virtual CPU");
    return flags || current ? vir.virDomainSetVcpusFlags(domain, count, flags) : vir.virDomainSetVcpus(domain, count);
  },
});

export const setvcpu = action({
  name: "setvcpu",
  summary: "Plug or unplug particular virtual CPUs",
  options: {
    domain: domain(),
    vcpulist: required(
      text("their numbers, such as 2-3,5", { complete: commaSeparated(fromDomainXml("vcpus/vcpu", "@id")) }),
    ),
    enable: flag("plug them in"),
    disable: flag("unplug them"),
    ...impact,
  },
  exclusive: [["enable", "disable"]],
  oneOf: [["enable", "disable"]],
  perform: ({ domain, vcpulist, enable }, { flags }) => vir.virDomainSetVcpu(domain, vcpulist, Number(enable), flags),
});
