import { UserError } from "../util/errors.ts";
import { ArgumentReader } from "./arguments.ts";
import { type CommandSyntax, type Given, positionalNames } from "./syntax.ts";
import type { CommandTable } from "./table.ts";
import { tokenize } from "./tokenize.ts";

export interface Invocation<Command> {
  command: Command;
  given: Given;
  sequence: ArgumentReader["sequence"];
}

/** The words of each command in a command string. */
export function splitCommands(source: string): string[][] {
  const { commands, ending } = tokenize(source);
  // As in virsh, the end of the text closes a single quote.
  if (ending === "double-quote") throw new UserError('missing "');
  if (ending === "backslash") throw new UserError("dangling \\");
  return commands.map((words) => words.map((word) => word.text));
}

/** Parses every command before any runs, so that a slip anywhere runs nothing. */
export async function parseCommands<Command extends CommandSyntax>(
  table: CommandTable<Command>,
  commands: readonly (readonly string[])[],
): Promise<Invocation<Command>[]> {
  const invocations: Invocation<Command>[] = [];
  for (const [name, ...words] of commands) {
    if (name === undefined || name.startsWith("#")) continue;
    invocations.push(await parseCommand(table, await table.get(name), words));
  }
  return invocations;
}

async function parseCommand<Command extends CommandSyntax>(
  table: CommandTable<Command>,
  command: Command,
  words: readonly string[],
): Promise<Invocation<Command>> {
  const { given, sequence, problems, awaiting } = new ArgumentReader(command, words);
  // As in virsh, `help` may be put before any command line.
  if (problems[0] && command.name !== "help") throw new UserError(problems[0]);
  if (given.has("help")) {
    return parseCommand(table, await table.get("help"), [
      command.name,
      ...(words.includes("--json") ? ["--json"] : []),
    ]);
  }
  if (awaiting !== undefined) {
    throw new UserError(`expected syntax: --${awaiting} <${command.options[awaiting]?.placeholder ?? "string"}>`);
  }
  const missing = Object.keys(command.options).filter((name) => command.options[name]?.required && !given.has(name));
  if (missing.length > 0) {
    const positional = positionalNames(command);
    const spelled = missing.map((name) => (positional.includes(name) ? `<${name}>` : `--${name}`));
    throw new UserError(`command '${command.name}' requires ${spelled.join(" and ")}`);
  }
  return { command, given, sequence };
}
