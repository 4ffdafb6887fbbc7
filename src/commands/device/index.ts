import type { CommandList } from "../frame/command.ts";

export const deviceCommands: CommandList = [
  {
    names: ["attach-device", "detach-device", "update-device", "detach-device-alias"],
    load: () => import("./generic.ts"),
  },
  { names: ["attach-disk"], load: () => import("./attach-disk.ts") },
  { names: ["attach-interface"], load: () => import("./attach-interface.ts") },
  { names: ["detach-disk", "change-media"], load: () => import("./disks.ts") },
  { names: ["detach-interface", "domif-setlink"], load: () => import("./interfaces.ts") },
  { names: ["update-memory-device"], load: () => import("./memory.ts") },
];
