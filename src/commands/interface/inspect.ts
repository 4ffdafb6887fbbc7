import {
  VIR_CONNECT_LIST_INTERFACES_ACTIVE,
  VIR_CONNECT_LIST_INTERFACES_INACTIVE,
  VIR_INTERFACE_XML_INACTIVE,
  vir,
} from "../../libvirt/index.ts";
import {
  activityFlags,
  activityOptions,
  byName,
  command,
  dumpXml,
  flag,
  hostInterface,
  rowsOf,
  single,
  table,
} from "../frame/index.ts";

export const ifaceList = command({
  name: "iface-list",
  summary: "List the host's interfaces",
  options: activityOptions("interfaces"),
  exclusive: [["all", "inactive"]],
  async run(args, { connect }) {
    const flags = activityFlags(args, VIR_CONNECT_LIST_INTERFACES_ACTIVE, VIR_CONNECT_LIST_INTERFACES_INACTIVE);
    const interfaces = await vir.virConnectListAllInterfaces(await connect(), flags);
    const rows = await rowsOf(interfaces.sort(byName), async (each) => ({
      name: each.name,
      active: (await vir.virInterfaceIsActive(each)) !== 0,
      mac: await vir.virInterfaceGetMACString(each),
    }));
    return table(rows, {
      Name: (row) => row.name,
      State: (row) => (row.active ? "active" : "inactive"),
      "MAC Address": (row) => row.mac,
    });
  },
});

export const ifaceDumpxml = dumpXml({
  name: "iface-dumpxml",
  summary: "Print a host interface's XML",
  options: {
    interface: hostInterface(),
    inactive: flag("print the saved configuration, not the running one", VIR_INTERFACE_XML_INACTIVE),
  },
  xml: (args, { flags }) => vir.virInterfaceGetXMLDesc(args.interface, flags),
});

export const ifaceMac = command({
  name: "iface-mac",
  summary: "Print a host interface's MAC address",
  options: { interface: hostInterface({ by: ["name"], description: "the interface's name" }) },
  run: async (args) => single("mac", await vir.virInterfaceGetMACString(args.interface)),
});

export const ifaceName = command({
  name: "iface-name",
  summary: "Print the name of the host interface with a MAC address",
  options: {
    interface: hostInterface({
      by: ["mac"],
      description: "the interface's MAC address",
      complete: async ({ context }) =>
        rowsOf(await vir.virConnectListAllInterfaces(await context.connect()), vir.virInterfaceGetMACString),
    }),
  },
  run: (args) => single("name", args.interface.name),
});
