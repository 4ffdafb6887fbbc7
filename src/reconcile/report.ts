import type { Change, ObjectRef, Step } from "../kinds/change.ts";
import { redact } from "../kinds/comparison.ts";
import { virshFor } from "../kinds/virsh.ts";
import type { ApplyReport, PlanReport, ReportedObject, ReportedResult, ReportedStep } from "../ui/report.ts";
import { printXml } from "../xml/print.ts";
import type { ChangeResult } from "./execute.ts";
import { guestsOn } from "./guests.ts";
import type { Target } from "./hosts.ts";
import { plannerFor } from "./plan.ts";
import { changesOf, onHost, refusalsOf, type StackPlan } from "./stack.ts";

export function objectOn({ kind, name, pool }: ObjectRef, target: Target): ReportedObject {
  return { kind, name, ...(pool !== undefined && { pool }), ...(target.name !== undefined && { host: target.name }) };
}

function reportStep({ operation }: Step, { kind }: Change): ReportedStep {
  const { argv, input } = virshFor(operation);
  if (!input) return { virsh: argv };
  // Printing a thousand definitions is left until someone asks for them.
  return {
    virsh: argv,
    get stdin() {
      return printXml(redact(input, plannerFor(kind).dialect.rules));
    },
  };
}

export function reportPlan(plan: StackPlan, results?: ReadonlyMap<Change, ChangeResult>): PlanReport {
  const { stack, targets, unreachable } = plan;
  const outcomes = targets.flatMap((target) => target.outcomes.map((outcome) => ({ target, outcome })));
  return {
    formatVersion: 1,
    stack: stack.name,
    changes: targets.flatMap((target) =>
      changesOf(target).map((change) => ({
        ...objectOn(change, target),
        action: change.action,
        fields: change.fields,
        steps: change.steps.map((step) => reportStep(step, change)),
        ...(change.notes.length > 0 && { notes: change.notes }),
      })),
    ),
    pending: outcomes.flatMap(({ target, outcome }) => {
      const fields = [...outcome.pending, ...outcome.changes.flatMap((change) => results?.get(change)?.pending ?? [])];
      return fields.length > 0 ? { ...objectOn(outcome.ref, target), fields } : [];
    }),
    held: outcomes.flatMap(({ target, outcome }) => (outcome.held ? objectOn(outcome.ref, target) : [])),
    unchanged: outcomes.filter(
      ({ outcome }) =>
        outcome.definition && !outcome.held && !outcome.waits && outcome.changes.length + outcome.refusals.length === 0,
    ).length,
    warnings: [
      ...stack.warnings,
      ...targets.flatMap((target) => target.notices.map((message) => onHost({ message }, target))),
      ...outcomes.flatMap(({ target, outcome }) => outcome.warnings.map((problem) => onHost(problem, target))),
    ],
    refusals: refusalsOf(plan),
    unreachable,
  };
}

export function reportResult(
  { change, status, completed, reason, code, warnings }: ChangeResult,
  target: Target,
): ReportedResult {
  const next = change.steps[completed];
  return {
    ...objectOn(change, target),
    action: change.action,
    status,
    ...(reason !== undefined && { reason }),
    ...(code !== undefined && { code }),
    ...(next && { nextStep: virshFor(next.operation).argv }),
    ...(warnings.length > 0 && { warnings }),
  };
}

export async function reportApply(plan: StackPlan, results: ReadonlyMap<Change, ChangeResult>): Promise<ApplyReport> {
  return {
    ...reportPlan(plan, results),
    results: plan.targets.flatMap((target) =>
      changesOf(target).flatMap((change) => {
        const result = results.get(change);
        return result ? reportResult(result, target) : [];
      }),
    ),
    guests: (
      await Promise.all(
        plan.targets.map(async (target) =>
          (
            await plan.fleet.supervise(guestsOn(target))
          ).map(({ name, ...rest }) => ({ ...objectOn({ kind: "Domain", name }, target), ...rest })),
        ),
      )
    ).flat(),
  };
}

/** Whether two plans would do the same, to the last byte of XML. */
export function isSamePlan(a: PlanReport, b: PlanReport): boolean {
  const essence = ({ changes, refusals }: PlanReport): string => JSON.stringify([changes, refusals]);
  return essence(a) === essence(b);
}
