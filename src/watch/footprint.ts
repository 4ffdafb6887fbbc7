import { readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Where on disk a change can change the manifests. */
export interface Footprint {
  /** Folders in which any entry matters. */
  trees: Set<string>;
  /** Single entries: files, the links on the way to them, and the first missing part of a path. */
  entries: Set<string>;
}

export const MANIFEST_NAME = /\.(ya?ml|json)$/i;
const MOST_LINKS = 40;

function quietly<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Follows a path part by part, noting each link. Gives where it ends. */
function follow(path: string, entries: Set<string>, known: Map<string, string>, depth = 0): string {
  const parent = dirname(path);
  const cached = known.get(path);
  if (parent === path || cached !== undefined) return cached ?? path;
  const folder = follow(parent, entries, known, depth);
  const entry = join(folder, path.slice(parent.length));
  const link = depth < MOST_LINKS ? quietly(() => readlinkSync(entry)) : undefined;
  if (link !== undefined || !quietly(() => statSync(entry))) entries.add(entry);
  const real = link === undefined ? entry : follow(resolve(folder, link), entries, known, depth + 1);
  known.set(path, real);
  return real;
}

/** `paths` are what was named on the command line, and `files` what the last reading opened or missed. */
export function footprintOf(paths: readonly string[], files: readonly string[]): Footprint {
  const trees = new Set<string>();
  const entries = new Set<string>();
  const known = new Map<string, string>();
  const descend = (path: string): void => {
    const real = follow(path, entries, known);
    entries.add(real);
    const children = trees.has(real) ? undefined : quietly(() => readdirSync(real, { withFileTypes: true }));
    if (!children) return;
    trees.add(real);
    for (const child of children) {
      const mayMatter = child.isDirectory() || child.isSymbolicLink() || MANIFEST_NAME.test(child.name);
      if (mayMatter && !child.name.startsWith(".")) descend(join(real, child.name));
    }
  };
  for (const path of paths) descend(resolve(path));
  for (const file of files) entries.add(follow(file, entries, known));
  return { trees, entries };
}

/** Differs once anything in the footprint has been written, replaced, added or removed. */
export function signatureOf({ trees, entries }: Footprint): string {
  const stamp = (path: string): string => {
    const stats = quietly(() => statSync(path, { bigint: true }));
    // A folder's times also change with files that are none of ours.
    const content = stats?.isDirectory() ? "" : `${stats?.size} ${stats?.ctimeNs}`;
    return `${path} ${trees.has(path) ? "" : quietly(() => realpathSync.native(path))} ${stats?.ino} ${content}`;
  };
  return [...entries].sort().map(stamp).join("\n");
}
