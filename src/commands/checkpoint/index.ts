import type { CommandList } from "../frame/command.ts";

export const checkpointCommands: CommandList = [
  {
    names: ["checkpoint-create", "checkpoint-create-as", "checkpoint-delete", "checkpoint-edit"],
    load: () => import("./change.ts"),
  },
  {
    names: ["checkpoint-dumpxml", "checkpoint-info", "checkpoint-list", "checkpoint-parent"],
    load: () => import("./inspect.ts"),
  },
];
