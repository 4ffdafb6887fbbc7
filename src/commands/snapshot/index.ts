import type { CommandList } from "../frame/command.ts";

export const snapshotCommands: CommandList = [
  { names: ["snapshot-create", "snapshot-create-as"], load: () => import("./create.ts") },
  {
    names: ["snapshot-current", "snapshot-delete", "snapshot-edit", "snapshot-revert"],
    load: () => import("./change.ts"),
  },
  {
    names: ["snapshot-dumpxml", "snapshot-info", "snapshot-list", "snapshot-parent"],
    load: () => import("./inspect.ts"),
  },
];
