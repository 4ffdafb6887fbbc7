import { rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist/chunks", { recursive: true, force: true });

await build({
  entryPoints: {
    cli: "src/cli.ts",
    main: "src/commands/main.ts",
    index: "src/index.ts",
    "libvirt-worker": "src/libvirt/worker.ts",
    "libvirt-event-worker": "src/libvirt/event-worker.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: ["koffi"],
  // Bundled CommonJS libraries load Node's own modules with require.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  logLevel: "warning",
});
