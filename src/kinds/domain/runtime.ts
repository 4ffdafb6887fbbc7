import type { DomainSpec } from "../../manifest/types.ts";
import type { Element } from "../../xml/tree.ts";
import { after, changed, type Field, type FieldChange, type Step, stepsOf } from "../change.ts";
import type { Definition } from "../definition.ts";
import type { ObservedDomain, PowerState } from "../host.ts";
import type { World } from "../kind.ts";
import type { Compiled } from "./compile.ts";
import { markLiveSteps, planLive } from "./live.ts";
import { rouseSteps, stopSteps } from "./power.ts";

export interface RuntimeRequest {
  name: string;
  spec: DomainSpec;
  observed: ObservedDomain | undefined;
  goal: PowerState;
  compiled: Compiled;
  definition: Definition;
  /** What a start waits for. */
  needs: readonly string[];
}

/** What happens to the guest itself, once its definition is saved. */
export interface Runtime {
  fields: FieldChange[];
  pending: Field[];
  /** Runs before the definition is saved. */
  prepare: Step[];
  steps: Step[];
  notes: string[];
  /** The definition in force afterwards, if the guest is then active. */
  live: Element | undefined;
}

export function planRuntime(request: RuntimeRequest, world: World): Runtime {
  const { name: domain, spec, observed, goal, compiled, definition, needs } = request;
  const state = observed?.state ?? "stopped";
  const stateField = observed?.state === goal ? [] : [changed("spec.state", observed?.state ?? null, goal)];
  const plain: Runtime = { fields: stateField, pending: [], prepare: [], steps: [], notes: [], live: undefined };
  const stop = (from: PowerState): Step[] => stopSteps({ name: domain, state: from }, spec.shutdown, world.permissions);
  const start = (fresh: boolean): Step[] => {
    const expect = fresh && spec.xml !== undefined ? compiled.comparison : undefined;
    return after(
      needs,
      stepsOf({ type: "start", kind: "Domain", name: domain, paused: fresh && goal === "paused", expect }),
    );
  };

  if (!observed?.live || state === "crashed" || (goal === "stopped" && observed.active)) {
    if (goal === state) return plain;
    return goal === "stopped"
      ? { ...plain, steps: stop(state) }
      : { ...plain, steps: [...stop(state), ...start(true)], live: definition.tree };
  }

  const { comparison, impliedCeilings } = compiled;
  const paused = goal !== "running" && goal !== "stopped" && state !== "running";
  const live = planLive({ observed, live: observed.live, comparison, definition, impliedCeilings, paused }, world);
  const asRestart = (fields: Field[]): FieldChange[] => fields.map((field) => ({ ...field, effect: "restart" }));
  const isSaved = ({ path }: Field): boolean => definition.fields.some((field) => field.path === path);
  if (goal === "stopped") {
    // Its next start restores the managed save, and with it the old definition.
    const pending = [
      ...live.pending,
      ...live.fields.map(({ effect, ...field }) => ({ ...field, reason: "the guest has a managed save" })),
    ];
    return { ...plain, pending, fields: asRestart(pending.filter(isSaved)) };
  }

  const restore = observed.active ? [] : start(false);
  const awake = observed.active ? state : "running";
  if (live.pending.length > 0 && (world.permissions.restart || spec.restart === "auto")) {
    return {
      ...plain,
      fields: [...asRestart([...live.pending, ...live.fields]), ...stateField],
      // If the guest does not shut down, what is pending must still be known.
      prepare: markLiveSteps(observed, definition),
      steps: [...restore, ...stop(awake), ...start(true)],
      notes: [
        world.permissions.force
          ? "Powers the guest off and starts it again."
          : "Shuts the guest down and starts it again.",
      ],
      live: definition.tree,
    };
  }

  const rouse = goal === "running" || (goal === "paused" && awake === "suspended") ? rouseSteps(domain, awake) : [];
  const pause = goal === "paused" && awake !== "paused" ? stepsOf({ type: "suspend", domain }) : [];
  return {
    ...plain,
    fields: [...asRestart(live.pending.filter(isSaved)), ...live.fields, ...stateField],
    pending: live.pending,
    prepare: markLiveSteps(observed, definition),
    steps: [...restore, ...rouse, ...live.steps, ...pause],
    live: live.pending.length > 0 ? observed.live : live.merged,
  };
}
