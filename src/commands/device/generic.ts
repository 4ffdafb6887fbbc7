import { VIR_DOMAIN_DEVICE_MODIFY_FORCE, vir } from "../../libvirt/index.ts";
import { descendants } from "../../xml/tree.ts";
import {
  action,
  type Completer,
  domain,
  failingWith,
  flag,
  impact,
  persistentFlags,
  persistentImpact,
  required,
  type Step,
  text,
  xmlFile,
} from "../frame/index.ts";
import { attach, detach } from "./shared.ts";

const options = { domain: domain(), file: xmlFile("device"), ...persistentImpact };

/** Hands the device in --file to `change`. */
function withDevice(verb: string, change: typeof attach): Step<typeof options, unknown> {
  return async (args, { flags }) =>
    failingWith(
      `Failed to ${verb} device from ${args.file.path}`,
      change(args.domain, args.file.content, await persistentFlags(args, flags), args.current),
    );
}

export const attachDevice = action({
  name: "attach-device",
  summary: "Add the device in an XML file to a domain",
  options,
  perform: withDevice("attach", attach),
  message: () => "Device attached successfully",
});

export const detachDevice = action({
  name: "detach-device",
  summary: "Remove the device in an XML file from a domain",
  options,
  perform: withDevice("detach", detach),
  message: () => "Device detached successfully",
});

export const updateDevice = action({
  name: "update-device",
  summary: "Change one of a domain's devices to match an XML file",
  options: { ...options, force: flag("do it even if the guest has locked the tray", VIR_DOMAIN_DEVICE_MODIFY_FORCE) },
  perform: withDevice("update", (target, xml, flags) => vir.virDomainUpdateDeviceFlags(target, xml, flags)),
  message: () => "Device updated successfully",
});

const aliases: Completer = async (site) => {
  const { domainTree } = await import("../frame/domain-xml.ts");
  const root = await domainTree(await domain.givenAs("domain", site));
  return [...descendants(root)].flatMap(({ name, attrs }) => (name === "alias" && attrs.name) || []);
};

export const detachDeviceAlias = action({
  name: "detach-device-alias",
  summary: "Ask for a device to be removed, by its alias, without waiting for the guest",
  options: { domain: domain(), alias: required(text("the device's alias", { complete: aliases })), ...impact },
  perform: ({ domain, alias }, { flags }) => vir.virDomainDetachDeviceAlias(domain, alias, flags),
  message: () => "Device detach request sent successfully",
});
