import type { CommandList } from "../frame/command.ts";

export const domainCommands: CommandList = [
  { names: ["define", "dumpxml", "edit"], load: () => import("./definition.ts") },
];
