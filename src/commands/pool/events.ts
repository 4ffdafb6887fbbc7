import { eventCommand } from "../events/listen.ts";
import { describer } from "../events/resources.ts";
import { pool } from "../frame/index.ts";

export const poolEvent = eventCommand({
  name: "pool-event",
  summary: "Wait for events of pools",
  kind: "pool",
  subject: ["pool", pool()],
  describe: describer("storage pool"),
});
