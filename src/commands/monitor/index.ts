import type { CommandList } from "../frame/command.ts";

export const monitorCommands: CommandList = [
  { names: ["list"], load: () => import("./list.ts") },
  { names: ["domstate"], load: () => import("./state.ts") },
];
