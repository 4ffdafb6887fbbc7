import { ArgumentReader, splitAtEquals } from "./arguments.ts";
import { type CommandSyntax, type Given, universalOptions, visibleOptions } from "./syntax.ts";
import type { CommandTable } from "./table.ts";
import { tokenize } from "./tokenize.ts";

/** Lists what an option's value could be. The candidates need not start with `typed`: they are filtered here. */
export type ValueCompleter<Command> = (
  command: Command,
  option: string,
  given: Given,
  typed: string,
) => Promise<readonly string[]>;

export interface UnfinishedCommand {
  /** The last is the one being typed, and may be empty. */
  words: string[];
  /** Where the last word starts in the line. */
  start: number;
}

/** The command that the end of `line` is in. There is none inside a comment. */
export function unfinishedCommand(line: string): UnfinishedCommand | undefined {
  const { commands, ending } = tokenize(line);
  if (ending === "comment") return undefined;
  const words = commands.at(-1) ?? [];
  if (ending === "blank") words.push({ text: "", start: line.length });
  return { words: words.map((word) => word.text), start: words.at(-1)?.start ?? line.length };
}

/** The candidates for the last of `words`, unquoted. */
export async function completeWords<Command extends CommandSyntax>(
  table: CommandTable<Command>,
  words: readonly string[],
  completeValue: ValueCompleter<Command>,
): Promise<string[]> {
  const typed = words.at(-1) ?? "";
  const [name, ...earlier] = words.slice(0, -1);
  if (name === undefined) return matching(table.names(), typed);
  const command = await table.find(name);
  if (!command) return [];

  const reader = new ArgumentReader(command, earlier);
  if (reader.given.has("help")) return [];
  const valuesOf = async (option: string | undefined, prefix: string): Promise<string[]> =>
    option === undefined ? [] : matching(await completeValue(command, option, reader.given, prefix), prefix);

  if (reader.awaiting !== undefined) return valuesOf(reader.awaiting, typed);
  if (reader.dataOnly) return valuesOf(reader.nextPositional, typed);

  const [spelling, value] = splitAtEquals(typed);
  if (typed.startsWith("--") && value !== undefined) {
    const { awaiting } = new ArgumentReader(command, [...earlier, spelling]);
    return (await valuesOf(awaiting, value)).map((candidate) => `${spelling}=${candidate}`);
  }
  const options = [...visibleOptions(command).map(([option]) => option), ...Object.keys(universalOptions)]
    .filter((option) => reader.accepts(option))
    .map((option) => `--${option}`)
    .filter((option) => option.startsWith(typed));
  if (typed.startsWith("-")) return options;
  // A bare word with a leading dash would look like an option.
  const values = (await valuesOf(reader.nextPositional, typed)).filter((candidate) => !candidate.startsWith("-"));
  return [...values, ...options];
}

function matching(candidates: readonly string[], typed: string): string[] {
  // A control character could not be printed one to a line, nor safely shown.
  return [...new Set(candidates)].filter((each) => each.startsWith(typed) && !/\p{Cc}/u.test(each)).sort();
}
