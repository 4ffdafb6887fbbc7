import * as libvirt from "../../libvirt/index.ts";
import { type TypedParam, vir } from "../../libvirt/index.ts";
import {
  action,
  command,
  domain,
  givenParams,
  type Option,
  param,
  paramList,
  paramsResult,
  textFile,
  ulong,
} from "../frame/index.ts";

export const domlaunchsecinfo = command({
  name: "domlaunchsecinfo",
  summary: "Show the launch measurement of a guest with encrypted memory",
  options: { domain: domain({ state: "active" }) },
  run: async ({ domain }) => paramsResult(await vir.virDomainGetLaunchSecurityInfo(domain)),
});

const base64File = (name: string, what: string): Option<TypedParam[]> =>
  paramList(textFile(`file with ${what}, in Base64`, { named: true }), ({ content }) => [
    { name, type: "string", value: content },
  ]);

export const domsetlaunchsecstate = action({
  name: "domsetlaunchsecstate",
  summary: "Put a launch secret into the encrypted memory of a paused guest",
  options: {
    domain: domain({ state: "active" }),
    secrethdr: base64File(libvirt.VIR_DOMAIN_LAUNCH_SECURITY_SEV_SECRET_HEADER, "the secret's header"),
    secret: base64File(libvirt.VIR_DOMAIN_LAUNCH_SECURITY_SEV_SECRET, "the encrypted secret"),
    "set-address": param(
      libvirt.VIR_DOMAIN_LAUNCH_SECURITY_SEV_SECRET_SET_ADDRESS,
      "ullong",
      ulong("the guest's physical address to put it at"),
    ),
  },
  oneOf: [["secrethdr"], ["secret"]],
  perform: (args) => vir.virDomainSetLaunchSecurityState(args.domain, givenParams(args)),
});
