import type { CommandList } from "../frame/command.ts";

export const eventsCommands: CommandList = [{ names: ["event"], load: () => import("./domain.ts") }];
