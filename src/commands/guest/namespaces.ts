// libvirt's own calls for entering a container need a process with one thread, which Node never is. So nsenter does it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readlinkSync } from "node:fs";
import { UserError } from "../../util/errors.ts";
import { quoteWord } from "../../util/quote.ts";

export interface Confinement {
  model: string;
  label: string;
}

interface Container {
  /** An open file for each namespace. */
  namespaces: readonly number[];
  /** The `cgroup.procs` files to join. */
  cgroupFiles: readonly string[];
  confinement?: Confinement;
  /** The file descriptor for the program's standard output. */
  output: number;
}

const FIRST_PASSED_FD = 3;

export function cgroupFilesOf(pid: number): string[] {
  const memberships = readFileSync(`/proc/${pid}/cgroup`, "utf8").matchAll(/^\d+:(?:name=)?([^:]*):(.*)$/gm);
  const hierarchies = [...memberships];
  // Beside version 1 hierarchies, the unified one has a folder of its own.
  const unified = hierarchies.length > 1 ? "unified" : "";
  return hierarchies.map(([, controllers, path]) => `/sys/fs/cgroup/${controllers || unified}${path}/cgroup.procs`);
}

/** A namespace that we are in already is left out, since a user namespace cannot be entered twice. */
function namespaceOption(fd: number, index: number): string[] {
  const identity = readlinkSync(`/proc/self/fd/${fd}`);
  const [kind] = identity.split(":");
  if (identity === readlinkSync(`/proc/self/ns/${kind}`)) return [];
  return [`--${kind === "mnt" ? "mount" : kind}=/proc/self/fd/${FIRST_PASSED_FD + index}`];
}

function confiner(confinement: Confinement | undefined): string[] {
  if (!confinement?.label || confinement.model === "none") return [];
  if (confinement.model === "selinux") return ["runcon", confinement.label];
  if (confinement.model === "apparmor") return ["aa-exec", "--profile", confinement.label, "--"];
  throw new UserError(
    `Cannot take a label of the security model ${confinement.model}. Use --noseclabel to do without.`,
  );
}

/** Gives the program's exit status, or null if a signal ended it. */
export async function runInNamespaces(words: readonly string[], container: Container): Promise<number | null> {
  const { namespaces, cgroupFiles, confinement, output } = container;
  const script = [...cgroupFiles.map((path) => `echo $$ >${quoteWord(path)}`), 'exec "$@"'].join("\n");
  const entering = [...confiner(confinement), "nsenter", ...namespaces.flatMap(namespaceOption), "--", ...words];
  const child = spawn("sh", ["-ec", script, "sh", ...entering], {
    stdio: ["inherit", output, "inherit", ...namespaces],
  });
  const [status] = await once(child, "exit");
  return status;
}
