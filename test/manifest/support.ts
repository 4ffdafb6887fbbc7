import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { loadManifests } from "../../src/manifest/load.ts";
import { ManifestError } from "../../src/manifest/problems.ts";

export const seeded = (numRuns) => ({ seed: 20_261_219, numRuns });

/** A document whose spec starts on line 6. `metadata` is what follows `name:`. */
export function doc(kind, metadata, spec = "") {
  return `---\napiVersion: virtform/v1\nkind: ${kind}\nmetadata: {name: ${metadata}}\nspec:\n${spec.replace(/^(?=.)/gm, "  ")}\n`;
}

/** A folder with these files, which is removed after the test. */
export function folder(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "virtform-manifest-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content as string);
  }
  return root;
}

/** Loads a text, or a folder of files by name. */
export function load(input, options = {}) {
  if (typeof input === "string") return loadManifests(["-"], { stdin: input, env: {}, ...options });
  return loadManifests(["."], { cwd: folder(input), env: {}, ...options });
}

export async function specOf(kind, spec, options = {}) {
  return (await load(doc(kind, "x", spec), options)).objects[0].spec;
}

export async function refusal(loading) {
  const result = await loading.catch((error) => error);
  if (result instanceof ManifestError) return result;
  throw result instanceof Error ? result : new Error("the manifests were accepted");
}

export function brief({ location, message }) {
  return location
    ? `${location.file.replace("<stdin>", "")}:${location.line}:${location.column}: ${message}`.replace(/^:/, "")
    : message;
}

/** Each problem as `line:column: message`, after the file's name if there is one. */
export async function problems(input, options = {}) {
  return (await refusal(load(input, options))).problems.map(brief);
}
