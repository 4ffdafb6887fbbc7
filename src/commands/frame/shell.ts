import { History } from "../../shell/history.ts";
import { splitCommands } from "../../shell/parse.ts";
import { tabHandler } from "../../shell/tab.ts";
import { candidatesFor } from "./candidates.ts";
import { runCommands } from "./execute.ts";
import { tell } from "./failure.ts";
import type { Session } from "./session.ts";

/** Reads and runs line after line. As in virsh, a failed command does not change the shell's exit status. */
export async function runShell(session: Session): Promise<number> {
  session.isShell = true;
  const history = session.atPrompt ? new History() : undefined;
  if (session.atPrompt) {
    // Ctrl-C may also come between two commands.
    process.on("SIGINT", () => {});
    if (!session.settings.quiet) tell("virtform's shell. Type 'help' for the commands, 'quit' to leave.\n\n");
  }
  const onTab = tabHandler((words) => candidatesFor(session, words));
  while (!session.ended) {
    const prompt = `virtform ${session.settings.readOnly ? ">" : "#"} `;
    const answer = await session.input.read({ prompt, history: history?.newestFirst, onTab });
    if ("line" in answer) {
      history?.add(answer.line);
      await runCommands(session, () => splitCommands(answer.line));
    } else if (answer.ended === "end-of-input") break;
  }
  return 0;
}
