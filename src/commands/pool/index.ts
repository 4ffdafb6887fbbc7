import type { CommandList } from "../frame/command.ts";

export const poolCommands: CommandList = [
  {
    names: [
      "pool-autostart",
      "pool-build",
      "pool-create",
      "pool-define",
      "pool-delete",
      "pool-destroy",
      "pool-edit",
      "pool-refresh",
      "pool-start",
      "pool-undefine",
    ],
    load: () => import("./lifecycle.ts"),
  },
  { names: ["pool-create-as", "pool-define-as"], load: () => import("./from-options.ts") },
  {
    names: ["pool-capabilities", "pool-dumpxml", "pool-info", "pool-list", "pool-name", "pool-uuid"],
    load: () => import("./inspect.ts"),
  },
  { names: ["find-storage-pool-sources", "find-storage-pool-sources-as"], load: () => import("./sources.ts") },
  { names: ["pool-event"], load: () => import("./events.ts") },
];
