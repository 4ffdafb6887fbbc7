import type { CommandList } from "../frame/command.ts";

export const interfaceCommands: CommandList = [
  {
    names: [
      "iface-begin",
      "iface-commit",
      "iface-define",
      "iface-destroy",
      "iface-edit",
      "iface-rollback",
      "iface-start",
      "iface-undefine",
    ],
    load: () => import("./lifecycle.ts"),
  },
  { names: ["iface-dumpxml", "iface-list", "iface-mac", "iface-name"], load: () => import("./inspect.ts") },
  { names: ["iface-bridge", "iface-unbridge"], load: () => import("./bridge.ts") },
];
