import type { CommandList } from "../frame/command.ts";

export const guestCommands: CommandList = [];
