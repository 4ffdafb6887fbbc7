import { prepareWorker } from "../../libvirt/index.ts";
import { loadManifests } from "../../manifest/load.ts";
import type { Stack } from "../../manifest/types.ts";
import { planStack, type StackOptions, type StackPlan } from "../../reconcile/stack.ts";
import type { PlanReport } from "../../ui/report.ts";
import type { Context } from "../frame/context.ts";
import type { PermissionArguments, SourceArguments } from "./options.ts";

const LARGE_STACK = 200;

export function loadStack({ path, file, stack, set }: SourceArguments, cwd?: string): Promise<Stack> {
  return loadManifests([...path, ...file], { cwd, stack, set: Object.fromEntries(set) });
}

/** The same for a command that goes on to read a host. */
export async function loadStackToPlan(args: SourceArguments): Promise<Stack> {
  prepareWorker();
  const stack = await loadStack(args);
  // With inlining, V8 spends more time optimizing a large plan than the plan takes. Changing a flag makes threads
  // slower to start, so a small plan is better off as it is.
  if (stack.objects.length >= LARGE_STACK) (await import("node:v8")).setFlagsFromString("--no-turbo-inlining");
  return stack;
}

export function stackOptions(args: SourceArguments & Partial<PermissionArguments>, context: Context): StackOptions {
  const { only, selector, connect, prune, adopt, restart, force, "delete-data": deleteData } = args;
  return {
    uri: connect ?? context.uri,
    only,
    selector: Object.fromEntries(selector.flat()),
    prune,
    adopt,
    restart,
    force,
    deleteData,
    migrate: args.migrate,
    assumeDown: args["assume-down"],
    connectTimeoutMs: args["connect-timeout"],
  };
}

export function planOnHosts(stack: Stack, options: StackOptions, context: Context): Promise<StackPlan> {
  return planStack(stack, options, (uri) => context.connect({ uri, offload: true }));
}

/** Prints a plan's warnings and errors. False if apply could not do all that was asked. */
export function reportProblems({ warnings, refusals, unreachable }: PlanReport, context: Context): boolean {
  const errors = [...refusals, ...unreachable.map(({ name, message }) => ({ message: `host ${name}: ${message}` }))];
  context.report(warnings, "warning");
  context.report(errors, "error");
  return errors.length === 0;
}
