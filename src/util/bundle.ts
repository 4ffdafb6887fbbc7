// Loads the command's CommonJS chunks with the bytecode that the build saved. Node 20 has no compile cache of its
// own, and later ones need a folder to write to.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

/** Bytecode fits only the Node that made it. Any other compiles the source, as does V8 if it rejects the bytecode. */
export const bytecodeFolder = (folder: string): string => `${folder}/node-${process.version}-${process.arch}`;

export function compileChunk(filename: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename) {${readFileSync(filename, "utf8")}\n})`;
  return new Script(source, { filename, cachedData });
}

export function loadBundle(folder: string, entry: string): void {
  const modules = new Map<string, { exports: unknown }>();
  const bytecode = bytecodeFolder(folder);
  const hasBytecode = existsSync(bytecode);
  const requireOutside = createRequire(`${folder}/${entry}`);

  const load = (specifier: string): unknown => {
    if (!specifier.startsWith("./")) return requireOutside(specifier);
    const name = specifier.slice(2);
    let module = modules.get(name);
    if (!module) {
      module = { exports: {} };
      modules.set(name, module);
      const filename = `${folder}/${name}`;
      const script = compileChunk(filename, hasBytecode ? readFileSync(`${bytecode}/${name}.bin`) : undefined);
      script.runInThisContext()(module.exports, load, module, filename);
    }
    return module.exports;
  };
  load(`./${entry}`);
}
