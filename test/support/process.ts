import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";

export interface RunOptions {
  /** Written to standard input, which is then closed unless `keepStdinOpen` is set. */
  stdin?: string | Buffer;
  keepStdinOpen?: boolean;
  /** Laid over this process's environment; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  cwd?: string;
}

export interface Result {
  stdout: string;
  stderr: string;
  /** Null when a signal ended the program. */
  status: number | null;
  signal: NodeJS.Signals | null;
}

/** Await it for the result. Until then, `child` takes signals and input, and `output` holds what was printed so far. */
export type Running = Promise<Result> & {
  child: ChildProcessWithoutNullStreams;
  output: { stdout: string; stderr: string };
};

/** A developer's own settings must not steer a test, and a forgotten URI must not reach their hypervisor. */
export const neutralEnvironment = {
  LC_ALL: "C.UTF-8",
  LIBVIRT_DEFAULT_URI: "test:///default",
  VIRSH_DEFAULT_CONNECT_URI: undefined,
  VIRSH_DEBUG: undefined,
  VIRSH_LOG_FILE: undefined,
  VISUAL: undefined,
  EDITOR: undefined,
  FORCE_COLOR: undefined,
};

export function run(program: string, args: readonly string[] = [], options: RunOptions = {}): Running {
  const child = spawn(program, args, {
    cwd: options.cwd,
    env: { ...process.env, ...neutralEnvironment, ...options.env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  // A program may exit without reading its input.
  child.stdin.on("error", () => {});
  if (options.stdin !== undefined) child.stdin.write(options.stdin);
  if (!options.keepStdinOpen) child.stdin.end();

  const result = new Promise<Result>((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status, signal) => resolve({ ...output, status, signal }));
  });
  return Object.assign(result, { child, output });
}

/** The standard output of a program that must succeed. */
export async function succeed(running: Running): Promise<string> {
  const { status, signal, stdout, stderr } = await running;
  if (status === 0) return stdout;
  throw new Error(`${running.child.spawnargs.join(" ")} ended with ${signal ?? status}\n${stdout}${stderr}`);
}
