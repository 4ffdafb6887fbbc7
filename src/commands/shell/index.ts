import type { CommandList } from "../frame/command.ts";

export const shellCommands: CommandList = [
  { names: ["echo"], load: () => import("./echo.ts") },
  { names: ["help"], load: () => import("./help.ts") },
];
