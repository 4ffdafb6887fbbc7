import { unfinishedCommand } from "../../shell/complete.ts";
import { bashInsertion } from "../../shell/completion-scripts.ts";
import { readGlobalOptions } from "../../shell/global-options.ts";
import { UserError } from "../../util/errors.ts";
import { candidatesFor } from "../frame/candidates.ts";
import { command, lines, many, text } from "../frame/index.ts";
import type { Session } from "../frame/session.ts";
import { commonUris, globalOptions } from "../frame/settings.ts";

export const complete = command({
  name: "complete",
  summary: "List what the last word could become",
  description: "Give the words after --. One word alone is read as a whole line, as it is when running.",
  options: {
    string: many(text("the words typed so far")),
    "bash-word": text("the end of the line that bash will replace: print what it should insert", {
      named: true,
      allowEmpty: true,
    }),
  },
  bareOutput: true,
  async run({ string: typed, "bash-word": replaced }, { session }) {
    const line = typed.length <= 1 ? (typed[0] ?? "") : undefined;
    const words = line === undefined ? typed : unfinishedCommand(line)?.words;
    let found = words ? await afterGlobalOptions(session, words) : [];
    if (line === undefined && found.length === 0) {
      // Some shells hand over the last word with its quotes still on.
      const [bare, ...more] = unfinishedCommand(typed.at(-1) ?? "")?.words ?? [];
      if (bare !== undefined && bare !== typed.at(-1) && more.length === 0) {
        found = await afterGlobalOptions(session, [...typed.slice(0, -1), bare]);
      }
    }
    if (line !== undefined && replaced !== undefined) found = found.map(bashInsertion(line, replaced));
    return lines(found, String);
  },
});

async function afterGlobalOptions(session: Session, words: readonly string[]): Promise<string[]> {
  const last = words.at(-1) ?? "";
  const matching = (candidates: readonly string[]): string[] => candidates.filter((each) => each.startsWith(last));
  try {
    const { values, rest, awaiting } = readGlobalOptions(globalOptions, words.slice(0, -1));
    if (awaiting) return awaiting === "connect" ? matching(commonUris) : [];
    if (rest.length === 0 && last.startsWith("-"))
      return matching(Object.keys(globalOptions).map((name) => `--${name}`));
    return await candidatesFor(session, [...rest, last], values.connect);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
