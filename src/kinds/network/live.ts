import { type Difference, shapeOf, trailOf } from "../../xml/difference.ts";
import { type Element, findAll } from "../../xml/tree.ts";
import type { NetworkSection, Operation } from "../operations.ts";

const SECTIONS: Record<string, NetworkSection> = {
  "ip/dhcp/host": "ip-dhcp-host",
  "ip/dhcp/range": "ip-dhcp-range",
  "dns/host": "dns-host",
  "dns/txt": "dns-txt",
  "dns/srv": "dns-srv",
  portgroup: "portgroup",
};

export function isUpdatable(difference: Difference): boolean {
  return SECTIONS[shapeOf(difference)] !== undefined;
}

/** Changes a running network. libvirt cannot modify most records in place, so old ones go before new ones come. */
export function liveUpdates(network: string, live: Element, differences: readonly Difference[]): Operation[] {
  const updates = (command: "delete" | "add-last", side: "from" | "to"): Operation[] =>
    differences.flatMap((difference) => {
      const section = SECTIONS[shapeOf(difference)];
      const records = difference[side];
      if (!section || typeof records !== "object") return [];
      const parent = trailOf(difference.place)[0]?.observed;
      const parentIndex = parent?.name === "ip" ? findAll(live, "ip").indexOf(parent) : undefined;
      return records.map(
        (xml) =>
          ({ type: "netUpdate", network, command, section, xml, parentIndex, live: true, config: false }) as const,
      );
    });
  return [...updates("delete", "from"), ...updates("add-last", "to")];
}
