import { diagnose } from "../../reconcile/doctor/index.ts";
import { checksText } from "../../ui/checks.ts";
import { colorsFor } from "../../ui/colors.ts";
import { command, result } from "../frame/index.ts";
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
      ...result({ formatVersion: 1, healthy, checks }, () => checksText(checks, colorsFor(context.stdout))),
      exitStatus: healthy ? 0 : 1,
    };
  },
});
