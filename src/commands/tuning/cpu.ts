import { type Domain, type ParamValue, paramValues, type TypedParam, vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { didYouMean } from "../../util/suggest.ts";
import {
  bounded,
  type Completer,
  command,
  commaSeparated,
  domain,
  failingWith,
  flag,
  givenParams,
  impact,
  many,
  type Option,
  paramList,
  paramsResult,
  parsed,
  parseInteger,
  result,
  text,
} from "../frame/index.ts";

const WIDTHS = { int: "int", uint: "uint", llong: "long", ullong: "ulong" } as const;

function valueFrom(word: string, { name, type }: TypedParam): ParamValue {
  if (type === "string") return word;
  if (type !== "boolean" && type !== "double") return parseInteger(word, name, WIDTHS[type], true);
  if (type === "boolean" && /^(true|false|1|0)$/i.test(word)) return /^(true|1)$/i.test(word);
  if (type === "double" && word.trim() !== "" && Number.isFinite(Number(word))) return Number(word);
  throw new UserError(`Invalid value '${word}' for ${name}, which is a ${type}`);
}

/** The hypervisor's own parameters say which names there are, and the type of each. */
function schedulerParam([name, word]: [string, string], known: TypedParam[]): TypedParam {
  const found = known.find((each) => each.name === name);
  if (found) return { ...found, value: valueFrom(word, found) };
  throw new UserError(
    `invalid scheduler option: ${name}.${didYouMean(
      name,
      known.map((each) => each.name),
    )}`,
  );
}

function assignment(word: string): [string, string] {
  const at = word.indexOf("=");
  if (at < 0) throw new UserError(`Invalid value '${word}' for --set. Use NAME=VALUE.`);
  return [word.slice(0, at), word.slice(at + 1)];
}

const xenSetting = (description: string): Option<[string, string] | undefined> =>
  parsed(description, (word, { name }): [string, string] => [name, word], { named: true, placeholder: "number" });

const schedulerNames: Completer = async (site) =>
  (await vir.virDomainGetSchedulerParameters(await domain.givenAs("domain", site))).map(({ name }) => `${name}=`);

export const schedinfo = command({
  name: "schedinfo",
  summary: "Show or set how the host schedules a domain",
  options: {
    domain: domain(),
    weight: xenSetting("its weight, for Xen's credit scheduler"),
    cap: xenSetting("its cap, for Xen's credit scheduler"),
    ...impact,
    set: many(parsed("a parameter to change: NAME=VALUE", assignment, { complete: schedulerNames })),
  },
  async run(args, { flags, json, stdout }) {
    // As in virsh, this line comes also when the rest fails.
    let scheduler = "Unknown";
    try {
      scheduler = (await vir.virDomainGetSchedulerType(args.domain)).result;
    } finally {
      if (!json) stdout.write(`Scheduler      : ${scheduler}\n`);
    }
    const settings = [args.weight, args.cap, ...args.set].filter((each) => each !== undefined);
    const both = args.live && args.config;
    if (both && settings.length === 0) throw new UserError("Options --live and --config cannot be shown together");
    // Some drivers have only the calls without flags.
    const isPlain = flags === 0 && !args.current;
    const read = (): Promise<TypedParam[]> =>
      isPlain
        ? vir.virDomainGetSchedulerParameters(args.domain)
        : vir.virDomainGetSchedulerParametersFlags(args.domain, both ? 0 : flags);
    if (settings.length > 0) {
      const known = await read();
      const changes = settings.map((setting) => schedulerParam(setting, known));
      await (isPlain
        ? vir.virDomainSetSchedulerParameters(args.domain, changes)
        : vir.virDomainSetSchedulerParametersFlags(args.domain, changes, flags));
    }
    const params = await read();
    return { ...paramsResult(params), data: { scheduler, ...paramValues(params) } };
  },
});

function perfEvents(description: string, value: boolean): Option<TypedParam[]> {
  const complete = commaSeparated(async (site) => {
    const events = await vir.virDomainGetPerfEvents(await domain.givenAs("domain", site));
    return events.filter((event) => event.value !== value).map(({ name }) => name);
  });
  return paramList(text(description, { complete }), (list) =>
    list
      .split(",")
      .filter(Boolean)
      .map((name) => ({ name, type: "boolean", value })),
  );
}

export const perf = command({
  name: "perf",
  summary: "Show or choose the performance events that are counted for a domain",
  description: "domstats --perf shows the counts.",
  options: {
    domain: domain(),
    enable: perfEvents("the events to count, joined by commas", true),
    disable: perfEvents("the events to stop counting, joined by commas", false),
    ...impact,
  },
  async run(args, { flags }) {
    const changes = givenParams(args);
    if (changes.length > 0) await vir.virDomainSetPerfEvents(args.domain, changes, flags);
    const shown = changes.length > 0 ? changes : await vir.virDomainGetPerfEvents(args.domain, flags);
    const report = paramsResult(shown, ({ name, value }) => `${name.padEnd(15)}: ${value ? "enabled" : "disabled"}`);
    // Under --quiet virsh prints nothing, not even when it is only asked.
    return { ...report, text: (style) => (style.quiet ? "" : report.text(style)) };
  },
});

const ALL_CPUS = -1;

async function timesOn(owner: Domain, cpus: number[]): Promise<Record<string, ParamValue>[]> {
  if (cpus[0] === undefined) return [];
  const { result: count } = await vir.virDomainGetCPUStats(owner, 0, cpus[0], 1);
  const replies = await Promise.all(cpus.map((cpu) => vir.virDomainGetCPUStats(owner, count, cpu, 1)));
  return replies.map(({ params }) => paramValues(params));
}

function timeLines(heading: string, times: Record<string, ParamValue>): string[] {
  const line = ([name, value]: [string, ParamValue]): string => {
    const digits = String(value).padStart(10, "0");
    const time = `${digits.slice(0, -9).padStart(9)}.${digits.slice(-9)} seconds`;
    return `\t${name.padEnd(12)} ${name.endsWith("_time") ? time : value}`;
  };
  return [`${heading}:`, ...Object.entries(times).map(line)];
}

export const cpuStats = command({
  name: "cpu-stats",
  summary: "Show the time that a domain has run on each of the host's CPUs",
  description: "In JSON the times are nanoseconds.",
  options: {
    domain: domain({ state: "active" }),
    total: flag("show the sum over all CPUs"),
    start: bounded("the first CPU to show", 0),
    count: bounded("how many CPUs to show", 0),
  },
  async run({ domain, total, start, count }) {
    const isRange = start !== undefined || count !== undefined;
    const first = start ?? 0;
    let hostCpus = 0;
    if (isRange || !total) {
      const counting = vir.virDomainGetCPUStats(domain, 0, 0, 0);
      hostCpus = (await failingWith(`Failed to get the CPU statistics of domain '${domain.name}'`, counting)).result;
      if (first >= hostCpus) throw new UserError(`--start must be below ${hostCpus}, the number of the host's CPUs`);
    }
    const numbers = Array.from({ length: Math.min(count ?? hostCpus, hostCpus - first) }, (_, at) => first + at);
    const cpus = (await timesOn(domain, numbers)).map((times, at) => ({ cpu: first + at, ...times }));
    const [sum] = await timesOn(domain, total || !isRange ? [ALL_CPUS] : []);
    return result({ cpus, total: sum }, () =>
      asLines([
        ...((count ?? 0) > hostCpus ? [`Only ${hostCpus} CPUs available to show`] : []),
        ...cpus.flatMap(({ cpu, ...times }) => timeLines(`CPU${cpu}`, times)),
        ...(sum ? timeLines("Total", sum) : []),
      ]),
    );
  },
});
