import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach } from "vitest";
import { eventually, virtform } from "../support/cli.ts";

const watches = [];

async function endWatches() {
  for (const running of watches.splice(0)) {
    running.child.kill("SIGKILL");
    await running;
  }
}

afterEach(endWatches);

export const manifest = (kind, name, spec = {}, host?) =>
  `---\n${JSON.stringify({ apiVersion: "virtform/v1", kind, metadata: { name, host }, spec })}\n`;

/** A guest without an operating system. It runs, and does not answer a shutdown. */
export const bare = (name, spec = {}, host?) =>
  manifest("Domain", name, { type: "qemu", machine: "pc", memory: "32MiB", defaults: false, ...spec }, host);

export const stopped = (name, spec = {}, host?) => bare(name, { state: "stopped", ...spec }, host);

/** Saves a file as editors do: by renaming a finished one over it. */
export function save(dir, name, text) {
  writeFileSync(join(dir, `.${name}`), text);
  renameSync(join(dir, `.${name}`), join(dir, name));
}

export const stateOf = async (daemon, name) => (await daemon.virsh("domstate", name)).stdout.trim() || "missing";

export const becomes = (daemon, name, state) => eventually(async () => (await stateOf(daemon, name)) === state);

export async function clearDomains(daemon) {
  await endWatches();
  await daemon.thaw();
  const names = (await daemon.virshOk("list", "--all", "--name")).split("\n").filter(Boolean);
  if (names.length > 0) await daemon.virsh(names.map((name) => `destroy ${name}; undefine ${name}`).join("; "));
}

/** Runs `virtform watch --json` until the test ends. */
export function startWatch(args, globals = [], options = {}) {
  const running = virtform([...globals, "watch", "--json", ...args], options);
  watches.push(running);
  const lines = (wanted = {}) =>
    running.output.stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line))
      .filter((line) => Object.entries(wanted).every(([key, value]) => line[key] === value));
  /** Waits until `count` lines have these fields, and gives the last of them. */
  const logs = (wanted, count = 1) =>
    eventually(
      () => {
        const line = lines(wanted)[count - 1];
        if (line) return line;
        throw new Error(`Not ${count} of ${JSON.stringify(wanted)}:\n${running.output.stdout}${running.output.stderr}`);
      },
      { interval: 20, timeout: 30_000 },
    );
  return { running, lines, logs };
}
