/** All that parsing, help and completion need to know about an option. */
export interface OptionSyntax {
  /** A flag takes no value, and a list may be given many times. */
  kind: "flag" | "value" | "list";
  description: string;
  /** What help calls the value. */
  placeholder?: string;
  required?: boolean;
  /** It must be spelled `--name VALUE`: a bare word never fills it. */
  named?: boolean;
  /** A letter, for `-f`. On a command with no such option, a word with a single dash is data. */
  short?: string;
  /** Options that cannot come with it. With this a shared option brings its own constraint. */
  excludes?: readonly string[];
  /** It works, but help and completion leave it out. */
  hidden?: boolean;
}

export interface CommandSyntax<Option extends OptionSyntax = OptionSyntax> {
  name: string;
  summary: string;
  /** More for `help COMMAND` and the reference, where the summary is not enough. */
  description?: string;
  /** Bare words fill the options that take a value in this order. */
  options: Record<string, Option>;
  /** Old spellings, hidden from help and completion: `{ tunnelled: "p2p", shareable: "mode=shareable" }`. */
  spellings?: Record<string, string>;
  /** Sets of options of which at most one may be given. */
  exclusive?: readonly (readonly string[])[];
  /** Sets of options of which at least one must be given. */
  oneOf?: readonly (readonly string[])[];
  /** For an option, the others that must come with it. */
  requires?: Partial<Record<string, readonly string[]>>;
}

/** The words given for each option, in the order of first use. A flag has none. */
export type Given = ReadonlyMap<string, readonly string[]>;

/** Every command takes these. */
export const universalOptions: Record<string, OptionSyntax> = {
  help: { kind: "flag", description: "show help for the command" },
  json: { kind: "flag", description: "print the result as JSON" },
};

export function visibleOptions<Option extends OptionSyntax>(command: CommandSyntax<Option>): [string, Option][] {
  return Object.entries(command.options).filter(([, option]) => !option.hidden);
}

export function exclusiveSets(command: CommandSyntax): (readonly string[])[] {
  const pairs = Object.entries(command.options).flatMap(([name, { excludes = [] }]) =>
    excludes.filter((other) => other in command.options).map((other) => [name, other]),
  );
  return [...(command.exclusive ?? []), ...pairs];
}

/** The options that bare words fill, in order. A list takes all that remain, so it is the last. */
export function positionalNames(command: CommandSyntax): string[] {
  const names: string[] = [];
  for (const [name, option] of Object.entries(command.options)) {
    if (option.kind === "flag" || option.named) continue;
    names.push(name);
    if (option.kind === "list") break;
  }
  return names;
}
