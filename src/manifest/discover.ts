import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { fileFailure } from "../util/text-file.ts";
import type { Problem } from "./problems.ts";

const MANIFEST_NAME = /\.(ya?ml|json)$/i;

export interface FoundFile {
  /** The path as the user would write it. */
  name: string;
  path: string;
  /** The path without symbolic links, which tells whether two names are one file. */
  realPath: string;
}

/** A pipe such as `<(command)` has no real path, and a missing file is reported by whoever reads it. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Finds the files that paths stand for, each once, in an order that does not depend on the file system. */
export class Discovery {
  readonly files: FoundFile[] = [];
  readonly emptyFolders: FoundFile[] = [];
  readonly problems: Problem[] = [];
  private readonly seenFiles = new Set<string>();
  /** Whether each folder that was read holds a manifest. Undefined while it is being read. */
  private readonly seenFolders = new Map<string, boolean | undefined>();

  add(name: string, cwd: string): void {
    const path = resolve(cwd, name);
    const found = { name, path, realPath: realPathOf(path) };
    this.attempt(found, () => {
      if (name === "") throw new Error("the path is empty");
      if (!statSync(path).isDirectory()) this.addFile(found);
      else if (!this.addFolder(found)) this.emptyFolders.push(found);
      return true;
    });
  }

  private attempt({ name }: FoundFile, action: () => boolean): boolean {
    try {
      return action();
    } catch (error) {
      this.problems.push({ message: `${name || '""'}: ${fileFailure(error)}` });
      return true;
    }
  }

  private addFile(file: FoundFile): void {
    if (!this.seenFiles.has(file.realPath)) this.files.push(file);
    this.seenFiles.add(file.realPath);
  }

  private addFolder(folder: FoundFile): boolean {
    if (this.seenFolders.has(folder.realPath)) {
      const holdsManifest = this.seenFolders.get(folder.realPath);
      if (holdsManifest !== undefined) return holdsManifest;
      throw new Error("this symbolic link leads back to a folder that holds it, which makes a cycle");
    }
    const entries = readdirSync(folder.path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    this.seenFolders.set(folder.realPath, undefined);
    const prefix = join(folder.name, "x").slice(0, -1);
    let holdsManifest = false;
    for (const entry of entries) {
      if (entry.name.startsWith(".")) continue;
      const path = within(folder.path, entry.name);
      const realPath = entry.isSymbolicLink() ? realPathOf(path) : within(folder.realPath, entry.name);
      const found = { name: prefix + entry.name, path, realPath };
      if (this.attempt(found, () => this.addEntry(entry, found))) holdsManifest = true;
    }
    this.seenFolders.set(folder.realPath, holdsManifest);
    return holdsManifest;
  }

  private addEntry(entry: Dirent, found: FoundFile): boolean {
    const named = MANIFEST_NAME.test(entry.name);
    // A broken link with no extension may have been a folder of manifests, and skipping it could prune them.
    const mustExist = named || !entry.name.includes(".");
    const type = entry.isSymbolicLink() ? statSync(found.path, { throwIfNoEntry: false }) : entry;
    if (!type && mustExist) throw new Error("this symbolic link leads nowhere");
    if (type?.isDirectory()) return this.addFolder(found);
    if (!named) return false;
    if (!type?.isFile()) throw new Error("this is not a regular file");
    this.addFile(found);
    return true;
  }
}

/** Cheaper than `join`, which shows with thousands of files. */
function within(folder: string, name: string): string {
  return folder.endsWith(sep) ? folder + name : folder + sep + name;
}
