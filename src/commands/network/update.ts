import * as libvirt from "../../libvirt/index.ts";
import { objects, vir } from "../../libvirt/index.ts";
import {
  bareMessage,
  choice,
  command,
  file,
  flag,
  int,
  network,
  readText,
  required,
  withDefault,
} from "../frame/index.ts";

const edits = {
  "add-first": libvirt.VIR_NETWORK_UPDATE_COMMAND_ADD_FIRST,
  "add-last": libvirt.VIR_NETWORK_UPDATE_COMMAND_ADD_LAST,
  add: libvirt.VIR_NETWORK_UPDATE_COMMAND_ADD_LAST,
  delete: libvirt.VIR_NETWORK_UPDATE_COMMAND_DELETE,
  modify: libvirt.VIR_NETWORK_UPDATE_COMMAND_MODIFY,
};

const sections = {
  bridge: libvirt.VIR_NETWORK_SECTION_BRIDGE,
  domain: libvirt.VIR_NETWORK_SECTION_DOMAIN,
  ip: libvirt.VIR_NETWORK_SECTION_IP,
  "ip-dhcp-host": libvirt.VIR_NETWORK_SECTION_IP_DHCP_HOST,
  "ip-dhcp-range": libvirt.VIR_NETWORK_SECTION_IP_DHCP_RANGE,
  forward: libvirt.VIR_NETWORK_SECTION_FORWARD,
  "forward-interface": libvirt.VIR_NETWORK_SECTION_FORWARD_INTERFACE,
  "forward-pf": libvirt.VIR_NETWORK_SECTION_FORWARD_PF,
  portgroup: libvirt.VIR_NETWORK_SECTION_PORTGROUP,
  "dns-host": libvirt.VIR_NETWORK_SECTION_DNS_HOST,
  "dns-txt": libvirt.VIR_NETWORK_SECTION_DNS_TXT,
  "dns-srv": libvirt.VIR_NETWORK_SECTION_DNS_SRV,
};

export const netUpdate = command({
  name: "net-update",
  summary: "Add, change or remove one element of a network, without restarting it",
  options: {
    network: network(),
    command: required(choice("what to do with the element", edits)),
    section: required(choice("what sort of element it is", sections)),
    xml: required(file("the element's XML, or a file that holds it")),
    "parent-index": withDefault(int("which of several parent elements, counted from 0"), -1),
    config: flag("change the saved definition", libvirt.VIR_NETWORK_UPDATE_AFFECT_CONFIG),
    live: flag("change the running network", libvirt.VIR_NETWORK_UPDATE_AFFECT_LIVE),
    current: flag("change the running network if there is one, else the saved definition", undefined, {
      excludes: ["live", "config"],
    }),
  },
  async run(args, { flags }) {
    const xml = args.xml.startsWith("<") ? args.xml : readText(args.xml);
    await vir.virNetworkUpdate(args.network, args.command, args.section, args["parent-index"], xml, flags);
    const live = flags ? args.live : await objects.network.isActive(args.network);
    const config = args.config || !live;
    const changed = [config && "persistent config", live && "live state"].filter(Boolean).join(" and ");
    return bareMessage(`Updated network ${args.network.name} ${changed}`, { network: args.network.name, live, config });
  },
});
