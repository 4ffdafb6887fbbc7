import { eventCommand } from "../events/listen.ts";
import { describer } from "../events/resources.ts";
import { secret } from "../frame/index.ts";

export const secretEvent = eventCommand({
  name: "secret-event",
  summary: "Wait for events of secrets",
  kind: "secret",
  subject: ["secret", secret()],
  describe: describer("secret"),
});
