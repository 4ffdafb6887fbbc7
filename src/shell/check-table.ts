import { splitAtEquals } from "./arguments.ts";
import { type CommandSyntax, universalOptions } from "./syntax.ts";
import type { CommandTable } from "./table.ts";

/** Everything that is wrong with a table, as sentences. It loads every command. */
export async function tableFaults(table: CommandTable): Promise<string[]> {
  const files = table.groups.flatMap((group) => group.files);
  const spellings = files.flatMap((file) => [...file.names, ...Object.keys(file.aliases ?? {})]);
  const faults = repeatsIn(spellings).map((name) => `${name}: is listed twice`);
  for (const file of files) {
    const commands = Object.values(await file.load());
    const exported = commands.map((command) => command.name);
    for (const name of [...file.names, ...Object.values(file.aliases ?? {})]) {
      if (!exported.includes(name)) faults.push(`${name}: is listed, but its file does not export it`);
    }
    for (const command of commands) {
      if (!file.names.includes(command.name)) faults.push(`${command.name}: is exported, but not listed`);
      faults.push(...[...commandFaults(command)].map((fault) => `${command.name}: ${fault}`));
    }
  }
  return faults;
}

function* commandFaults(command: CommandSyntax): Generator<string> {
  if (!/^\p{Lu}.*[^.]$/u.test(command.summary)) yield "the summary must start with a capital, and have no full stop";
  const options = Object.entries(command.options);
  for (const [name, option] of options) {
    if (!/^[a-zA-Z][\w-]*$/.test(name) || name in universalOptions) yield `--${name} cannot be an option's name`;
    if (!option.description) yield `--${name} has no description`;
    if (option.required && option.hidden) yield `--${name} is required, but hidden`;
  }
  for (const short of repeatsIn(options.flatMap(([, option]) => option.short ?? []))) yield `-${short} is used twice`;

  const constrained = [
    ...(command.exclusive ?? []).flat(),
    ...(command.oneOf ?? []).flat(),
    ...Object.entries(command.requires ?? {}).flatMap(([name, others]) => [name, ...(others ?? [])]),
  ];
  for (const name of constrained) if (!(name in command.options)) yield `a constraint names the unknown --${name}`;

  for (const [spelling, meaning] of Object.entries(command.spellings ?? {})) {
    const [name, value] = splitAtEquals(meaning);
    const kind = command.options[name]?.kind;
    if (spelling in command.options) yield `--${spelling} is both an option and an old spelling`;
    if (!kind || (kind === "flag" && value !== undefined)) yield `--${spelling} stands for the impossible --${meaning}`;
  }
}

function repeatsIn(words: readonly string[]): string[] {
  return words.filter((word, index) => words.indexOf(word) !== index);
}
