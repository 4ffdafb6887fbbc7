import type { CommandList } from "../frame/command.ts";

export const volumeCommands: CommandList = [
  { names: ["vol-clone", "vol-create", "vol-create-as", "vol-create-from"], load: () => import("./create.ts") },
  {
    names: ["vol-delete", "vol-download", "vol-resize", "vol-upload", "vol-wipe"],
    load: () => import("./contents.ts"),
  },
  {
    names: ["vol-dumpxml", "vol-info", "vol-key", "vol-list", "vol-name", "vol-path", "vol-pool"],
    load: () => import("./inspect.ts"),
  },
];
