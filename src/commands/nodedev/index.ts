import type { CommandList } from "../frame/command.ts";

export const nodedevCommands: CommandList = [
  {
    names: [
      "nodedev-autostart",
      "nodedev-create",
      "nodedev-define",
      "nodedev-destroy",
      "nodedev-detach",
      "nodedev-reattach",
      "nodedev-reset",
      "nodedev-start",
      "nodedev-undefine",
    ],
    aliases: { "nodedev-dettach": "nodedev-detach" },
    load: () => import("./lifecycle.ts"),
  },
  { names: ["nodedev-dumpxml", "nodedev-info", "nodedev-list"], load: () => import("./inspect.ts") },
  { names: ["nodedev-event"], load: () => import("./events.ts") },
];
