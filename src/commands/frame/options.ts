import { UserError } from "../../util/errors.ts";
import { didYouMean } from "../../util/suggest.ts";
import type { Completer, Option, Site } from "./command.ts";

/** What any option may add to its type. */
export type Traits = Partial<
  Pick<
    Option,
    "description" | "placeholder" | "named" | "short" | "hidden" | "allowEmpty" | "complete" | "bit" | "excludes"
  >
>;

/** A boolean. Its libvirt flag, if it has one, goes into `context.flags`. */
export function flag(description: string, bit?: number, traits: Traits = {}): Option<boolean> {
  return { kind: "flag", description, bit, absent: false, read: () => true, ...traits };
}

/** An option with one value, which `parse` turns into the argument. Every other type is built on this. */
export function parsed<Value>(
  description: string,
  parse: (word: string, site: Site) => Value | Promise<Value>,
  traits: Traits = {},
): Option<Value | undefined> {
  return { kind: "value", description, absent: undefined, read: ([word = ""], site) => parse(word, site), ...traits };
}

export function text(description: string, traits?: Traits): Option<string | undefined> {
  return parsed(description, (word) => word, traits);
}

/** One of a set of words. With a list the argument is the word; with a record, the word's value. */
export function choice<const Word extends string>(
  description: string,
  words: readonly Word[],
  traits?: Traits,
): Option<Word | undefined>;
export function choice<Value>(
  description: string,
  values: Record<string, Value>,
  traits?: Traits,
): Option<Value | undefined>;
export function choice(description: string, choices: readonly string[] | object, traits?: Traits): Option {
  const values = new Map(Array.isArray(choices) ? choices.map((word) => [word, word]) : Object.entries(choices));
  const words = [...values.keys()];
  const parse = (word: string, { name }: Site): unknown => {
    if (values.has(word)) return values.get(word);
    throw new UserError(`Invalid value '${word}' for --${name}.${didYouMean(word, words)} Use ${words.join(", ")}.`);
  };
  return parsed(description, parse, { complete: () => words, ...traits });
}

export function required<Value>(option: Option<Value | undefined>): Option<Value> {
  return { ...option, required: true } as Option<Value>;
}

export function optional<Value>(option: Option<Value>): Option<Value | undefined> {
  return { ...option, required: false };
}

export function withDefault<Value>(option: Option<Value | undefined>, fallback: Value): Option<Value> {
  return { ...option, absent: fallback } as Option<Value>;
}

/** Any number of values. It takes all the remaining bare words, and options may still follow. */
export function many<Value>(option: Option<Value | undefined>): Option<Value[]> {
  const read = async (words: readonly string[], site: Site): Promise<Value[]> => {
    const values: Value[] = [];
    for (const word of words) values.push((await option.read([word], site)) as Value);
    return values;
  };
  return { allowEmpty: true, ...option, kind: "list", absent: [], read };
}

/** An option that may be given again, as in `--set a=1 --set b=2`. It takes no bare words. */
export function repeated<Value>(option: Option<Value | undefined>): Option<Value[]> {
  return { ...many(option), named: true, allowEmpty: option.allowEmpty };
}

/** Words from a set, joined by commas. The argument is their libvirt flags, combined. */
export function flagSet(description: string, bits: Record<string, number>): Option<number> {
  const one = required(choice(description, bits));
  const parse = async (words: string, site: Site): Promise<number> => {
    let flags = 0;
    for (const word of words.split(",")) flags |= await one.read([word], site);
    return flags;
  };
  const complete = commaSeparated(() => Object.keys(bits));
  return withDefault(parsed(description, parse, { complete }), 0);
}

export function validate(bit: number): Option<boolean> {
  return flag("check the XML against libvirt's schema", bit);
}

/** Completes the last item of a list such as `vda,vdb`, leaving out those that it has already. */
export function commaSeparated(completeItem: Completer): Completer {
  return async (site, typed) => {
    const start = typed.slice(0, typed.lastIndexOf(",") + 1);
    const items = await completeItem(site, typed.slice(start.length));
    return items.filter((item) => !start.split(",").includes(item)).map((item) => start + item);
  };
}
