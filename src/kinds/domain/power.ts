import { parseDuration } from "../../util/units.ts";
import { type Step, stepsOf } from "../change.ts";
import type { ObservedDomain, PowerState } from "../host.ts";
import type { Permissions } from "../kind.ts";
import type { Mark } from "../mark.ts";
import type { Operation } from "../operations.ts";

const DEFAULT_SHUTDOWN_TIMEOUT = "60s";

/** Lets a guest that is paused or asleep run again. */
export function rouseSteps(domain: string, state: PowerState): Step[] {
  if (state === "paused") return stepsOf({ type: "resume", domain });
  return state === "suspended" ? stepsOf({ type: "wake", domain }) : [];
}

/** Stops a guest gracefully, unless force was asked for. */
export function stopSteps(
  { name: domain, state }: Pick<ObservedDomain, "name" | "state">,
  policy: Mark["shutdown"],
  permissions: Permissions,
): Step[] {
  if (state === "stopped") return [];
  if (permissions.force || state === "crashed") return stepsOf({ type: "destroy", kind: "Domain", name: domain });
  const timeoutMs = parseDuration(policy?.timeout ?? DEFAULT_SHUTDOWN_TIMEOUT);
  const shutdown: Operation = { type: "shutdown", domain, timeoutMs, force: policy?.force === true };
  return [...rouseSteps(domain, state), ...stepsOf(shutdown)];
}
