import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../../util/errors.ts";
import type { Context } from "./context.ts";
import { failureText, tell } from "./failure.ts";
import { readBytes, readText } from "./files.ts";

/** Gives `text` to `$VISUAL`, `$EDITOR` or vi, and returns what it leaves. */
export async function editText(text: string, context: Context, fileName = "virtform.xml"): Promise<string> {
  // Ctrl-C belongs to the editor. Taking the signal keeps it from ending us and leaving the file behind.
  void context.signal;
  const editor = process.env.VISUAL || process.env.EDITOR || "vi";
  const folder = mkdtempSync(join(tmpdir(), "virtform-"));
  try {
    const path = join(folder, fileName);
    writeFileSync(path, text, { mode: 0o600 });
    // The variable may hold arguments too, so a shell reads it. The path is never part of the script.
    const [status, signal] = await once(
      spawn("sh", ["-c", `${editor} "$1"`, "sh", path], { stdio: "inherit" }),
      "exit",
    );
    if (status !== 0) throw new UserError(`the editor (${editor}) ended with ${signal ?? `status ${status}`}`);
    return readBytes(path).equals(Buffer.from(text)) ? text : readText(path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

interface Document<Written> {
  read(): Promise<string>;
  write(text: string): Promise<Written>;
}

/** Gives undefined if the user changed nothing. On a terminal, a failure offers another try. */
export async function editDocument<Written>(
  context: Context,
  document: Document<Written>,
): Promise<{ written: Written } | undefined> {
  let original = await document.read();
  let draft = await editText(original, context);
  while (draft !== original) {
    const latest = await document.read();
    try {
      if (latest !== original) throw new UserError("The XML was changed by someone else while you edited it.");
      return { written: await document.write(draft) };
    } catch (error) {
      if (!(error instanceof UserError) || !context.canAsk) throw error;
      context.stderr.write(failureText(error, false));
      const next = await askWhatNext(context);
      if (next === "n") throw new UserError("The changes were not saved.", { cause: context.json ? error : undefined });
      if (next === "f") original = latest;
      else draft = await editText(draft, context);
    }
  }
  return undefined;
}

async function askWhatNext({ ask }: Context): Promise<string> {
  tell("y: edit again, n: drop the changes, f: save as it is\n");
  for (;;) {
    const answer = await ask("Try again? [y/n/f] ");
    const letter = (answer ?? "n").trim().charAt(0).toLowerCase();
    if (/[ynf]/.test(letter)) return letter;
  }
}
