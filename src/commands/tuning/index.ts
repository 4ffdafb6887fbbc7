import type { CommandList } from "../frame/command.ts";

export const tuningCommands: CommandList = [];
