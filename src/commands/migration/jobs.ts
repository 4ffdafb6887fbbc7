import * as libvirt from "../../libvirt/index.ts";
import { paramValues, vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { action, command, domain, flag, rawParamText, result } from "../frame/index.ts";
import { jobLines } from "./job-text.ts";

// Both in the order of libvirt's numbers.
const TYPES = ["None", "Bounded", "Unbounded", "Completed", "Failed", "Cancelled"];
const OPERATIONS = [
  "Unknown",
  "Start",
  "Save",
  "Restore",
  "Incoming migration",
  "Outgoing migration",
  "Snapshot",
  "Snapshot revert",
  "Dump",
  "Backup",
  "Snapshot delete",
];

export const domjobinfo = command({
  name: "domjobinfo",
  summary: "Show the progress of a domain's migration, save, dump or backup",
  options: {
    domain: domain({ state: "active" }),
    completed: flag("show the last job that ended, which libvirt then forgets", libvirt.VIR_DOMAIN_JOB_STATS_COMPLETED),
    "keep-completed": flag("let libvirt remember that job", libvirt.VIR_DOMAIN_JOB_STATS_KEEP_COMPLETED),
    anystats: flag("show the statistics of a failed or cancelled job too"),
    rawstats: flag("show the fields as libvirt gives them"),
  },
  requires: { "keep-completed": ["completed"] },
  async run(args, { flags }) {
    const { type: code, params } = await vir.virDomainGetJobStats(args.domain, flags);
    const values = paramValues(params);
    if (args.rawstats) {
      const fields = params.map((each) => `${each.name}: ${rawParamText(each)}`);
      return result({ type: code, ...values }, () => asLines([`Job type: ${code}`, "", ...fields]));
    }
    const type = TYPES[code] ?? "unknown";
    if (code === libvirt.VIR_DOMAIN_JOB_NONE) return result({ type }, () => asLines(jobLines(type, {}, false)));
    const stats = { ...values, operation: OPERATIONS[Number(values.operation ?? 0)] ?? "unknown" };
    const withStatistics = args.anystats || code < libvirt.VIR_DOMAIN_JOB_FAILED;
    return result({ type, ...stats }, () => asLines(jobLines(type, stats, withStatistics)));
  },
});

export const domjobabort = action({
  name: "domjobabort",
  summary: "Abort a domain's migration, save, dump or backup",
  options: {
    domain: domain({ state: "active" }),
    postcopy: flag("break off a post-copy migration, so that it can be resumed", libvirt.VIR_DOMAIN_ABORT_JOB_POSTCOPY),
  },
  // Hosts before libvirt 8.5 have only the call without flags.
  perform: ({ domain }, { flags }) =>
    flags ? vir.virDomainAbortJobFlags(domain, flags) : vir.virDomainAbortJob(domain),
});
