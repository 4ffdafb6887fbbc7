// Runs the command line of this process, and ends it.
import { exitProcess } from "../libvirt/index.ts";
import { main } from "./main.ts";

// A reader that has seen enough, as in `virtform list | head -1`, is not an error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout) process.stderr.write(`error: cannot write the output: ${error.message}\n`);
    void exitProcess(1);
  });
}

// A failed write is reported a moment after it was made.
void main(process.argv.slice(2)).then((status) => setImmediate(() => void exitProcess(status)));
