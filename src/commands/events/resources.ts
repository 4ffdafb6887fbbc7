// The events of networks, pools, devices and secrets all read alike.
import type { Report } from "./listen.ts";

const LIFECYCLE = ["Defined", "Undefined", "Started", "Stopped", "Created", "Deleted"];

/** `changes` are the lifecycle events in the order of libvirt's numbers. */
export function describer(noun: string, changes = LIFECYCLE) {
  return ({ type, name, details }: { type: string; name: string; details: { event?: number } }): Report => {
    const text = `event '${type}' for ${noun} ${name}`;
    if (details.event === undefined) return { text, data: {} };
    const event = changes[details.event] ?? "unknown";
    return { text: `${text}: ${event}`, data: { event } };
  };
}
