import { type Change, keyOf } from "../kinds/change.ts";
import type { Permissions } from "../kinds/kind.ts";
import type { Connection } from "../libvirt/index.ts";
import { ManifestError, type Problem } from "../manifest/problems.ts";
import type { Stack } from "../manifest/types.ts";
import { UserError } from "../util/errors.ts";
import { type ChangeResult, execute, type Listener } from "./execute.ts";
import { type Connect, Fleet } from "./fleet.ts";
import { orderSteps } from "./graph.ts";
import { type HostOptions, locator, type Target, targetsOf } from "./hosts.ts";
import { Nudger } from "./nudger.ts";
import type { HostPlan, PlanRequest } from "./plan.ts";
import { coverage, type Selection } from "./selection.ts";
import { survey } from "./survey.ts";

export interface StackOptions extends Selection, Permissions, HostOptions {
  /** How long one of the Stack's `hosts` may take to accept a connection. */
  connectTimeoutMs?: number | undefined;
  /** Plan the removal of what the manifests declare. */
  remove?: boolean;
}

export interface TargetPlan extends Target, HostPlan {
  connection: Connection;
}

export interface StackPlan {
  stack: Stack;
  targets: TargetPlan[];
  fleet: Fleet;
  /** Hosts that could not be read. The others are planned all the same. */
  unreachable: { name: string; message: string }[];
}

/** Throws unless the manifests say for sure what the stack has. */
export function checkPrunable({ named, objects, emptyFiles }: Stack): void {
  if (!named) throw new UserError("--prune needs a named stack. Add a Stack manifest, or --stack NAME.");
  if (emptyFiles.length > 0) {
    throw new UserError(
      `nothing is pruned while ${emptyFiles.join(", ")} holds no manifest: it may be half written. Remove it, or fill it.`,
    );
  }
  if (objects.length === 0)
    throw new UserError("nothing is pruned when the manifests declare no object. To remove a stack, use delete.");
}

export async function planStack(stack: Stack, options: StackOptions, connect: Connect): Promise<StackPlan> {
  const { prune, adopt, restart, force, deleteData, migrate, remove, assumeDown, connectTimeoutMs } = options;
  if (prune) checkPrunable(stack);
  const covers = coverage(options, stack.objects, prune === true);
  const all = targetsOf(stack, options);
  const fleet = new Fleet(connect, connectTimeoutMs);
  // What is being deleted is awaited nowhere.
  const placed = remove ? all.map((target) => ({ ...target, manifests: [] })) : all;
  const planTarget = async (target: Target, index: number): Promise<TargetPlan[]> => {
    if (!target.chosen) return [];
    const request: PlanRequest = {
      stack: stack.name,
      manifests: target.manifests,
      covers,
      permissions: { prune, adopt, restart, force, deleteData, migrate },
      remove,
      locate: locator(placed[index] ?? target, placed, { stack: stack.name, assumeDown, ask: fleet.ask }),
    };
    const plan = await fleet.ask(target, async (connection) => ({
      connection,
      ...(await survey(connection, request)),
    }));
    return plan ? [{ ...target, ...plan }] : [];
  };
  const targets = (await fleet.supervise(Promise.all(all.map(planTarget)))).flat();
  // Steps that cannot be ordered are refused now, not halfway through.
  for (const target of targets) orderSteps(changesOf(target));
  const unreachable = all.flatMap(({ name = "" }) => {
    const message = fleet.failures.get(name);
    return message === undefined ? [] : { name, message };
  });
  return { stack, targets, fleet, unreachable };
}

export function changesOf({ outcomes }: HostPlan): Change[] {
  return outcomes.flatMap(({ changes, refusals }) => (refusals.length > 0 ? [] : changes));
}

export function refusalsOf({ targets }: StackPlan): Problem[] {
  return targets.flatMap((target) =>
    target.outcomes.flatMap(({ refusals }) => refusals.map((problem) => onHost(problem, target))),
  );
}

export function onHost(problem: Problem, { name }: Target): Problem {
  return name === undefined ? problem : { ...problem, message: `on ${name}, ${problem.message}` };
}

export interface ApplyOptions {
  signal?: AbortSignal | undefined;
  /** Gives the listener for a host's steps. */
  listen?(target: Target): Listener;
}

/** Executes a plan, on all its hosts at once. Nothing is written if any part of it was refused. */
export async function applyStack(
  plan: StackPlan,
  { signal, listen }: ApplyOptions = {},
): Promise<Map<Change, ChangeResult>> {
  const refusals = refusalsOf(plan);
  if (refusals.length > 0) throw new ManifestError(refusals);
  const endings = new Map<Change, (isDone: boolean) => void>();
  const readiness = new Map<string, (boolean | Promise<boolean>)[]>();
  const expect = (key: string, ready: boolean | Promise<boolean>): void =>
    void readiness.set(key, [...(readiness.get(key) ?? []), ready]);
  // Only a domain can be needed by an object on another host.
  for (const { kind, name, hosts } of plan.stack.objects) {
    if (kind === "Domain" && plan.unreachable.some((host) => hosts?.includes(host.name)))
      expect(keyOf({ kind, name }), false);
  }
  for (const target of plan.targets) {
    for (const { ref, waits } of target.outcomes) if (waits) expect(keyOf(ref), false);
    for (const change of changesOf(target)) {
      if (change.kind === "Domain") expect(keyOf(change), new Promise((resolve) => endings.set(change, resolve)));
    }
  }

  const run = (target: TargetPlan): Promise<ChangeResult[]> => {
    const listener = listen?.(target);
    const changeEnded = (result: ChangeResult): void => {
      endings.get(result.change)?.(result.status === "done");
      listener?.changeEnded?.(result);
    };
    return execute(target.connection, changesOf(target), {
      signal,
      listener: { ...listener, changeEnded },
      isReady: async (key) => (await Promise.all(readiness.get(key) ?? [])).every(Boolean),
      peers: plan.fleet.connectionTo,
    });
  };
  const results = await plan.fleet.supervise(
    Promise.all(plan.targets.map((target) => new Nudger(target.connection).during(run(target)))),
  );
  return new Map(results.flat().map((result) => [result.change, result]));
}
