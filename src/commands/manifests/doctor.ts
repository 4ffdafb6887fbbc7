import { diagnose } from "../../reconcile/doctor/index.ts";
import { checksText } from "../../ui/checks.ts";
import { command } from "../frame/index.ts";
import { colored } from "./colored.ts";
import { hostOption } from "./options.ts";

export const doctor = command({
  name: "doctor",
  summary: "Check what guests need on a host, and say how to mend what is missing",
  options: { connect: hostOption },
  bareOutput: true,
  async run({ connect }, context) {
    const checks = await diagnose(() => context.connect({ uri: connect ?? context.uri, offload: true }));
    const healthy = checks.every(({ status }) => status !== "error");
    return {
      ...colored({ formatVersion: 1, healthy, checks }, (_, colors, columns) => checksText(checks, colors, columns)),
      exitStatus: healthy ? 0 : 1,
    };
  },
});
