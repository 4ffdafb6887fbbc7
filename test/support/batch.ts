import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { neutralEnvironment } from "./process.ts";

const endMark = "@@end-of-run:";

/** What `stream` prints from now until the end mark, and the number after the mark. */
function untilMark(child: ChildProcess, stream: Readable): Promise<{ text: string; status: number }> {
  return new Promise((resolve, reject) => {
    let seen = "";
    const onClose = () => reject(new Error(`${child.spawnargs.join(" ")} ended early:\n${seen}`));
    const onData = (text: string) => {
      seen += text;
      const match = new RegExp(`${endMark}(\\d+)\n`).exec(seen);
      if (!match) return;
      stream.off("data", onData);
      child.off("close", onClose);
      resolve({ text: seen.slice(0, match.index), status: Number(match[1]) });
    };
    stream.setEncoding("utf8").on("data", onData);
    child.on("close", onClose);
  });
}

async function end(child: ChildProcess | undefined) {
  if (child?.kill("SIGKILL")) await once(child, "exit");
}

/** The built virtform, kept running between command lines. Each line still opens and closes its own connection. */
export class BatchVirtform {
  #child: ChildProcess | undefined;
  #busy = false;

  async run(args: string[], { cwd, env }: { cwd: string; env: Record<string, string> }) {
    // A run that never ended must not spoil the cases after it.
    if (this.#busy) await this.stop();
    this.#child ??= spawn(process.execPath, [fileURLToPath(new URL("batch-cli.mjs", import.meta.url))], {
      stdio: ["ignore", "pipe", "pipe", "ipc"],
      env: { ...process.env, ...neutralEnvironment },
    });
    const child = this.#child;
    this.#busy = true;
    child.send({ args, cwd, env, endMark });
    const [stderr, stdout] = await Promise.all(
      [child.stderr, child.stdout].map((stream) => untilMark(child, stream as Readable)),
    );
    this.#busy = false;
    return { stdout: stdout.text, stderr: stderr.text, status: stdout.status };
  }

  async stop() {
    const child = this.#child;
    this.#child = undefined;
    await end(child);
  }
}

/** One real virsh that takes line after line, for setting a host up and looking at it afterwards. */
export class VirshSession {
  readonly #child;

  constructor(uri: string, cwd: string) {
    this.#child = spawn("sh", ["-c", 'exec virsh -c "$0" 2>&1', uri], {
      cwd,
      env: { ...process.env, ...neutralEnvironment, TERM: "dumb", COLUMNS: "10000", XDG_CACHE_HOME: cwd },
    });
  }

  /** Both outputs, mixed with the echo of the commands. */
  async run(commands: string): Promise<string> {
    const output = untilMark(this.#child, this.#child.stdout);
    this.#child.stdin.write(`${commands}\necho ${endMark}''0\n`);
    const { text } = await output;
    return text.slice(text.indexOf(commands.split("\n")[0]));
  }

  stop() {
    return end(this.#child);
  }
}
