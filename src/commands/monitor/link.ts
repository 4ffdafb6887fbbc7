import { attributeOf } from "../device/dom.ts";
import { config, linkOptions, namedInterface } from "../device/find-interface.ts";
import { command, result } from "../frame/index.ts";

export const domifGetlink = command({
  name: "domif-getlink",
  summary: "Print whether a network interface's cable is plugged in",
  options: { ...linkOptions, config },
  spellings: { persistent: "config" },
  async run(args, { flags }) {
    const state = attributeOf(await namedInterface(args.domain, args.interface, flags), "link", "state") ?? "up";
    return result({ interface: args.interface, state }, () => `${args.interface} ${state}`);
  },
});
