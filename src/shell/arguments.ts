import { didYouMean } from "../util/suggest.ts";
import {
  type CommandSyntax,
  exclusiveSets,
  type Given,
  positionalNames,
  universalOptions,
  visibleOptions,
} from "./syntax.ts";

/** Reads one command's words in turn. Running refuses its problems; completion asks what could come next. */
export class ArgumentReader {
  readonly given = new Map<string, string[]>();
  /** Each value with its option, in the order typed. */
  readonly sequence: [option: string, value: string][] = [];
  readonly problems: string[] = [];
  /** The option whose value is the next word. */
  awaiting: string | undefined;
  /** After `--`, every word is data. */
  dataOnly = false;
  private readonly command: CommandSyntax;

  constructor(command: CommandSyntax, words: readonly string[]) {
    this.command = command;
    for (const word of words) {
      this.read(word);
      if (this.given.has("help")) break;
    }
  }

  /** The option that a bare word would fill. */
  get nextPositional(): string | undefined {
    return positionalNames(this.command).find((name) => this.accepts(name));
  }

  accepts(name: string): boolean {
    return !this.given.has(name) || this.command.options[name]?.kind === "list";
  }

  private read(word: string): void {
    if (this.awaiting !== undefined) {
      this.store(this.awaiting, word);
      this.awaiting = undefined;
    } else if (this.dataOnly) this.readData(word);
    else if (word === "--") this.dataOnly = true;
    else if (/^--[a-zA-Z0-9]/.test(word)) this.readOption(...splitAtEquals(word.slice(2)));
    else if (/^-[a-zA-Z]/.test(word) && Object.values(this.command.options).some((option) => option.short)) {
      this.readShort(word);
    } else this.readData(word);
  }

  private readData(word: string): void {
    const name = this.nextPositional;
    if (name === undefined) this.problems.push(`unexpected data '${word}'`);
    else this.store(name, word);
  }

  private readShort(word: string): void {
    const letter = word.charAt(1);
    const rest = word.slice(2);
    const [name, option] = Object.entries(this.command.options).find(([, { short }]) => short === letter) ?? [];
    if (name === undefined) {
      if (word === "-h") this.readOption("help", undefined);
      else this.problems.push(`command '${this.command.name}' doesn't support option -${letter}`);
    } else if (option?.kind === "flag") {
      this.readOption(name, undefined);
      if (rest) this.readShort(`-${rest}`);
    } else this.readOption(name, rest || undefined);
  }

  private readOption(spelling: string, typedValue: string | undefined): void {
    const [name, impliedValue] = splitAtEquals(own(this.command.spellings ?? {}, spelling) ?? spelling);
    const option = own(this.command.options, name) ?? own(universalOptions, name);
    const value = typedValue ?? impliedValue;
    if (!option) {
      const known = [...visibleOptions(this.command).map(([other]) => other), ...Object.keys(universalOptions)];
      const hint = didYouMean(
        `--${name}`,
        known.map((other) => `--${other}`),
      );
      this.problems.push(`command '${this.command.name}' doesn't support option --${name}.${hint}`);
    } else if (!this.accepts(name)) this.problems.push(`option --${name} already seen`);
    else if (typedValue !== undefined && (option.kind === "flag" || impliedValue !== undefined)) {
      this.problems.push(`invalid '=' after option --${spelling}`);
    } else if (option.kind === "flag") this.given.set(name, []);
    else if (value === undefined) this.awaiting = name;
    else this.store(name, value);
  }

  private store(name: string, value: string): void {
    const values = this.given.get(name) ?? [];
    values.push(value);
    this.given.set(name, values);
    this.sequence.push([name, value]);
  }
}

/** The first of the command's constraints that the given options break, as a message. */
export function brokenConstraint(command: CommandSyntax, given: Given): string | undefined {
  for (const names of exclusiveSets(command)) {
    const [first, second] = names.filter((name) => given.has(name));
    if (second) return `Options --${first} and --${second} are mutually exclusive`;
  }
  for (const name of given.keys()) {
    const missing = command.requires?.[name]?.find((other) => !given.has(other));
    if (missing) return `Option --${missing} is required by option --${name}`;
  }
  const unmet = command.oneOf?.find((names) => !names.some((name) => given.has(name)));
  return unmet && `One of ${unmet.map((name) => `--${name}`).join(", ")} is required`;
}

export function splitAtEquals(text: string): [name: string, value: string | undefined] {
  const at = text.indexOf("=");
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** Looks up a typed word without finding `constructor` and its kin. */
function own<T>(record: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
