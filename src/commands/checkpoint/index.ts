import type { CommandList } from "../frame/command.ts";

export const checkpointCommands: CommandList = [];
