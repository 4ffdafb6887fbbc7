import * as libvirt from "../../libvirt/index.ts";
import { fromCpumap, vir } from "../../libvirt/index.ts";
import { cpuRanges } from "../frame/cpu-lists.ts";
import {
  action,
  bounded,
  type Completer,
  command,
  domain,
  givenParams,
  impact,
  int,
  param,
  required,
  tableOr,
  uint,
  ulong,
} from "../frame/index.ts";
import { cpulist } from "./host-cpus.ts";

const threadIds: Completer = async (site) =>
  (await vir.virDomainGetIOThreadInfo(await domain.givenAs("domain", site))).map((each) => String(each.iothread_id));

const thread = required(bounded("the I/O thread's id", 1, { complete: threadIds }));

export const iothreadinfo = command({
  name: "iothreadinfo",
  summary: "List a domain's I/O threads and the host's CPUs that they may run on",
  options: { domain: domain(), ...impact },
  async run({ domain }, { flags }) {
    const threads = await vir.virDomainGetIOThreadInfo(domain, flags);
    const rows = threads.map(({ iothread_id, cpumap }) => ({ id: iothread_id, affinity: fromCpumap(cpumap) }));
    return tableOr("No IOThreads found for the domain", rows, {
      "IOThread ID": (row) => row.id,
      "CPU Affinity": (row) => cpuRanges(row.affinity),
    });
  },
});

export const iothreadpin = action({
  name: "iothreadpin",
  summary: "Set the host's CPUs that an I/O thread may run on",
  options: { domain: domain(), iothread: thread, cpulist: required(cpulist), ...impact },
  perform: ({ domain, iothread, cpulist }, { flags }) => vir.virDomainPinIOThread(domain, iothread, cpulist, flags),
});

export const iothreadadd = action({
  name: "iothreadadd",
  summary: "Add an I/O thread to a domain",
  options: { domain: domain(), id: required(bounded("the new thread's id", 1)), ...impact },
  perform: ({ domain, id }, { flags }) => vir.virDomainAddIOThread(domain, id, flags),
});

export const iothreaddel = action({
  name: "iothreaddel",
  summary: "Remove an I/O thread from a domain",
  options: { domain: domain(), id: thread, ...impact },
  perform: ({ domain, id }, { flags }) => vir.virDomainDelIOThread(domain, id, flags),
});

const settings = {
  "poll-max-ns": param(libvirt.VIR_DOMAIN_IOTHREAD_POLL_MAX_NS, "ullong", ulong("the most nanoseconds to poll for")),
  "poll-grow": param(libvirt.VIR_DOMAIN_IOTHREAD_POLL_GROW, "uint", uint("the factor by which polling lengthens")),
  "poll-shrink": param(libvirt.VIR_DOMAIN_IOTHREAD_POLL_SHRINK, "uint", uint("the divisor by which polling shortens")),
  "thread-pool-min": param(
    libvirt.VIR_DOMAIN_IOTHREAD_THREAD_POOL_MIN,
    "int",
    int("the fewest workers, or -1 to unset"),
  ),
  "thread-pool-max": param(libvirt.VIR_DOMAIN_IOTHREAD_THREAD_POOL_MAX, "int", int("the most workers, or -1 to unset")),
};

export const iothreadset = action({
  name: "iothreadset",
  summary: "Set how an I/O thread polls, and how many workers it has",
  options: { domain: domain(), id: thread, ...settings, ...impact },
  oneOf: [Object.keys(settings) as (keyof typeof settings)[]],
  perform: (args, { flags }) => vir.virDomainSetIOThreadParams(args.domain, args.id, givenParams(args), flags),
});
