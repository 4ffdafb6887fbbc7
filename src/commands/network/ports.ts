import { VIR_NETWORK_PORT_CREATE_VALIDATE, vir } from "../../libvirt/index.ts";
import {
  action,
  byName,
  command,
  dumpXml,
  flag,
  lines,
  message,
  network,
  networkPort,
  table,
  validate,
  xmlFile,
} from "../frame/index.ts";

const running = network({ state: "active" });

export const netPortList = command({
  name: "net-port-list",
  summary: "List a network's ports",
  options: { network: running, uuid: flag("print only the UUIDs"), table: flag("print a table, which is the default") },
  exclusive: [["table", "uuid"]],
  async run(args) {
    const ports = (await vir.virNetworkListAllPorts(args.network)).sort(byName).map(({ uuid }) => ({ uuid }));
    return args.uuid ? lines(ports, (port) => port.uuid) : table(ports, { UUID: (port) => port.uuid });
  },
});

export const netPortCreate = command({
  name: "net-port-create",
  summary: "Reserve a port on a network from an XML file",
  options: { network: running, file: xmlFile("port"), validate: validate(VIR_NETWORK_PORT_CREATE_VALIDATE) },
  async run({ network, file }, { flags }) {
    const { uuid } = await vir.virNetworkPortCreateXML(network, file.content, flags);
    return message(`Network port ${uuid} created from ${file.path}`, { network: network.name, uuid, file: file.path });
  },
});

export const netPortDumpxml = dumpXml({
  name: "net-port-dumpxml",
  summary: "Print a network port's XML",
  options: { network: running, port: networkPort() },
  xml: ({ port }) => vir.virNetworkPortGetXMLDesc(port),
});

export const netPortDelete = action({
  name: "net-port-delete",
  summary: "Release a network port",
  options: { network: running, port: networkPort() },
  perform: ({ port }) => vir.virNetworkPortDelete(port),
  message: ({ port }) => `Network port ${port.uuid} deleted`,
});
