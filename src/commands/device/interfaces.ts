import * as libvirt from "../../libvirt/index.ts";
import { objects, vir } from "../../libvirt/index.ts";
import {
  choice,
  command,
  domain,
  failingWith,
  fromDomainXml,
  message,
  persistentFlags,
  persistentImpact,
  required,
  text,
  xmlDocument,
} from "../frame/index.ts";
import { childOf, deviceNodes, newChild, printNode } from "./dom.ts";
import { config, hasMac, linkOptions, namedInterface, onlyOne } from "./find-interface.ts";
import { detach, printXmlOption } from "./shared.ts";

const CONFIG = libvirt.VIR_DOMAIN_AFFECT_CONFIG;
const LIVE = libvirt.VIR_DOMAIN_AFFECT_LIVE;

export const detachInterface = command({
  name: "detach-interface",
  summary: "Remove a network interface from a domain",
  options: {
    domain: domain(),
    type: required(text("its type, such as network", { complete: fromDomainXml("devices/interface", "@type") })),
    mac: text("its MAC address, if there are several", {
      complete: fromDomainXml("devices/interface", "mac/@address"),
    }),
    ...persistentImpact,
    "print-xml": printXmlOption,
  },
  async run(args, context) {
    const { domain, type, mac, current } = args;
    const flags = await persistentFlags(args, context.flags);
    // The saved and the running definition may describe it differently, so each is searched by itself.
    const changes = await Promise.all(
      (flags === (CONFIG | LIVE) ? [CONFIG, LIVE] : [flags]).map(async (place) => {
        const devices = await deviceNodes(domain, "interface", place);
        const matching = devices.filter((each) => each.getAttribute("type") === type && (!mac || hasMac(each, mac)));
        const device = mac
          ? onlyOne(matching, `of type ${type} with MAC ${mac}`, "Use detach-device, with its address.")
          : onlyOne(matching, `of type ${type}`, "Choose one with --mac.");
        return { place, xml: printNode(device) };
      }),
    );
    if (args["print-xml"]) return xmlDocument(changes.map(({ xml }) => xml).join(""));
    for (const { place, xml } of changes)
      await failingWith("Failed to detach interface", detach(domain, xml, place, current));
    return message("Interface detached successfully", { domain: domain.name, type, mac });
  },
});

export const domifSetlink = command({
  name: "domif-setlink",
  summary: "Plug or unplug a network interface's cable",
  options: {
    ...linkOptions,
    state: required(choice("up or down", ["up", "down"])),
    config,
    "print-xml": printXmlOption,
  },
  spellings: { persistent: "config" },
  async run(args, { flags }) {
    const { domain, state } = args;
    const device = await namedInterface(domain, args.interface, flags);
    (childOf(device, "link") ?? newChild(device, "link")).setAttribute("state", state);
    if (args["print-xml"]) return xmlDocument(printNode(device));
    const place = flags || ((await objects.domain.isActive(domain)) ? LIVE : CONFIG);
    await vir.virDomainUpdateDeviceFlags(domain, printNode(device), place);
    return message("Device updated successfully", { domain: domain.name, interface: args.interface, state });
  },
});
