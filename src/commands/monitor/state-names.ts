/** By libvirt's state number: its name, and the names of its reasons by their number. Reason 0 is always unknown. */
const states: [name: string, reasons: string][] = [
  ["no state", ""],
  [
    "running",
    "booted,migrated,restored,from snapshot,unpaused,migration canceled,save canceled,event wakeup,crashed,post-copy,post-copy failed",
  ],
  ["idle", ""],
  [
    "paused",
    "user,migrating,saving,dumping,I/O error,watchdog,from snapshot,shutting down,creating snapshot,crashed,starting up,post-copy,post-copy failed",
  ],
  ["in shutdown", "user"],
  ["shut off", "shutdown,destroyed,crashed,migrated,saved,failed,from snapshot,daemon"],
  ["crashed", "panicked"],
  ["pmsuspended", ""],
];

export function stateName(state: number): string {
  return states[state]?.[0] ?? "no state";
}

export function reasonName(state: number, reason: number): string {
  return states[state]?.[1].split(",")[reason - 1] || "unknown";
}
