import { join } from "node:path";
import { projectRoot } from "../support/files.ts";
import { run } from "../support/process.ts";

const imports = ["index", "events"].map((name) => JSON.stringify(join(projectRoot, `src/libvirt/${name}.ts`)));

/** Runs `code` in a process of its own, with the binding's exports as globals. */
export function runScript(code, options = {}) {
  const prelude = imports.map((path) => `Object.assign(globalThis, await import(${path}));`).join("");
  const flags = ["--expose-gc", "--import", "tsx", "--input-type=module"];
  return run(process.execPath, [...flags, "-e", prelude + code], { cwd: projectRoot, ...options });
}
