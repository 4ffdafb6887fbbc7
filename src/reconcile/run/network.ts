import type { NetworkSection } from "../../kinds/operations.ts";
import {
  VIR_NETWORK_SECTION_DNS_HOST,
  VIR_NETWORK_SECTION_DNS_SRV,
  VIR_NETWORK_SECTION_DNS_TXT,
  VIR_NETWORK_SECTION_IP_DHCP_HOST,
  VIR_NETWORK_SECTION_IP_DHCP_RANGE,
  VIR_NETWORK_SECTION_PORTGROUP,
  VIR_NETWORK_UPDATE_AFFECT_CONFIG,
  VIR_NETWORK_UPDATE_AFFECT_LIVE,
  VIR_NETWORK_UPDATE_COMMAND_ADD_LAST,
  VIR_NETWORK_UPDATE_COMMAND_DELETE,
  vir,
} from "../../libvirt/index.ts";
import { printXml } from "../../xml/print.ts";
import type { Runners } from "./context.ts";

const SECTIONS: Record<NetworkSection, number> = {
  "ip-dhcp-host": VIR_NETWORK_SECTION_IP_DHCP_HOST,
  "ip-dhcp-range": VIR_NETWORK_SECTION_IP_DHCP_RANGE,
  "dns-host": VIR_NETWORK_SECTION_DNS_HOST,
  "dns-txt": VIR_NETWORK_SECTION_DNS_TXT,
  "dns-srv": VIR_NETWORK_SECTION_DNS_SRV,
  portgroup: VIR_NETWORK_SECTION_PORTGROUP,
};

export const networkRunners: Runners<"netUpdate"> = {
  async netUpdate({ network, command, section, xml, parentIndex = -1, live, config }, { connection }) {
    await vir.virNetworkUpdate(
      await vir.virNetworkLookupByName(connection, network),
      command === "delete" ? VIR_NETWORK_UPDATE_COMMAND_DELETE : VIR_NETWORK_UPDATE_COMMAND_ADD_LAST,
      SECTIONS[section],
      parentIndex,
      printXml(xml),
      (live ? VIR_NETWORK_UPDATE_AFFECT_LIVE : 0) | (config ? VIR_NETWORK_UPDATE_AFFECT_CONFIG : 0),
    );
  },
};
