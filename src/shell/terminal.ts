import type { Interface, Key } from "node:readline";
import { readTextLines } from "../util/text-file.ts";

export interface Question {
  prompt: string;
  /** Do not show what is typed. */
  secret?: boolean;
  /** Earlier lines, the newest first. */
  history?: readonly string[];
  /** Handles TAB in place of readline, whose completion cannot requote a word. Stale means the user typed on. */
  onTab?: (editor: Interface, isStale: () => boolean) => Promise<void>;
}

export type Answer = { line: string } | { ended: "end-of-input" | "interrupt" };

/**
 * Reads standard input a line at a time, for the shell and for questions alike.
 * Between lines it lets go of the input, so that an editor or a guest's console can have it.
 */
export class LineInput {
  /** Keys that arrived together with an earlier line, as in a paste. */
  private readonly typedAhead: [text: string | undefined, key: Key][] = [];
  private pipe: AsyncIterator<string> | undefined;

  get isTerminal(): boolean {
    return process.stdin.isTTY === true;
  }

  read(question: Question): Promise<Answer> {
    return this.isTerminal ? this.readTerminal(question) : this.readPipe();
  }

  private async readPipe(): Promise<Answer> {
    this.pipe ??= readTextLines(process.stdin, "<stdin>");
    const next = await this.pipe.next();
    return next.done ? { ended: "end-of-input" } : { line: next.value };
  }

  private async readTerminal({ prompt, secret, history = [], onTab }: Question): Promise<Answer> {
    const { createInterface } = await import("node:readline");
    let closed = false;
    const editor = createInterface({
      input: process.stdin,
      output: secret ? undefined : process.stderr,
      terminal: true,
      prompt,
      history: [...history],
      historySize: history.length + 1,
      completer: (_: string, resume: (error: null, result: [string[], string]) => void) => {
        const { line } = editor;
        void Promise.resolve(onTab?.(editor, () => closed || editor.line !== line)).finally(() => {
          if (!closed) resume(null, [[], ""]);
        });
      },
    });
    const onKey = (text: string | undefined, key: Key): void => {
      if (closed) this.typedAhead.push([text, key]);
      // While a paste arrives Node 20 turns completion off, and then adds text at the end instead of at the cursor.
      else if (text !== "\t") Object.assign(editor, { isCompletionEnabled: true });
    };
    process.stdin.prependListener("keypress", onKey);

    const answer = await new Promise<Answer>((resolve) => {
      const finish = (outcome: Answer): void => {
        resolve(outcome);
        if (closed) return;
        closed = true;
        editor.close();
      };
      editor.on("line", (line) => finish({ line }));
      editor.on("SIGINT", () => finish({ ended: "interrupt" }));
      editor.on("close", () => finish({ ended: "end-of-input" }));
      editor.on("SIGCONT", () => editor.prompt(true));
      if (secret) process.stderr.write(prompt);
      editor.prompt();
      while (!closed && this.typedAhead.length > 0) {
        const [text = "", key] = this.typedAhead.shift() ?? [];
        editor.write(text, text === "\t" ? undefined : key);
      }
    });
    process.stdin.off("keypress", onKey);
    if (secret || "ended" in answer) process.stderr.write("\n");
    return answer;
  }
}
