import type { CommandList } from "../frame/command.ts";

export const hostCommands: CommandList = [
  { names: ["capabilities", "domcapabilities", "sysinfo", "maxvcpus"], load: () => import("./capabilities.ts") },
  {
    names: ["cpu-models", "cpu-baseline", "cpu-compare", "hypervisor-cpu-baseline", "hypervisor-cpu-compare"],
    load: () => import("./cpu-models.ts"),
  },
  {
    names: ["freecell", "freepages", "allocpages", "nodememstats", "node-memory-tune"],
    load: () => import("./memory.ts"),
  },
  {
    names: ["hostname", "uri", "nodeinfo", "nodecpumap", "nodecpustats", "nodesevinfo", "nodesuspend"],
    load: () => import("./node.ts"),
  },
  { names: ["version"], load: () => import("./version.ts") },
];
