import { resolve } from "node:path";
import { ManifestError } from "../../manifest/problems.ts";
import { objectOn, reportPlan } from "../../reconcile/report.ts";
import { scriptFor } from "../../reconcile/script.ts";
import type { StackPlan } from "../../reconcile/stack.ts";
import { statusesOf } from "../../reconcile/status.ts";
import { fieldName, planText } from "../../ui/plan.ts";
import { asLines } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { printXml } from "../../xml/print.ts";
import type { Context } from "../frame/context.ts";
import { command, flag, result, table, text } from "../frame/index.ts";
import type { Result } from "../frame/result.ts";
import { colored } from "./colored.ts";
import { permissionOptions, type SourceArguments, sourceOptions } from "./options.ts";
import { loadStackToPlan, planOnHosts, reportProblems, stackOptions } from "./planning.ts";

/** The arguments with which `render` reads the same manifests again. */
function sourceWords({ path, file, stack, set }: SourceArguments): string[] {
  return [
    ...[...path, ...file].map((name) => (name === "-" ? name : resolve(name))),
    ...(stack === undefined ? [] : ["--stack", stack]),
    ...set.flatMap((pair) => ["--set", pair.join("=")]),
  ];
}

export const plan = command({
  name: "plan",
  summary: "Show what apply would change, and write nothing",
  options: {
    ...permissionOptions,
    "detailed-exitcode": flag("exit with 2 when apply would do something"),
    script: flag("print a shell script of the equivalent virsh commands"),
    ...sourceOptions,
  },
  bareOutput: true,
  async run(args, context) {
    const planned = await planOnHosts(await loadStackToPlan(args), stackOptions(args, context), context);
    const report = reportPlan(planned);
    const exitStatus = !reportProblems(report, context)
      ? 1
      : args["detailed-exitcode"] && report.changes.length > 0
        ? 2
        : 0;
    if (report.refusals.length > 0) return { ...result(report, () => ""), exitStatus };
    if (!args.script) return { ...colored(report, planText), exitStatus };
    return {
      ...result({ ...report, script: scriptFor(planned, sourceWords(args)) }, ({ script }) => script),
      exitStatus,
    };
  },
});

/** For a command that only looks, what apply would refuse is a warning. False if a host could not be read. */
function warnOfProblems(planned: StackPlan, context: Context): boolean {
  const { refusals, warnings, ...report } = reportPlan(planned);
  return reportProblems({ ...report, warnings: [...warnings, ...refusals], refusals: [] }, context);
}

export const status = command({
  name: "status",
  summary: "List the declared objects, with their state, drift and addresses",
  options: sourceOptions,
  bareOutput: true,
  async run(args, context) {
    const planned = await planOnHosts(await loadStackToPlan(args), stackOptions(args, context), context);
    const isWhole = warnOfProblems(planned, context);
    const objects = await statusesOf(planned);
    const list = (words: string[]): string => words.join(", ") || "-";
    const { text } = table(objects, {
      Host: objects.some(({ host }) => host !== undefined) && (({ host }) => host ?? "-"),
      Kind: ({ kind }) => kind,
      Name: ({ name, pool }) => (pool === undefined ? name : `${pool}/${name}`),
      State: ({ state }) => state,
      Sync: ({ sync }) => sync,
      "Pending restart": ({ pending }) => list(pending.map(fieldName)),
      Addresses: ({ addresses }) => list(addresses),
    });
    return {
      data: { formatVersion: 1, stack: planned.stack.name, objects, unreachable: planned.unreachable },
      text,
      exitStatus: isWhole ? 0 : 1,
    };
  },
});

function definitionsOf({ targets }: StackPlan): { xml: string }[] {
  return targets.flatMap((target) =>
    target.outcomes.flatMap(({ ref, definition, refusals, manifest }) => {
      if (!definition && manifest?.spec.state !== "absent" && refusals.length > 0) throw new ManifestError(refusals);
      return definition ? { ...objectOn(ref, target), xml: printXml(definition) } : [];
    }),
  );
}

function printSeed(name: string, { targets }: StackPlan, context: Context): Result {
  const seeds = new Map(targets.flatMap(({ outcomes }) => outcomes.flatMap((outcome) => [...outcome.seeds])));
  const content = seeds.get(name)?.();
  if (!content)
    throw new UserError(`the manifests make no seed "${name}". They make: ${[...seeds.keys()].join(", ") || "none"}.`);
  if (!context.json) {
    if (context.stdout.isTTY) throw new UserError("a seed is not for a terminal. Send it to a file or a pipe.");
    context.stdout.write(content);
  }
  return result({ formatVersion: 1, name, base64: content.toString("base64") }, () => "");
}

export const render = command({
  name: "render",
  summary: "Print the XML that apply would define, passwords included",
  options: {
    seed: text("print instead what this seed volume holds", { named: true, placeholder: "volume" }),
    ...sourceOptions,
  },
  bareOutput: true,
  async run(args, context) {
    const planned = await planOnHosts(
      await loadStackToPlan(args),
      { ...stackOptions(args, context), adopt: true },
      context,
    );
    if (args.seed !== undefined) return printSeed(args.seed, planned, context);
    const objects = definitionsOf(planned);
    const isWhole = warnOfProblems(planned, context);
    return {
      ...result({ formatVersion: 1, objects }, () => asLines(objects.map(({ xml }) => xml))),
      exitStatus: isWhole ? 0 : 1,
    };
  },
});
