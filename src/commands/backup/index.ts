import type { CommandList } from "../frame/command.ts";

export const backupCommands: CommandList = [
  { names: ["backup-begin", "backup-dumpxml"], load: () => import("./backup.ts") },
];
