import type { Interface } from "node:readline";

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
  /** Lines that arrived together with an earlier one, as in a pipe or a paste. */
  private readonly waiting: string[] = [];
  private partial = "";
  private pipe: AsyncIterator<string> | undefined;

  get isTerminal(): boolean {
    return process.stdin.isTTY === true;
  }

  async read(question: Question): Promise<Answer> {
    if (!this.isTerminal) return this.readPipe();
    const line = this.waiting.shift();
    if (line === undefined) return this.readTerminal(question);
    process.stderr.write(`${question.prompt}${question.secret ? "" : line}\n`);
    return { line };
  }

  private async readPipe(): Promise<Answer> {
    this.pipe ??= linesOf(process.stdin);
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
    // While a paste arrives Node 20 turns completion off, and then adds text at the end instead of at the cursor.
    const insertAtCursor = (text: string | undefined): void => {
      if (text !== "\t") Object.assign(editor, { isCompletionEnabled: true });
    };
    process.stdin.prependListener("keypress", insertAtCursor);
    editor.on("SIGCONT", () => editor.prompt(true));
    if (secret) process.stderr.write(prompt);
    editor.prompt();
    editor.write(this.partial);
    this.partial = "";

    const answer = await new Promise<Answer>((resolve) => {
      let answered = false;
      editor.on("line", (line) => {
        if (answered) this.waiting.push(line);
        answered = true;
        resolve({ line });
      });
      editor.on("SIGINT", () => resolve({ ended: "interrupt" }));
      editor.on("close", () => resolve({ ended: "end-of-input" }));
    });
    if ("line" in answer) this.partial = editor.line;
    closed = true;
    process.stdin.off("keypress", insertAtCursor);
    editor.close();
    if (secret || "ended" in answer) process.stderr.write("\n");
    return answer;
  }
}

/** The decoder drops a byte order mark. Unlike readline, a lone carriage return stays part of its line. */
async function* linesOf(input: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = "";
  for await (const chunk of input) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r?\n/);
    rest = lines.pop() ?? "";
    yield* lines;
  }
  rest += decoder.decode();
  if (rest) yield rest;
}
