import type { CommandList } from "../frame/command.ts";

export const guestCommands: CommandList = [
  { names: ["domfsfreeze", "domfsthaw", "domfsinfo", "domfstrim"], load: () => import("./filesystems.ts") },
  {
    names: [
      "guestinfo",
      "guestvcpus",
      "guest-agent-timeout",
      "set-user-password",
      "get-user-sshkeys",
      "set-user-sshkeys",
    ],
    load: () => import("./agent.ts"),
  },
  { names: ["send-key", "send-process-signal"], load: () => import("./input.ts") },
  { names: ["screenshot", "dump"], load: () => import("./capture.ts") },
  {
    names: ["qemu-monitor-command", "qemu-monitor-event", "qemu-agent-command", "qemu-attach"],
    load: () => import("./qemu.ts"),
  },
  { names: ["dom-fd-associate", "lxc-enter-namespace"], load: () => import("./local.ts") },
];
