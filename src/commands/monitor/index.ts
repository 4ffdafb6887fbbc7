import type { CommandList } from "../frame/command.ts";

export const monitorCommands: CommandList = [
  { names: ["list"], load: () => import("./list.ts") },
  { names: ["domstate"], load: () => import("./state.ts") },
  { names: ["dominfo", "domcontrol", "domtime"], load: () => import("./info.ts") },
  { names: ["domblklist", "domblkinfo", "domblkstat", "domblkerror"], load: () => import("./disks.ts") },
  { names: ["domiflist", "domifstat", "domifaddr"], load: () => import("./interfaces.ts") },
  { names: ["domif-getlink"], load: () => import("./link.ts") },
  { names: ["dommemstat", "domstats"], load: () => import("./stats.ts") },
];
