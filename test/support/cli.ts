import { join } from "node:path";
import { projectRoot } from "./files.ts";
import { type Running, type RunOptions, run, succeed } from "./process.ts";

export { eventually } from "./eventually.ts";
export { tempDir, writeFiles } from "./files.ts";

export const cliPath = join(projectRoot, "dist/cli.js");

/** Runs the built command. Await it for `{ stdout, stderr, status }`; `.child` takes signals meanwhile. */
export function virtform(args: readonly string[], options?: RunOptions): Running {
  return run(process.execPath, [cliPath, ...args], options);
}

/** The standard output of the built command, which must succeed. */
export function virtformOk(args: readonly string[], options?: RunOptions): Promise<string> {
  return succeed(virtform(args, options));
}
