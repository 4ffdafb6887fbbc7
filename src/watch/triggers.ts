import type { ObjectRef } from "../kinds/change.ts";
import { subscribe } from "../libvirt/events.ts";
import {
  type Connection,
  unless,
  VIR_DOMAIN_EVENT_STOPPED,
  VIR_DOMAIN_EVENT_STOPPED_MIGRATED,
  VIR_ERR_INVALID_ARG,
  VIR_ERR_NO_SUPPORT,
} from "../libvirt/index.ts";

export interface HostEvent extends ObjectRef {
  /** Such as "stopped" or "device-removed". */
  what: string;
}

/** In the order of libvirt's numbers. */
const LIFECYCLES = {
  Domain: ["defined", "undefined", "started", "suspended", "resumed", "stopped", "shutdown", "pmsuspended", "crashed"],
  Network: ["defined", "undefined", "started", "stopped"],
  Pool: ["defined", "undefined", "started", "stopped", "created", "deleted"],
};

export const MIGRATED_AWAY = "migrated away";

/** Those that can mean drift, or the end of a job. */
const DOMAIN_EVENTS = [
  "device-added",
  "device-removed",
  "tray-change",
  "disk-change",
  "balloon-change",
  "tunable",
  "metadata-change",
  "job-completed",
] as const;

/** Passes on the events that matter, until the connection is released. */
export async function listen(connection: Connection, onEvent: (event: HostEvent) => void): Promise<void> {
  const lifecycle =
    (kind: keyof typeof LIFECYCLES) =>
    ({ name, details: { event, detail } }: { name: string; details: { event: number; detail: number } }): void => {
      const hasLeft =
        kind === "Domain" && event === VIR_DOMAIN_EVENT_STOPPED && detail === VIR_DOMAIN_EVENT_STOPPED_MIGRATED;
      onEvent({ kind, name, what: hasLeft ? MIGRATED_AWAY : (LIFECYCLES[kind][event] ?? "changed") });
    };
  const subscriptions = [
    () => subscribe(connection, "domain", "lifecycle", lifecycle("Domain")),
    () => subscribe(connection, "network", "lifecycle", lifecycle("Network")),
    () => subscribe(connection, "pool", "lifecycle", lifecycle("Pool")),
    ...DOMAIN_EVENTS.map(
      (what) => () => subscribe(connection, "domain", what, ({ name }) => onEvent({ kind: "Domain", name, what })),
    ),
  ];
  // What a host has no event for is left to the full pass.
  for (const start of subscriptions) await unless(start(), VIR_ERR_NO_SUPPORT, VIR_ERR_INVALID_ARG);
}
