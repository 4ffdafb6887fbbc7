import * as libvirt from "../../libvirt/index.ts";
import { objects, unless, vir } from "../../libvirt/index.ts";
import { yesNo } from "../../ui/text.ts";
import { localTime } from "../../ui/time.ts";
import {
  activityFlags,
  activityOptions,
  byName,
  type Completer,
  command,
  dumpXml,
  flag,
  info,
  lines,
  network,
  rowsOf,
  single,
  standingFilters,
  standingOf,
  table,
  text,
} from "../frame/index.ts";

export const netList = command({
  name: "net-list",
  summary: "List networks",
  options: {
    ...activityOptions("networks"),
    ...standingFilters("networks", {
      persistent: libvirt.VIR_CONNECT_LIST_NETWORKS_PERSISTENT,
      transient: libvirt.VIR_CONNECT_LIST_NETWORKS_TRANSIENT,
      autostart: libvirt.VIR_CONNECT_LIST_NETWORKS_AUTOSTART,
      "no-autostart": libvirt.VIR_CONNECT_LIST_NETWORKS_NO_AUTOSTART,
    }),
    uuid: flag("print only the UUIDs"),
    name: flag("print only the names"),
    table: flag("print a table, which is the default"),
  },
  exclusive: [["table", "name", "uuid"]],
  async run(args, { connect, flags }) {
    const activity = activityFlags(
      args,
      libvirt.VIR_CONNECT_LIST_NETWORKS_ACTIVE,
      libvirt.VIR_CONNECT_LIST_NETWORKS_INACTIVE,
    );
    const networks = await objects.network.list(await connect(), flags | activity);
    const rows = await rowsOf(networks.sort(byName), (each) => standingOf(objects.network, each));
    if (args.uuid || args.name) return lines(rows, (row) => (args.uuid ? row.uuid : row.name));
    return table(rows, {
      Name: (row) => row.name,
      State: (row) => (row.active ? "active" : "inactive"),
      Autostart: (row) => yesNo(row.autostart),
      Persistent: (row) => yesNo(row.persistent),
    });
  },
});

export const netInfo = command({
  name: "net-info",
  summary: "Show a network's state and bridge",
  options: { network: network() },
  async run({ network }) {
    const bridge = (await unless(vir.virNetworkGetBridgeName(network))) ?? null;
    return info({ ...(await standingOf(objects.network, network)), bridge }, (data) => ({
      Name: data.name,
      UUID: data.uuid,
      Active: yesNo(data.active),
      Persistent: yesNo(data.persistent),
      Autostart: yesNo(data.autostart),
      Bridge: data.bridge ?? undefined,
    }));
  },
});

export const netDumpxml = dumpXml({
  name: "net-dumpxml",
  summary: "Print a network's XML",
  options: {
    network: network(),
    inactive: flag("print the saved definition, not the running one", libvirt.VIR_NETWORK_XML_INACTIVE),
  },
  xml: ({ network }, { flags }) => objects.network.xml(network, flags),
});

export const netName = command({
  name: "net-name",
  summary: "Print the name of the network with a UUID",
  options: { network: network({ by: ["uuid"], description: "the network's UUID" }) },
  run: ({ network }) => single("name", network.name),
});

export const netUuid = command({
  name: "net-uuid",
  summary: "Print a network's UUID",
  options: { network: network({ by: ["name"], description: "the network's name" }) },
  run: ({ network }) => single("uuid", network.uuid),
});

const leasedMacs: Completer = async (site) => {
  const leases = await vir.virNetworkGetDHCPLeases(await network.givenAs("network", site), undefined);
  return leases.flatMap(({ mac }) => mac ?? []);
};

export const netDhcpLeases = command({
  name: "net-dhcp-leases",
  summary: "List the addresses that a network has leased",
  options: {
    network: network({ state: "active" }),
    mac: text("only the leases of this MAC address", { complete: leasedMacs }),
  },
  async run({ network, mac }) {
    const leases = (await vir.virNetworkGetDHCPLeases(network, mac)).map((lease) => ({
      expiryTime: lease.expirytime,
      mac: lease.mac,
      protocol: lease.type === libvirt.VIR_IP_ADDR_TYPE_IPV4 ? "ipv4" : "ipv6",
      address: lease.ipaddr,
      prefix: lease.prefix,
      hostname: lease.hostname,
      clientId: lease.clientid,
      iaid: lease.iaid,
      interface: lease.iface,
    }));
    leases.sort((a, b) => byName({ name: a.mac ?? "" }, { name: b.mac ?? "" }));
    return table(leases, {
      "Expiry Time": (lease) => localTime(lease.expiryTime),
      "MAC address": (lease) => lease.mac ?? "-",
      Protocol: (lease) => lease.protocol,
      "IP address": (lease) => `${lease.address}/${lease.prefix}`,
      Hostname: (lease) => lease.hostname ?? "-",
      "Client ID or DUID": (lease) => lease.clientId ?? "-",
    });
  },
});
