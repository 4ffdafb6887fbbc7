import type { CommandList } from "../frame/command.ts";

export const networkCommands: CommandList = [];
