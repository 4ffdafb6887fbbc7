import { splitCommands } from "../../shell/parse.ts";
import { runCommands } from "./execute.ts";
import type { Session } from "./session.ts";

/** Reads and runs line after line. As in virsh, a failed command does not change the shell's exit status. */
export async function runShell(session: Session): Promise<number> {
  session.isShell = session.input.isTerminal;
  while (!session.ended) {
    const answer = await session.input.read({ prompt: `virtform ${session.settings.readOnly ? ">" : "#"} ` });
    if ("line" in answer) await runCommands(session, () => splitCommands(answer.line));
    else if (answer.ended === "end-of-input") break;
  }
  return 0;
}
