import {
  objects,
  VIR_NETWORK_CREATE_VALIDATE,
  VIR_NETWORK_DEFINE_VALIDATE,
  VIR_NETWORK_XML_INACTIVE,
  vir,
} from "../../libvirt/index.ts";
import { action, autostartSwitch, editXml, fromFile, network, savedXml, validate } from "../frame/index.ts";

export const netDefine = fromFile({
  name: "net-define",
  summary: "Define a network from an XML file, without starting it",
  noun: "network",
  options: { validate: validate(VIR_NETWORK_DEFINE_VALIDATE) },
  perform: objects.network.define,
  message: (name, path) => `Network ${name} defined from ${path}`,
});

export const netCreate = fromFile({
  name: "net-create",
  summary: "Start a transient network from an XML file",
  noun: "network",
  options: { validate: validate(VIR_NETWORK_CREATE_VALIDATE) },
  perform: (host, xml, flags) =>
    flags ? vir.virNetworkCreateXMLFlags(host, xml, flags) : vir.virNetworkCreateXML(host, xml),
  message: (name, path) => `Network ${name} created from ${path}`,
});

export const netStart = action({
  name: "net-start",
  summary: "Start a defined network",
  options: { network: network({ state: "inactive" }) },
  perform: ({ network }) => objects.network.start(network),
  message: ({ network }) => `Network ${network.name} started`,
});

export const netDestroy = action({
  name: "net-destroy",
  summary: "Stop a network at once, cutting off its guests",
  options: { network: network({ state: "active" }) },
  perform: ({ network }) => objects.network.destroy(network),
  message: ({ network }) => `Network ${network.name} destroyed`,
});

export const netUndefine = action({
  name: "net-undefine",
  summary: "Remove a network's saved definition",
  options: { network: network({ state: "persistent" }) },
  perform: ({ network }) => objects.network.undefine(network),
  message: ({ network }) => `Network ${network.name} has been undefined`,
});

export const netAutostart = autostartSwitch({
  name: "net-autostart",
  summary: "Choose whether a network starts with the host",
  options: { network: network({ state: "persistent" }) },
  set: ({ network }, enabled) => objects.network.setAutostart(network, enabled),
  subject: ({ network }) => `Network ${network.name}`,
});

export const netEdit = editXml({
  name: "net-edit",
  summary: "Change a network's saved XML in your editor",
  options: { network: network() },
  read: ({ network }) => savedXml(objects.network, network, VIR_NETWORK_XML_INACTIVE),
  write: (xml, { network }) => objects.network.define(network.connection, xml),
  unchanged: ({ network }) => `Network ${network.name} XML configuration not changed.`,
  edited: (_, written) => `Network ${written.name} XML configuration edited.`,
});
