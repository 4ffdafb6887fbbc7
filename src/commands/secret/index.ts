import type { CommandList } from "../frame/command.ts";

export const secretCommands: CommandList = [
  {
    names: [
      "secret-define",
      "secret-dumpxml",
      "secret-get-value",
      "secret-list",
      "secret-set-value",
      "secret-undefine",
    ],
    load: () => import("./secrets.ts"),
  },
  { names: ["secret-event"], load: () => import("./events.ts") },
];
