import { type HostInterface, unless, VIR_INTERFACE_XML_INACTIVE, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import type { Element } from "../../xml/tree.ts";
import {
  command,
  failingWith,
  flag,
  hostInterface,
  message,
  required,
  text,
  uint,
  withDefault,
} from "../frame/index.ts";
import { intoBridge, outOfBridge } from "./bridge-xml.ts";

async function configurationOf(item: HostInterface): Promise<Element> {
  return parseXml(await vir.virInterfaceGetXMLDesc(item, VIR_INTERFACE_XML_INACTIVE));
}

function start(item: HostInterface): Promise<unknown> {
  return failingWith(`Interface ${item.name} is defined, but failed to start`, vir.virInterfaceCreate(item));
}

export const ifaceBridge = command({
  name: "iface-bridge",
  summary: "Put a host interface into a new bridge, which takes over its addresses",
  options: {
    interface: hostInterface(),
    bridge: required(text("the new bridge's name")),
    "no-stp": flag("turn the spanning tree protocol off"),
    delay: withDefault(uint("seconds before a new port forwards traffic"), 0),
    "no-start": flag("do not start the bridge"),
  },
  async run(args) {
    const { connection, name } = args.interface;
    if (await unless(vir.virInterfaceLookupByName(connection, args.bridge))) {
      throw new UserError(`Interface ${args.bridge} already exists`);
    }
    const settings = { stp: !args["no-stp"], delay: args.delay };
    const xml = printXml(intoBridge(await configurationOf(args.interface), args.bridge, settings));
    const bridge = await vir.virInterfaceDefineXML(connection, xml);
    const started = !args["no-start"];
    if (started) await start(bridge);
    const text = `Created bridge ${bridge.name} with attached device ${name}`;
    const data = { bridge: bridge.name, interface: name, started };
    return message(started ? `${text}\nBridge interface ${bridge.name} started` : text, data);
  },
});

export const ifaceUnbridge = command({
  name: "iface-unbridge",
  summary: "Remove a bridge, and give its addresses back to the interface in it",
  options: {
    bridge: hostInterface({ description: "the bridge's name or MAC address" }),
    "no-start": flag("do not start the interface"),
  },
  async run({ bridge, "no-start": noStart }) {
    const xml = printXml(outOfBridge(await configurationOf(bridge)));
    await vir.virInterfaceDestroy(bridge);
    await vir.virInterfaceUndefine(bridge);
    const freed = await vir.virInterfaceDefineXML(bridge.connection, xml);
    if (!noStart) await start(freed);
    const text = `Device ${freed.name} un-attached from bridge ${bridge.name}`;
    const data = { bridge: bridge.name, interface: freed.name, started: !noStart };
    return message(noStart ? text : `${text}\nInterface ${freed.name} started`, data);
  },
});
