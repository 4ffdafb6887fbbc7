import type { CommandHelp } from "../../src/shell/help.ts";

export interface Entry {
  usage: string;
  description: string;
}

export interface Manual {
  globalOptions: Entry[];
  groups: { title: string; commands: CommandHelp[] }[];
}
