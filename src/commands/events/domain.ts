import { domain } from "../frame/index.ts";
import { describeDomainEvent } from "./domain-reports.ts";
import { eventCommand } from "./listen.ts";

export const event = eventCommand({
  name: "event",
  summary: "Wait for events of domains",
  kind: "domain",
  subject: ["domain", domain()],
  all: true,
  describe: describeDomainEvent,
});
