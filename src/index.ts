// The library: load, plan, apply.
import { type Connection, openConnection, unless, vir } from "./libvirt/index.ts";
import type { Stack } from "./manifest/types.ts";
import { isSamePlan, reportApply, reportPlan } from "./reconcile/report.ts";
import { applyStack, planStack, type StackOptions, type StackPlan } from "./reconcile/stack.ts";
import type { ApplyReport, PlanReport } from "./ui/report.ts";
import { UserError } from "./util/errors.ts";

export type { Action, Effect, Field, FieldChange } from "./kinds/change.ts";
export { LibvirtError } from "./libvirt/errors.ts";
export { loadManifests as load } from "./manifest/load.ts";
export { ManifestError, type Problem, type SourceLocation } from "./manifest/problems.ts";
export type { Kind, LoadOptions, Manifest, Specs, Stack } from "./manifest/types.ts";
export type { ApplyReport, PlanReport, ReportedChange, ReportedResult } from "./ui/report.ts";
export { UserError };

export type PlanOptions = StackOptions;

const connections = new Map<string | undefined, Promise<Connection | undefined>>();
const origins = new WeakMap<PlanReport, { stack: Stack; options: PlanOptions }>();

/** Connections stay open between calls, because the built-in hypervisor forgets everything with its last one. */
function connect(uri: string | undefined): Promise<Connection> {
  const reuse = async (earlier: Connection | undefined): Promise<Connection> => {
    if (earlier && (await unless(vir.virConnectIsAlive(earlier))) !== 0) return earlier;
    earlier?.release();
    return openConnection(uri, { offload: true });
  };
  const connection = Promise.resolve(connections.get(uri)).then(reuse);
  connections.set(
    uri,
    connection.catch(() => undefined),
  );
  return connection;
}

function planNow(stack: Stack, options: PlanOptions): Promise<StackPlan> {
  return planStack(stack, options, connect);
}

/** What `apply` would do, as `virtform plan --json` prints it. It writes nothing. */
export async function plan(stack: Stack, options: PlanOptions = {}): Promise<PlanReport> {
  const report = reportPlan(await planNow(stack, options));
  origins.set(report, { stack, options });
  return report;
}

/**
 * Executes a plan that `plan` returned. It throws, before any write, if the plan has refusals or the host has changed
 * since. A step that fails does not throw: see `results`.
 */
export async function apply(report: PlanReport, { signal }: { signal?: AbortSignal } = {}): Promise<ApplyReport> {
  const origin = origins.get(report);
  if (!origin) throw new UserError("apply takes the very object that plan returned.");
  const current = await planNow(origin.stack, origin.options);
  if (!isSamePlan(report, reportPlan(current)))
    throw new UserError("the host changed after this plan was made. Plan again.");
  return reportApply(current, await applyStack(current, { signal }));
}

/** Closes the connections that `plan` opened. They never keep the process alive, so this is optional. */
export async function disconnect(): Promise<void> {
  const all = [...connections.values()];
  connections.clear();
  for (const connection of all) (await connection)?.release();
}
