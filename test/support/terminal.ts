import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { quoteWord } from "../../src/util/quote.ts";
import { cliPath, eventually, tempDir, writeFiles } from "./cli.ts";
import { run, succeed } from "./process.ts";

/** A folder to put on PATH, in which `virtform` is the built command. */
export function binFolder(): string {
  const dir = tempDir();
  writeFiles(dir, { virtform: `#!/bin/sh\nexec ${quoteWord(process.execPath)} ${quoteWord(cliPath)} "$@"\n` });
  chmodSync(join(dir, "virtform"), 0o755);
  return dir;
}

/** Runs a program in a real terminal, in a tmux server that ends with the test. `virtform` is on its PATH. */
export async function openTerminal(words: string[], { cwd = tempDir(), env = {}, columns = 160 } = {}) {
  const home = tempDir();
  const environment = {
    HOME: home,
    XDG_CACHE_HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    SHELL: "/bin/sh",
    PATH: `${binFolder()}:${process.env.PATH}`,
    ...env,
  };
  const tmux = (...args: string[]) =>
    succeed(run("tmux", ["-u", "-f", "/dev/null", "-S", join(home, "tmux"), ...args], { cwd, env: environment }));
  const script = 'trap : INT; "$@"; echo "[ended with $?]"; sleep 600';
  await tmux("new-session", "-d", "-x", String(columns), "-y", "100", "sh", "-c", script, "sh", ...words);
  onTestFinished(async () => void (await tmux("kill-server")));

  const screen = async () => (await tmux("capture-pane", "-p")).trimEnd();
  return {
    screen,
    /** All that was printed, with the lines that the terminal itself broke joined again. */
    printed: () => tmux("capture-pane", "-p", "-J", "-S", "-"),
    /** Types text as it is. */
    type: (text: string) => tmux("send-keys", "-l", "--", text),
    /** Presses keys by tmux's names: Enter, Tab, Up, C-c. */
    press: (...keys: string[]) => tmux("send-keys", ...keys),
    /** Waits until the screen shows this. */
    shows: (wanted: string | RegExp) =>
      eventually(async () => expect(await screen()).toMatch(wanted), { interval: 30, timeout: 20_000 }),
  };
}
