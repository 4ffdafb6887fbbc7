import type { CommandSyntax, Given, OptionSyntax } from "../../shell/syntax.ts";
import type { CommandFile } from "../../shell/table.ts";
import type { Context } from "./context.ts";
import type { Result } from "./result.ts";
import type { ConnectionNeeds } from "./session.ts";

/** What an option's reader and completer know besides its own words. */
export interface Site {
  /** The option's name. */
  name: string;
  /** The words of every option on the line, such as the pool that a volume is in. */
  given: Given;
  context: Context;
}

export type Completer = (site: Site, typed: string) => readonly string[] | Promise<readonly string[]>;

export interface Option<Value = unknown> extends OptionSyntax {
  /** Turns the words given into the argument: one for a value, any number for a list, none for a flag. */
  read(words: readonly string[], site: Site): Value | Promise<Value>;
  /** The argument when the option is left out. */
  absent: Value;
  /** Added to `context.flags` when the option is given. */
  bit?: number;
  /** Takes the empty string, which is otherwise refused. */
  allowEmpty?: boolean;
  complete?: Completer;
}

export type Options = Record<string, Option>;

export type Arguments<O extends Options> = { [Name in keyof O]: O[Name]["absent"] };

/** The parts of a command that say how it is typed, with option names checked. */
export interface Declaration<O extends Options> extends CommandSyntax<Option> {
  options: O;
  /** How the command's connection is opened, also for looking up its options. */
  connection?: ConnectionNeeds;
  /** For a command that virsh lacks: its text fits the terminal, and has no closing blank line. */
  bareOutput?: boolean;
  exclusive?: readonly (readonly NoInfer<keyof O & string>[])[];
  oneOf?: readonly (readonly NoInfer<keyof O & string>[])[];
  requires?: { [Name in keyof NoInfer<O>]?: readonly NoInfer<keyof O & string>[] };
}

export interface Command<O extends Options = Options> extends Declaration<O> {
  /** Returns nothing only when it has printed through the context. */
  run(args: Arguments<O>, context: Context): Result | undefined | Promise<Result | undefined>;
}

export function command<O extends Options>(definition: Command<O>): Command {
  return definition as Command;
}

/** A folder's list: each file, and the commands that it exports. */
export type CommandList = readonly CommandFile<Command>[];
