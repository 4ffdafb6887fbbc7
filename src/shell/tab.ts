import type { Interface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { quoteWord } from "../util/quote.ts";
import { unfinishedCommand } from "./complete.ts";

/** The keyboard is dead while TAB waits, so a silent host must not hold it for long. */
const PATIENCE_MS = 3000;
const MOST_SHOWN = 400;

/** TAB at the prompt: extends the word as far as all candidates agree, or else lists them. */
export function tabHandler(candidatesFor: (words: string[]) => Promise<string[]>) {
  return async (editor: Interface, isStale: () => boolean): Promise<void> => {
    const line = editor.line.slice(0, editor.cursor);
    const unfinished = unfinishedCommand(line);
    if (!unfinished) return;
    const candidates = await Promise.race([candidatesFor(unfinished.words), sleep(PATIENCE_MS, [], { ref: false })]);
    if (candidates.length === 0 || isStale()) return;

    const shared = sharedStart(candidates);
    if (candidates.length === 1 || shared.length > (unfinished.words.at(-1)?.length ?? 0)) {
      for (const _ of line.slice(unfinished.start)) editor.write(null, { name: "backspace" });
      editor.write(quoteWord(shared) + (candidates.length === 1 && !shared.endsWith("/") ? " " : ""));
      return;
    }
    // Drawing the prompt again first climbs to its top row, so leave that many rows to climb.
    const rows = "\n".repeat(editor.getCursorPos().rows);
    process.stderr.write(`\n${inColumns(candidates, process.stderr.columns || 80)}${rows}`);
    editor.prompt(true);
  };
}

function sharedStart(candidates: readonly string[]): string {
  let shared = "";
  for (const char of candidates[0] ?? "") {
    if (!candidates.every((candidate) => candidate.startsWith(shared + char))) break;
    shared += char;
  }
  return shared;
}

function inColumns(candidates: readonly string[], screenWidth: number): string {
  const shown = candidates.slice(0, MOST_SHOWN);
  const width = Math.max(...shown.map((candidate) => candidate.length)) + 2;
  const perRow = Math.max(1, Math.floor(screenWidth / width));
  let text = "";
  for (let at = 0; at < shown.length; at += perRow) {
    const row = shown.slice(at, at + perRow).map((candidate) => candidate.padEnd(width));
    text += `${row.join("").trimEnd()}\n`;
  }
  return candidates.length > shown.length ? `${text}and ${candidates.length - shown.length} more\n` : text;
}
