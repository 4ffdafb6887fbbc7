import { UserError } from "../util/errors.ts";
import { didYouMean } from "../util/suggest.ts";
import { splitAtEquals } from "./arguments.ts";

export interface GlobalOption {
  short?: string;
  /** What help calls the value. An option without one is a flag. */
  placeholder?: string;
  /** The value can only be given as `--name=VALUE`, and is this otherwise. */
  implied?: string;
  description: string;
}

export interface GlobalArguments<Name extends string> {
  /** A flag that was given has the empty string. */
  values: Partial<Record<Name, string>>;
  /** The words from the command on. */
  rest: string[];
  /** The option whose value is missing at the end. */
  awaiting?: Name;
}

/** Reads options as getopt does, up to the first other word: `-qr`, `-cURI`, `--conn=URI`. */
export function readGlobalOptions<Name extends string>(
  options: Record<Name, GlobalOption>,
  words: readonly string[],
): GlobalArguments<Name> {
  const names = Object.keys(options) as Name[];
  const values: Partial<Record<Name, string>> = {};
  const rest = [...words];
  for (let word = rest[0]; word !== undefined && /^-./.test(word); word = rest[0]) {
    rest.shift();
    if (word === "--") break;
    let name: Name;
    let value: string | undefined;
    if (word.startsWith("--")) {
      const [spelling, attached] = splitAtEquals(word.slice(2));
      name = longOption(names, spelling);
      value = attached;
      if (value !== undefined && !options[name].placeholder) throw new UserError(`option --${name} takes no value`);
    } else {
      const found = names.find((candidate) => options[candidate].short === word.charAt(1));
      if (!found) throw new UserError(`unsupported option '${word.slice(0, 2)}'. See --help.`);
      name = found;
      if (takesWord(options[name])) value = word.slice(2) || undefined;
      else if (word.length > 2) rest.unshift(`-${word.slice(2)}`);
    }
    value ??= takesWord(options[name]) ? rest.shift() : (options[name].implied ?? "");
    if (value === undefined) return { values, rest, awaiting: name };
    values[name] = value;
  }
  return { values, rest };
}

function takesWord(option: GlobalOption): boolean {
  return option.placeholder !== undefined && option.implied === undefined;
}

function longOption<Name extends string>(names: Name[], spelling: string): Name {
  const matches = names.includes(spelling as Name) ? [spelling as Name] : names.filter((n) => n.startsWith(spelling));
  if (matches[0] && matches.length === 1) return matches[0];
  const spelled = (matches.length > 0 ? matches : names).map((name) => `--${name}`);
  if (matches.length > 0) throw new UserError(`option '--${spelling}' could be ${spelled.join(" or ")}`);
  throw new UserError(`unsupported option '--${spelling}'.${didYouMean(`--${spelling}`, spelled) || " See --help."}`);
}
