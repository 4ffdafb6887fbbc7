import type { CommandList } from "../frame/command.ts";

export const snapshotCommands: CommandList = [];
