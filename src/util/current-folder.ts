// Node needs the current folder to resolve a path, and also to start a thread.
import { realpathSync } from "node:fs";
import { FOLDER_IS_GONE, UserError } from "./errors.ts";

/** Asks the system, since `process.cwd()` remembers a folder that has been deleted since. */
export function checkCurrentFolder(): void {
  try {
    realpathSync.native(".");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") throw new UserError(FOLDER_IS_GONE);
  }
}

/** Runs work that may outlive the current folder from the root folder instead, and gives it the one that it left. */
export async function awayFromCurrentFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = process.cwd();
  process.chdir("/");
  try {
    await work(folder);
  } finally {
    try {
      process.chdir(folder);
    } catch {
      // It is gone or closed to us, which is no fault of the work.
    }
  }
}
