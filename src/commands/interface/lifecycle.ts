import { VIR_INTERFACE_DEFINE_VALIDATE, VIR_INTERFACE_XML_INACTIVE, vir } from "../../libvirt/index.ts";
import { action, editXml, fromFile, hostInterface, validate } from "../frame/index.ts";

export const ifaceDefine = fromFile({
  name: "iface-define",
  summary: "Define or change a host interface from an XML file, without starting it",
  noun: "interface",
  options: { validate: validate(VIR_INTERFACE_DEFINE_VALIDATE) },
  perform: (host, xml, flags) => vir.virInterfaceDefineXML(host, xml, flags),
  message: (name, path) => `Interface ${name} defined from ${path}`,
});

export const ifaceStart = action({
  name: "iface-start",
  summary: "Bring a host interface up",
  options: { interface: hostInterface({ state: "inactive" }) },
  perform: (args) => vir.virInterfaceCreate(args.interface),
  message: (args) => `Interface ${args.interface.name} started`,
});

export const ifaceDestroy = action({
  name: "iface-destroy",
  summary: "Take a host interface down",
  options: { interface: hostInterface({ state: "active" }) },
  perform: (args) => vir.virInterfaceDestroy(args.interface),
  message: (args) => `Interface ${args.interface.name} destroyed`,
});

export const ifaceUndefine = action({
  name: "iface-undefine",
  summary: "Remove a host interface's configuration",
  options: { interface: hostInterface() },
  perform: (args) => vir.virInterfaceUndefine(args.interface),
  message: (args) => `Interface ${args.interface.name} undefined`,
});

export const ifaceEdit = editXml({
  name: "iface-edit",
  summary: "Change a host interface's saved XML in your editor",
  options: { interface: hostInterface() },
  read: (args) => vir.virInterfaceGetXMLDesc(args.interface, VIR_INTERFACE_XML_INACTIVE),
  write: (xml, args) => vir.virInterfaceDefineXML(args.interface.connection, xml),
  unchanged: (args) => `Interface ${args.interface.name} XML configuration not changed.`,
  edited: (_, written) => `Interface ${written.name} XML configuration edited.`,
});

export const ifaceBegin = action({
  name: "iface-begin",
  summary: "Remember the host interfaces as they are, so that changes can be undone",
  options: {},
  perform: async (_, { connect }) => vir.virInterfaceChangeBegin(await connect()),
  message: () => "Network config change transaction started",
});

export const ifaceCommit = action({
  name: "iface-commit",
  summary: "Keep the changes made since iface-begin",
  options: {},
  perform: async (_, { connect }) => vir.virInterfaceChangeCommit(await connect()),
  message: () => "Network config change transaction committed",
});

export const ifaceRollback = action({
  name: "iface-rollback",
  summary: "Undo the changes made since iface-begin",
  options: {},
  perform: async (_, { connect }) => vir.virInterfaceChangeRollback(await connect()),
  message: () => "Network config change transaction rolled back",
});
