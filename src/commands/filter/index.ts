import type { CommandList } from "../frame/command.ts";

export const filterCommands: CommandList = [
  {
    names: ["nwfilter-define", "nwfilter-dumpxml", "nwfilter-edit", "nwfilter-list", "nwfilter-undefine"],
    load: () => import("./filters.ts"),
  },
  {
    names: ["nwfilter-binding-create", "nwfilter-binding-delete", "nwfilter-binding-dumpxml", "nwfilter-binding-list"],
    load: () => import("./bindings.ts"),
  },
];
