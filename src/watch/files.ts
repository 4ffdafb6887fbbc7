import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { messageOf } from "../util/errors.ts";
import { type Footprint, MANIFEST_NAME } from "./footprint.ts";

/** Tells when something in a footprint may have changed. It watches folders, so that a replaced file is seen too. */
export class FileWatcher {
  private watcher: FSWatcher | undefined;
  private footprint: Footprint = { trees: new Set(), entries: new Set() };
  private identity = "";

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (message: string) => void,
  ) {}

  async cover(footprint: Footprint): Promise<void> {
    this.footprint = footprint;
    const inodes = new Map<string, number>();
    for (const folder of new Set([...footprint.trees, ...Array.from(footprint.entries, dirname)])) {
      try {
        inodes.set(folder, statSync(folder).ino);
      } catch {
        // Its first missing parent is an entry too.
      }
    }
    const identity = JSON.stringify([...inodes].sort());
    if (identity === this.identity) return;
    await this.close();
    this.identity = identity;
    const ignored = (path: string): boolean => !inodes.has(path);
    this.watcher = watch([...inodes.keys()], { depth: 0, ignoreInitial: true, followSymlinks: false, ignored })
      .on("raw", (event, name, details) => {
        if (this.matters(event, name, (details as { watchedPath?: string }).watchedPath)) this.onChange();
      })
      // For what changed before it was watched.
      .on("ready", this.onChange)
      .on("error", (error) => this.onError(messageOf(error)));
  }

  async close(): Promise<void> {
    this.identity = "";
    await this.watcher?.close();
  }

  private matters(event: string, name: string | null, folder: string | undefined): boolean {
    if (!name || folder === undefined) return true;
    const { trees, entries } = this.footprint;
    // A folder that is removed names itself, and its successor may get the same inode.
    if (name === basename(folder)) this.identity = "";
    if (this.identity === "" || entries.has(join(folder, name))) return true;
    // A log or a disk image beside the manifests is written all the time, and they would never count as quiet.
    return trees.has(folder) && !name.startsWith(".") && (event !== "change" || MANIFEST_NAME.test(name));
  }
}
