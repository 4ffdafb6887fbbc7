import type { CommandList } from "../frame/command.ts";

export const tuningCommands: CommandList = [
  { names: ["blkdeviotune", "blkiotune", "domiftune"], load: () => import("./io.ts") },
  { names: ["memtune", "numatune", "domdirtyrate-calc"], load: () => import("./memory.ts") },
  { names: ["schedinfo", "perf", "cpu-stats"], load: () => import("./cpu.ts") },
  { names: ["vcpupin", "emulatorpin"], load: () => import("./pinning.ts") },
  {
    names: ["iothreadinfo", "iothreadpin", "iothreadadd", "iothreadset", "iothreaddel"],
    load: () => import("./iothreads.ts"),
  },
  { names: ["domlaunchsecinfo", "domsetlaunchsecstate"], load: () => import("./launch-security.ts") },
];
