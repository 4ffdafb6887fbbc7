import type { CommandList } from "../frame/command.ts";

export const domainCommands: CommandList = [
  { names: ["define", "dumpxml", "edit"], load: () => import("./definition.ts") },
  { names: ["create", "start", "console"], load: () => import("./start.ts") },
  {
    names: [
      "shutdown",
      "reboot",
      "reset",
      "destroy",
      "suspend",
      "resume",
      "inject-nmi",
      "dompmsuspend",
      "dompmwakeup",
      "autostart",
      "set-lifecycle-action",
    ],
    load: () => import("./power.ts"),
  },
  { names: ["undefine"], load: () => import("./undefine.ts") },
  { names: ["desc", "metadata"], load: () => import("./metadata.ts") },
  {
    names: [
      "save",
      "restore",
      "save-image-dumpxml",
      "save-image-define",
      "save-image-edit",
      "managedsave",
      "managedsave-remove",
      "managedsave-dumpxml",
      "managedsave-define",
      "managedsave-edit",
    ],
    load: () => import("./save.ts"),
  },
  { names: ["setmem", "setmaxmem", "setvcpus", "setvcpu"], load: () => import("./resize.ts") },
  { names: ["vcpucount", "vcpuinfo"], load: () => import("./vcpus.ts") },
  {
    names: ["domid", "domname", "domuuid", "domrename", "domhostname", "domxml-from-native", "domxml-to-native"],
    load: () => import("./identity.ts"),
  },
  { names: ["domdisplay", "vncdisplay", "ttyconsole"], load: () => import("./display.ts") },
];
