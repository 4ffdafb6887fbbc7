import type { CommandList } from "../frame/command.ts";

export const networkCommands: CommandList = [
  {
    names: ["net-autostart", "net-create", "net-define", "net-destroy", "net-edit", "net-start", "net-undefine"],
    load: () => import("./lifecycle.ts"),
  },
  {
    names: ["net-dhcp-leases", "net-dumpxml", "net-info", "net-list", "net-name", "net-uuid"],
    load: () => import("./inspect.ts"),
  },
  { names: ["net-update"], load: () => import("./update.ts") },
  {
    names: ["net-port-create", "net-port-delete", "net-port-dumpxml", "net-port-list"],
    load: () => import("./ports.ts"),
  },
  { names: ["net-event"], load: () => import("./events.ts") },
];
