import type { CommandList } from "../frame/command.ts";

export const hostCommands: CommandList = [{ names: ["version"], load: () => import("./version.ts") }];
