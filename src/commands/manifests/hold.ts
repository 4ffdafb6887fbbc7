import { setHeld } from "../../reconcile/hold.ts";
import { action, domain } from "../frame/index.ts";

export const hold = action({
  name: "hold",
  summary: "Make apply and watch leave a domain alone, for work by hand",
  options: { domain: domain() },
  bareOutput: true,
  perform: ({ domain }) => setHeld(domain, true),
  message: ({ domain }) => `Domain '${domain.name}' is held: apply and watch leave it alone until unhold`,
});

export const unhold = action({
  name: "unhold",
  summary: "Let apply and watch manage a held domain again",
  options: { domain: domain() },
  bareOutput: true,
  perform: ({ domain }) => setHeld(domain, false),
  message: ({ domain }) => `Domain '${domain.name}' is no longer held`,
});
