import type { CommandList } from "../frame/command.ts";

export const migrationCommands: CommandList = [
  { names: ["migrate"], load: () => import("./migrate.ts") },
  {
    names: [
      "migrate-setmaxdowntime",
      "migrate-getmaxdowntime",
      "migrate-compcache",
      "migrate-setspeed",
      "migrate-getspeed",
      "migrate-postcopy",
    ],
    load: () => import("./settings.ts"),
  },
  { names: ["domjobinfo", "domjobabort"], load: () => import("./jobs.ts") },
];
