// The library is an ES module. The command and the workers are CommonJS, which Node starts sooner.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { type BuildOptions, build, type OutputOptions } from "rolldown";
import { bytecodeFolder, compileChunk } from "../src/util/bundle.ts";
import { noticesFor } from "./notices.ts";

const COMMAND = "dist/command";
const WORKERS = { "libvirt-worker": "src/libvirt/worker.ts", "libvirt-event-worker": "src/libvirt/event-worker.ts" };

function bundle(input: Record<string, string>, output: OutputOptions): BuildOptions {
  return {
    input,
    platform: "node",
    external: ["koffi"],
    transform: { target: "node20.19" },
    output: { dir: "dist", format: "cjs", strict: true, dynamicImportInCjs: false, comments: false, ...output },
  };
}

function writeScope(folder: string, scope: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/package.json`, JSON.stringify(scope));
}

function saveBytecode(): void {
  const chunks = readdirSync(COMMAND);
  // Every function is compiled now, not at its first call. V8 takes bytecode only under the flags it was saved with.
  setFlagsFromString("--no-lazy");
  const scripts = new Map(chunks.map((name) => [name, compileChunk(`${COMMAND}/${name}`)]));
  setFlagsFromString("--lazy");
  mkdirSync(bytecodeFolder(COMMAND));
  for (const [name, script] of scripts)
    writeFileSync(`${bytecodeFolder(COMMAND)}/${name}.bin`, script.createCachedData());
}

for (const folder of [COMMAND, "dist/library"]) rmSync(folder, { recursive: true, force: true });
const imports = Object.fromEntries(Object.keys(WORKERS).map((name) => [`#${name}`, `./${name}.js`]));
writeScope("dist", { type: "commonjs", imports });
writeScope("dist/types", { type: "module" });

const bundles = await build([
  ...Object.entries({ cli: "src/cli.ts", ...WORKERS }).map(([name, file]) => bundle({ [name]: file }, {})),
  bundle({ process: "src/commands/process.ts", main: "src/commands/main.ts" }, { dir: COMMAND }),
  bundle(
    { index: "src/index.ts" },
    { dir: "dist/library", format: "esm", entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" },
  ),
]);
saveBytecode();

const modules = bundles.flatMap(({ output }) =>
  output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])),
);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(modules));
