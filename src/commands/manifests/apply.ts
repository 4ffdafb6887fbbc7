import { virshFor } from "../../kinds/virsh.ts";
import type { Listener } from "../../reconcile/execute.ts";
import type { Target } from "../../reconcile/hosts.ts";
import { isSamePlan, objectOn, reportApply, reportPlan, reportResult } from "../../reconcile/report.ts";
import { applyStack, type StackPlan } from "../../reconcile/stack.ts";
import { colorsFor } from "../../ui/colors.ts";
import { nameOf, planText } from "../../ui/plan.ts";
import { problemLines } from "../../ui/problems.ts";
import { Progress } from "../../ui/progress.ts";
import type { ApplyReport } from "../../ui/report.ts";
import { applyText, guestsText, resultLine, stepText } from "../../ui/results.ts";
import { UserError } from "../../util/errors.ts";
import { columnsOf, fitted } from "../../util/layout.ts";
import type { Command } from "../frame/command.ts";
import type { Context } from "../frame/context.ts";
import { command, flag, result } from "../frame/index.ts";
import { colored } from "./colored.ts";
import { permissionOptions, sourceOptions } from "./options.ts";
import { loadStackToPlan, planOnHosts, reportProblems, stackOptions } from "./planning.ts";

function showOn(progress: Progress, target: Target, context: Context): Listener {
  const colors = colorsFor(context.stderr);
  return {
    stepStarted: (change, step) =>
      progress.start(step, `${nameOf(objectOn(change, target))}: ${stepText(virshFor(step.operation).argv)}`),
    stepProgressed: (_, step, fraction) => progress.advance(step, fraction),
    stepEnded: (_, step) => progress.end(step),
    changeEnded(ended) {
      const reported = reportResult(ended, target);
      const warnings = ended.warnings.map((warning) => ({ message: `${nameOf(reported)}: ${warning}.` }));
      const isNews = reported.status === "failed" || (reported.status === "done" && !context.quiet);
      if (isNews) progress.log(`${resultLine(reported, colors)}\n`);
      if (warnings.length > 0) progress.log(problemLines(warnings, "warning", columnsOf(context.stderr)));
    },
  };
}

async function executeShowingProgress(plan: StackPlan, context: Context): Promise<ApplyReport> {
  const { signal, stderr } = context;
  const progress = new Progress(stderr);
  const onInterrupt = (): void => progress.log("Finishing the steps in flight. Press Ctrl-C again to quit at once.\n");
  signal.addEventListener("abort", onInterrupt);
  try {
    return await reportApply(
      plan,
      await applyStack(plan, { signal, listen: (target) => showOn(progress, target, context) }),
    );
  } finally {
    signal.removeEventListener("abort", onInterrupt);
    progress.close();
  }
}

function writingCommand(name: "apply" | "delete", summary: string): Command {
  return command({
    name,
    summary,
    options: { yes: flag("do not ask", undefined, { short: "y" }), ...permissionOptions, ...sourceOptions },
    bareOutput: true,
    async run(args, context) {
      if (!args.yes && !context.canAsk)
        throw new UserError(`there is no terminal to ask on. Add --yes to ${name} without asking.`);
      const stack = await loadStackToPlan(args);
      const options = { ...stackOptions(args, context), remove: name === "delete" };
      const plan = await planOnHosts(stack, options, context);
      const report = reportPlan(plan);
      const isWhole = reportProblems(report, context);
      if (report.refusals.length > 0)
        return { ...result({ ...report, results: [], guests: [] }, () => ""), exitStatus: 1 };

      const screen = context.json ? context.stderr : context.stdout;
      if (!args.yes || !(context.json || context.quiet))
        screen.write(planText(report, colorsFor(screen), columnsOf(screen)));
      const table = (data: ApplyReport, columns: number): string => (context.quiet ? "" : guestsText(data, columns));
      if (report.changes.length === 0)
        return {
          ...result(await reportApply(plan, new Map()), (data, { columns }) => table(data, columns)),
          exitStatus: isWhole ? 0 : 1,
        };
      if (!args.yes) {
        const answer = await context.ask(`${name === "apply" ? "Apply these changes" : "Delete these"}? [y/N] `);
        if (!/^y(es)?$/i.test(answer?.trim() ?? "")) throw new UserError("nothing was changed.");
        if (!isSamePlan(report, reportPlan(await planOnHosts(stack, options, context)))) {
          throw new UserError(`the host changed after this plan was made, so nothing was done. Run ${name} again.`);
        }
      }
      const applied = await executeShowingProgress(plan, context);
      const isDone = isWhole && applied.results.every(({ status }) => status === "done");
      return {
        ...colored(applied, (data, colors, columns) => fitted(applyText(data, colors), columns) + table(data, columns)),
        exitStatus: isDone ? 0 : 1,
      };
    },
  });
}

export const apply = writingCommand("apply", "Show the plan, ask, and make the hosts match the manifests");

export const remove = writingCommand("delete", "Remove what the manifests declare, keeping their data");
