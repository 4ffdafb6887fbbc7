import { UserError } from "../util/errors.ts";
import { didYouMean } from "../util/suggest.ts";
import type { CommandSyntax } from "./syntax.ts";

/** A module and the commands it exports. It is loaded only when one of them is wanted. */
export interface CommandFile<Command> {
  names: readonly string[];
  load(): Promise<Record<string, Command>>;
  /** Old names, hidden from help and completion, and the commands they stand for. */
  aliases?: Record<string, string>;
  /** Its commands work, but help and completion leave them out. */
  hidden?: boolean;
}

export interface Group<Command> {
  keyword: string;
  title: string;
  files: readonly CommandFile<Command>[];
}

export class CommandTable<Command extends CommandSyntax = CommandSyntax> {
  readonly groups: readonly Group<Command>[];

  constructor(groups: readonly Group<Command>[]) {
    this.groups = groups;
  }

  /** Without the hidden ones. It loads nothing. */
  names(): string[] {
    return this.groups.flatMap((group) => group.files.flatMap((file) => (file.hidden ? [] : file.names)));
  }

  async find(spelling: string): Promise<Command | undefined> {
    for (const file of this.groups.flatMap((group) => group.files)) {
      const name = file.aliases && Object.hasOwn(file.aliases, spelling) ? file.aliases[spelling] : spelling;
      if (name === undefined || !file.names.includes(name)) continue;
      return Object.values(await file.load()).find((command) => command.name === name);
    }
    return undefined;
  }

  async get(name: string): Promise<Command> {
    const command = await this.find(name);
    if (!command) throw new UserError(`unknown command: '${name}'.${didYouMean(name, this.names())}`);
    return command;
  }

  /** Loads the commands of a group that are not hidden, sorted by name. */
  async commandsOf(group: Group<Command>): Promise<Command[]> {
    const modules = await Promise.all(group.files.filter((file) => !file.hidden).map((file) => file.load()));
    return modules.flatMap((module) => Object.values(module)).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async all(): Promise<Command[]> {
    return (await Promise.all(this.groups.map((group) => this.commandsOf(group)))).flat();
  }
}
