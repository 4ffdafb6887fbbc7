import type { CommandList } from "../frame/command.ts";

export const manifestsCommands: CommandList = [
  { names: ["validate", "schema"], load: () => import("./offline.ts") },
  { names: ["plan", "status", "render"], load: () => import("./inspect.ts") },
  { names: ["apply", "delete"], load: () => import("./apply.ts") },
  { names: ["export"], load: () => import("./export.ts") },
  { names: ["watch"], load: () => import("./watch.ts") },
  { names: ["graph"], load: () => import("./graph.ts") },
  { names: ["init"], load: () => import("./init.ts") },
  { names: ["doctor"], load: () => import("./doctor.ts") },
  { names: ["hold", "unhold"], load: () => import("./hold.ts") },
];
