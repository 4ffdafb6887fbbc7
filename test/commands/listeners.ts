import { virtform } from "../support/cli.ts";
import { eventually } from "../support/eventually.ts";
import { run } from "../support/process.ts";

/** A command that keeps running, with what it has printed so far. */
export function follow(tool: "virsh" | "virtform", args: string[]) {
  const running = tool === "virsh" ? run("virsh", args) : virtform(args);
  const { output } = running;
  const expectText = (text: string) => {
    if (!(output.stdout + output.stderr).includes(text))
      throw new Error(`${tool} has not printed ${text}:\n${output.stdout}${output.stderr}`);
  };
  return {
    ended: running,
    until: (text: string) => eventually(() => expectText(text), { timeout: 30_000 }),
    /** Nothing shows when a listener is ready, so `cause` repeats until it has heard something. */
    hears: (cause: () => Promise<unknown>) =>
      eventually(async () => (await cause()) !== undefined && output.stdout !== "", { timeout: 30_000 }),
    interrupt() {
      running.child.kill("SIGINT");
      return running;
    },
  };
}
