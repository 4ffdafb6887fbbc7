import type { Change } from "../kinds/change.ts";
import type { Permissions } from "../kinds/kind.ts";
import type { Connection } from "../libvirt/index.ts";
import { ManifestError, type Problem } from "../manifest/problems.ts";
import type { Manifest, Stack } from "../manifest/types.ts";
import { UserError } from "../util/errors.ts";
import { type ChangeResult, execute, type Listener } from "./execute.ts";
import { orderSteps } from "./graph.ts";
import type { HostPlan, PlanRequest } from "./plan.ts";
import { coverage, type Selection } from "./selection.ts";
import { survey } from "./survey.ts";

export interface StackOptions extends Selection, Permissions {
  /** Overrides the Stack's `uri`. */
  uri?: string | undefined;
  /** Plan the removal of what the manifests declare. */
  remove?: boolean;
}

/** Opens a connection; undefined is libvirt's default. The caller releases it. */
export type Connect = (uri: string | undefined) => Promise<Connection>;

/** One of a stack's hosts. */
export interface Target {
  /** Its name in the Stack's `hosts`. */
  name: string | undefined;
  uri: string | undefined;
  manifests: Manifest[];
}

export interface TargetPlan extends Target, HostPlan {
  connection: Connection;
}

export interface StackPlan {
  stack: Stack;
  targets: TargetPlan[];
  /** Hosts that could not be read. The others are planned all the same. */
  unreachable: { name: string; message: string }[];
}

export function targetsOf(stack: Stack, uri: string | undefined): Target[] {
  const named = Object.entries(stack.hosts ?? {}).map(([name, hostUri]) => ({
    name,
    uri: hostUri,
    manifests: stack.objects.filter(({ hosts }) => hosts?.includes(name)),
  }));
  const manifests = stack.objects.filter(({ hosts }) => !hosts);
  return named.length > 0 && manifests.length === 0
    ? named
    : [{ name: undefined, uri: uri ?? stack.uri, manifests }, ...named];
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
  const { prune, adopt, restart, force, deleteData, remove } = options;
  if (prune) checkPrunable(stack);
  const covers = coverage(options, stack.objects, prune === true);
  const unreachable: StackPlan["unreachable"] = [];
  const planTarget = async (target: Target): Promise<TargetPlan[]> => {
    const request: PlanRequest = {
      stack: stack.name,
      manifests: target.manifests,
      covers,
      permissions: { prune, adopt, restart, force, deleteData },
      remove,
    };
    try {
      const connection = await connect(target.uri);
      return [{ ...target, connection, ...(await survey(connection, request)) }];
    } catch (error) {
      if (target.name === undefined || !(error instanceof UserError) || error instanceof ManifestError) throw error;
      unreachable.push({ name: target.name, message: error.message });
      return [];
    }
  };
  const targets = (await Promise.all(targetsOf(stack, options.uri).map(planTarget))).flat();
  // Steps that cannot be ordered are refused now, not halfway through.
  for (const target of targets) orderSteps(changesOf(target));
  return { stack, targets, unreachable };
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
  const runs = plan.targets.map((target) =>
    execute(target.connection, changesOf(target), { signal, listener: listen?.(target) }),
  );
  return new Map((await Promise.all(runs)).flat().map((result) => [result.change, result]));
}
