import { vir } from "../../libvirt/index.ts";
import { command, domain, flag, result } from "../frame/index.ts";
import { reasonName, stateName } from "./state-names.ts";

export const domstate = command({
  name: "domstate",
  summary: "Print a domain's state",
  options: { domain: domain(), reason: flag("also print how it got there") },
  async run(args) {
    const now = await vir.virDomainGetState(args.domain);
    const data = { domain: args.domain.name, state: stateName(now.state), reason: reasonName(now.state, now.reason) };
    return result(data, ({ state, reason }) => (args.reason ? `${state} (${reason})\n` : `${state}\n`));
  },
});
