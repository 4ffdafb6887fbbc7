import type { Operation, Operations } from "../../kinds/operations.ts";
import type { RunContext, Runners } from "./context.ts";
import { imageRunners } from "./images.ts";
import { lifecycleRunners } from "./lifecycle.ts";
import { liveRunners } from "./live.ts";
import { moveRunners } from "./move.ts";
import { networkRunners } from "./network.ts";
import { powerRunners } from "./power.ts";
import { storageRunners } from "./storage.ts";
import { waitRunners } from "./wait.ts";

const RUNNERS: Runners<keyof Operations> = {
  ...lifecycleRunners,
  ...powerRunners,
  ...liveRunners,
  ...networkRunners,
  ...storageRunners,
  ...imageRunners,
  ...waitRunners,
  ...moveRunners,
  elsewhere: ({ host, operation }, context) =>
    context.shared.peer(host).scoped((connection) => perform(operation, { ...context, connection })),
};

export type Lane = "quick" | "upload" | "heavy" | "moving" | "waiting";

/** Volume operations wait for their pool's turn. */
const LANES: { [T in keyof Operations]?: Lane } = {
  start: "heavy",
  migrate: "moving",
  shutdown: "waiting",
  detach: "waiting",
  setVcpus: "waiting",
  setMemory: "waiting",
  createVolume: "waiting",
  resizeVolume: "waiting",
  deleteVolume: "waiting",
  uploadImage: "upload",
  cloneVolume: "waiting",
  writeSeed: "waiting",
  createMarker: "waiting",
  deleteMarker: "waiting",
  wait: "waiting",
};

export function laneOf({ type }: Operation): Lane {
  return LANES[type] ?? "quick";
}

export function perform<T extends keyof Operations>(operation: Operation<T>, context: RunContext): Promise<unknown> {
  return RUNNERS[operation.type](operation, context);
}
