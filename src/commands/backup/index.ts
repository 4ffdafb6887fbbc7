import type { CommandList } from "../frame/command.ts";

export const backupCommands: CommandList = [];
