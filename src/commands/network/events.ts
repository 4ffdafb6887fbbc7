import { eventCommand } from "../events/listen.ts";
import { describer } from "../events/resources.ts";
import { network } from "../frame/index.ts";

export const netEvent = eventCommand({
  name: "net-event",
  summary: "Wait for events of networks",
  kind: "network",
  subject: ["network", network()],
  describe: describer("network"),
});
