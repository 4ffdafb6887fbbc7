import type { CommandList } from "../frame/command.ts";

export const shellCommands: CommandList = [
  { names: ["echo"], load: () => import("./echo.ts") },
  { names: ["help"], load: () => import("./help.ts") },
  { names: ["connect", "cd", "pwd", "quit", "exit"], load: () => import("./session.ts") },
  { names: ["completion"], load: () => import("./completion.ts") },
  { names: ["complete"], hidden: true, load: () => import("./complete.ts") },
  { names: ["self-test"], hidden: true, load: () => import("./self-test.ts") },
];
