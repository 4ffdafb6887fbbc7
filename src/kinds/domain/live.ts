import { type Difference, pathOf, shapeOf } from "../../xml/difference.ts";
import { sameTree } from "../../xml/match.ts";
import { overlay } from "../../xml/overlay.ts";
import { type Element, find, valueAt } from "../../xml/tree.ts";
import { type Field, type FieldChange, type Step, stepsOf } from "../change.ts";
import { type Comparison, fieldOf, fingerprint, uniqueFields } from "../comparison.ts";
import { compareRunning, type Definition, hasMoreFields, isUnreadable } from "../definition.ts";
import type { ObservedDomain } from "../host.ts";
import type { World } from "../kind.ts";
import { readMark } from "../mark.ts";
import type { Operation } from "../operations.ts";
import { type LiveAction, verdictOn } from "./hotplug.ts";
import { domainRules } from "./rules.ts";
import { asStarted, bootCpuOf, comesOfRunning } from "./running.ts";
import { lacksScsiController, SCSI_CONTROLLER } from "./tidy.ts";

/** Devices leave before others come, so that their slots, targets and boot orders are free. */
const ORDER: LiveAction["type"][] = ["detach", "updateDevice", "attach", "setVcpus", "setMemory", "describe"];

/** A controller comes before the devices on it. */
const rank = (action: LiveAction): number =>
  ORDER.indexOf(action.type) - (action.type === "attach" && action.device.name === "controller" ? 0.5 : 0);

export interface LiveRequest {
  observed: ObservedDomain;
  /** The running definition, or the one in a managed save. */
  live: Element;
  comparison: Comparison;
  definition: Definition;
  /** The ceilings that only follow from `memory` and `vcpus`, by XML shape. */
  impliedCeilings: readonly string[];
  /** Whether the guest will be paused when the steps run. */
  paused: boolean;
}

export interface LivePlan {
  fields: FieldChange[];
  pending: Field[];
  steps: Step[];
  /** The running definition once all differences are mended. */
  merged: Element;
}

/** Compares a running guest with its manifest, and sorts the differences into live changes and pending ones. */
export function planLive(request: LiveRequest, world: World): LivePlan {
  const { observed, comparison, definition, impliedCeilings, paused } = request;
  const domain = observed.name;
  const liveMark = readMark(request.live);
  const live = asStarted(request.live, liveMark, observed.saved);
  const tolerate = (difference: Difference): boolean => {
    const shape = shapeOf(difference);
    // More room than is needed is no reason for a restart.
    const isUnused = impliedCeilings.includes(shape) && !(shape === "memory" && observed.balloonIdle);
    if (isUnused && Number(difference.from) > Number(difference.to)) return true;
    if (shape === "currentMemory" && isAwaitingBalloon(observed, difference)) return true;
    return (
      comesOfRunning(difference, live, definition.tree) || isUnreadable(difference, comparison, definition.last, world)
    );
  };
  const { differences, tree: merged, last } = compareRunning(comparison, definition, live, liveMark, tolerate);

  const guest = { live, merged, paused, balloonIdle: observed.balloonIdle === true };
  const calls = new Map<string, { action: LiveAction; paths: string[] }>();
  const fields: FieldChange[] = [];
  const pending: Field[] = [];
  for (const difference of differences) {
    const field = fieldOf(difference, comparison, live, definition.tree);
    const refusal = liveMark?.refused?.[fingerprint(difference, comparison.dialect)];
    const verdict = refusal === undefined ? verdictOn(difference, guest) : { reason: refusal };
    if (!("action" in verdict)) {
      pending.push({ ...field, ...verdict });
      continue;
    }
    const call = calls.get(verdict.id) ?? { action: verdict.action, paths: [] };
    call.paths.push(pathOf(difference));
    calls.set(verdict.id, call);
    fields.push({ ...field, effect: "live" });
  }

  const operations = [...calls.values()]
    .sort((a, b) => rank(a.action) - rank(b.action))
    .map(({ action, paths }): Operation => ({ ...action, domain, goal: { paths, comparison, last } }));
  const firstAttach = operations.findIndex(({ type }) => type === "attach");
  if (firstAttach >= 0 && lacksScsiController(merged) && !lacksScsiController(definition.tree)) {
    operations.splice(firstAttach, 0, {
      type: "attach",
      domain,
      device: SCSI_CONTROLLER,
      goal: { paths: [], comparison, last },
    });
  }
  return { fields: uniqueFields(fields), pending: uniqueFields(pending), steps: stepsOf(...operations), merged };
}

/** Until its balloon driver starts, a guest shows its ceiling, whatever size it was told to take. */
function isAwaitingBalloon({ balloonIdle, saved }: ObservedDomain, { to }: Difference): boolean {
  return balloonIdle === true && Math.ceil(Number(to) / 1024) === Number(valueAt(saved, "currentMemory"));
}

/**
 * Updates the mark in the running definition, which libvirt drops when the guest stops. It gathers every field that
 * was declared during this boot, so that one dropped later is still known to be pending.
 */
export function markLiveSteps({ name, active, live, saved }: ObservedDomain, definition: Definition): Step[] {
  const mark = readMark(definition.tree);
  if (!active || !live || !mark?.applied || definition.steps.length === 0) return [];
  const old = readMark(live);
  const cpuChanges = !sameTree(find(saved, "cpu") ?? saved, find(definition.tree, "cpu") ?? saved);
  const bootCpu = cpuChanges ? bootCpuOf(live, old, saved) : old?.bootCpu;
  const isCurrent =
    old?.applied &&
    old.stack === mark.stack &&
    !hasMoreFields(mark.applied, old.applied) &&
    !hasNewMembers(mark.applied, old.applied);
  if (isCurrent && bootCpu === old.bootCpu) return [];
  const applied = old?.applied ? overlay(mark.applied, old.applied, domainRules) : mark.applied;
  return stepsOf({
    type: "markLive",
    domain: name,
    mark: { ...mark, applied, bootCpu, refused: old?.refused, waiting: old?.waiting },
  });
}

function hasNewMembers(now: Element, before: Element): boolean {
  const count = (tree: Element): number => find(tree, "devices")?.children.length ?? 0;
  return count(overlay(now, before, domainRules)) > count(before);
}
