import { vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import {
  command,
  domain,
  done,
  fromDomainXml,
  impact,
  KiB,
  scaled,
  text,
  toKiB,
  uint,
  xmlDocument,
} from "../frame/index.ts";
import { attributeOf, childOf, deviceNodes, printNode } from "./dom.ts";
import { printXmlOption } from "./shared.ts";

export const updateMemoryDevice = command({
  name: "update-memory-device",
  summary: "Change how much of a virtio-mem device the guest may use",
  options: {
    domain: domain(),
    ...impact,
    "print-xml": printXmlOption,
    alias: text("the device's alias, if there are several", {
      complete: fromDomainXml("devices/memory", "alias/@name"),
    }),
    node: uint("or the guest NUMA node that it is on", { complete: fromDomainXml("devices/memory", "target/node") }),
    "requested-size": scaled("the amount, in KiB unless it has a suffix such as G", KiB),
  },
  exclusive: [["alias", "node"]],
  async run(args, { flags }) {
    const { domain, alias, node, "requested-size": size } = args;
    const [device, another] = (await deviceNodes(domain, "memory", flags))
      .filter((each) => alias === undefined || attributeOf(each, "alias", "name") === alias)
      .filter((each) => node === undefined || childOf(childOf(each, "target"), "node")?.textContent === String(node));
    if (!device) throw new UserError("The domain has no such memory device");
    if (another) throw new UserError("The domain has several memory devices. Choose one with --alias or --node.");
    if (size !== undefined) {
      const requested = childOf(childOf(device, "target"), "requested");
      if (!requested) throw new UserError("Only a virtio-mem device has a requested size");
      requested.textContent = String(toKiB(size));
    }
    if (args["print-xml"]) return xmlDocument(printNode(device));
    await vir.virDomainUpdateDeviceFlags(domain, printNode(device), flags);
    return done({ domain: domain.name });
  },
});
