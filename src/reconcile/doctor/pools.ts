import { spawnSync } from "node:child_process";
import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path/posix";
import type { ObservedObject } from "../../kinds/host.ts";
import { holdsFiles } from "../../kinds/pool/xml.ts";
import type { Check } from "../../ui/checks.ts";
import { quoteWord } from "../../util/quote.ts";
import { type Element, findAll, valueAt } from "../../xml/tree.ts";

interface Folder {
  path: string;
  mode: number;
  uid: number;
  gid: number;
}

interface User {
  uid: number;
  groups: number[];
}

/** Nothing, where the program is not installed or fails. */
function outputOf(program: string, ...args: string[]): string {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 ? stdout : "";
}

function qemuUser(capabilities: Element, isLocal: boolean): User | undefined {
  const model = findAll(capabilities, "host/secmodel").find((each) => valueAt(each, "model") === "dac");
  const [, uid, gid] = /^\+(\d+):\+(\d+)$/.exec(valueAt(model, "baselabel") ?? "") ?? [];
  if (uid === undefined) return undefined;
  const others = isLocal ? (outputOf("id", "-G", uid).match(/\d+/g) ?? []) : [];
  return { uid: Number(uid), groups: [gid, ...others].map(Number) };
}

/** The folder and those above it, from the top, as far as we can see them ourselves. */
function foldersTo(path: string): Folder[] {
  const above = path === dirname(path) ? [] : foldersTo(dirname(path));
  try {
    const real = realpathSync(path);
    const { mode, uid, gid } = statSync(real);
    return real === path ? [...above, { path, mode, uid, gid }] : foldersTo(real);
  } catch {
    return above;
  }
}

/** All that another machine tells: the permissions of a running pool's own folder. */
function reportedFolder(path: string, { live }: ObservedObject): Folder[] {
  const [mode, owner, group] = ["mode", "owner", "group"].map((name) => valueAt(live, `target/permissions/${name}`));
  return mode === undefined ? [] : [{ path, mode: Number.parseInt(mode, 8), uid: Number(owner), gid: Number(group) }];
}

function mayEnter({ path, mode, uid, gid }: Folder, user: User, isLocal: boolean): boolean {
  if (user.uid === 0 || mode & (uid === user.uid ? 0o100 : user.groups.includes(gid) ? 0o010 : 0o001)) return true;
  const entry = new RegExp(`^(user:${user.uid}|group:(${user.groups.join("|")})):..x$`, "m");
  return isLocal && entry.test(outputOf("getfacl", "--numeric", "--absolute-names", "--", path));
}

/** Whether QEMU's user can pass through every folder on the way to each pool. libvirt sees to the files themselves. */
export function checkPools(pools: readonly ObservedObject[], capabilities: Element, isLocal: boolean): Check[] {
  const user = qemuUser(capabilities, isLocal);
  const folders = pools.filter(({ saved }) => holdsFiles(saved)).sort((a, b) => a.name.localeCompare(b.name));
  if (!user) return [{ name: "pools", status: "ok", detail: "QEMU runs as the user of libvirt's daemon" }];
  if (folders.length === 0) return [{ name: "pools", status: "skipped", detail: "there is no pool of files yet" }];
  return folders.map((pool) => {
    const name = `pool ${pool.name}`;
    const path = valueAt(pool.saved, "target/path") ?? "/";
    const closed = (isLocal ? foldersTo(path) : reportedFolder(path, pool)).find(
      (folder) => !mayEnter(folder, user, isLocal),
    );
    if (!closed)
      return {
        name,
        status: "ok",
        detail: isLocal ? `QEMU can reach ${path}` : `nothing that can be seen from here keeps QEMU from ${path}`,
      };
    return {
      name,
      status: "warning",
      detail: `QEMU runs as user ${user.uid} and cannot enter ${closed.path}, so guests with disks there will not start`,
      remedy: `Let it through with \`sudo setfacl -m u:${user.uid}:x ${quoteWord(closed.path)}\`, or keep the pool under /var/lib/libvirt/images.`,
    };
  });
}
