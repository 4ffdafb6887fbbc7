import { eventCommand } from "../events/listen.ts";
import { describer } from "../events/resources.ts";
import { nodeDevice } from "../frame/index.ts";

export const nodedevEvent = eventCommand({
  name: "nodedev-event",
  summary: "Wait for events of the host's devices",
  kind: "nodedev",
  subject: ["device", nodeDevice()],
  describe: describer("node device", ["Created", "Deleted", "Defined", "Undefined"]),
});
