import type { CommandList } from "../frame/command.ts";

export const blockCommands: CommandList = [
  { names: ["blockcommit", "blockcopy", "blockpull"], load: () => import("./start.ts") },
  { names: ["blockjob", "blockresize", "domblkthreshold"], load: () => import("./control.ts") },
];
