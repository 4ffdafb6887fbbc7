#!/usr/bin/env node
import { main } from "./commands/main.ts";
import { exitProcess } from "./libvirt/index.ts";

// A reader that has seen enough, as in `virtform list | head -1`, is not an error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) process.stderr.write(`error: cannot write the output: ${error.message}\n`);
    void exitProcess(1);
  });
}

const status = await main(process.argv.slice(2));
// A failed write is reported a moment after it was made.
setImmediate(() => void exitProcess(status));
