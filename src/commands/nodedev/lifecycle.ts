import { VIR_NODE_DEVICE_CREATE_XML_VALIDATE, VIR_NODE_DEVICE_DEFINE_XML_VALIDATE, vir } from "../../libvirt/index.ts";
import { action, autostartSwitch, fromFile, nodeDevice, text, validate } from "../frame/index.ts";

export const nodedevCreate = fromFile({
  name: "nodedev-create",
  summary: "Create a transient device, such as a virtual HBA, from an XML file",
  noun: "node device",
  options: { validate: validate(VIR_NODE_DEVICE_CREATE_XML_VALIDATE) },
  perform: (host, xml, flags) => vir.virNodeDeviceCreateXML(host, xml, flags),
  message: (name, path) => `Node device ${name} created from ${path}`,
});

export const nodedevDefine = fromFile({
  name: "nodedev-define",
  summary: "Define a mediated device from an XML file, without starting it",
  noun: "node device",
  options: { validate: validate(VIR_NODE_DEVICE_DEFINE_XML_VALIDATE) },
  perform: (host, xml, flags) => vir.virNodeDeviceDefineXML(host, xml, flags),
  message: (name, path) => `Node device '${name}' defined from '${path}'`,
});

export const nodedevStart = action({
  name: "nodedev-start",
  summary: "Start a defined device",
  options: { device: nodeDevice({ state: "inactive" }) },
  perform: ({ device }) => vir.virNodeDeviceCreate(device),
  message: ({ device }) => `Device ${device.name} started`,
});

export const nodedevDestroy = action({
  name: "nodedev-destroy",
  summary: "Stop a virtual device",
  options: { device: nodeDevice() },
  spellings: { name: "device" },
  perform: ({ device }) => vir.virNodeDeviceDestroy(device),
  message: ({ device }) => `Destroyed node device '${device.name}'`,
});

export const nodedevUndefine = action({
  name: "nodedev-undefine",
  summary: "Remove a device's saved definition",
  options: { device: nodeDevice() },
  perform: ({ device }) => vir.virNodeDeviceUndefine(device),
  message: ({ device }) => `Undefined node device '${device.name}'`,
});

export const nodedevAutostart = autostartSwitch({
  name: "nodedev-autostart",
  summary: "Choose whether a defined device starts with the host",
  options: { device: nodeDevice() },
  set: ({ device }, enabled) => vir.virNodeDeviceSetAutostart(device, Number(enabled)),
  subject: ({ device }) => `Device ${device.name}`,
});

export const nodedevDetach = action({
  name: "nodedev-detach",
  summary: "Take a device from the host's driver, so that a guest can have it",
  options: {
    device: nodeDevice(),
    driver: text("the driver to hand it to", { complete: () => ["vfio", "xen"] }),
  },
  perform: ({ device, driver }) =>
    driver ? vir.virNodeDeviceDetachFlags(device, driver) : vir.virNodeDeviceDettach(device),
  message: ({ device }) => `Device ${device.name} detached`,
});

export const nodedevReattach = action({
  name: "nodedev-reattach",
  summary: "Give a detached device back to the host's driver",
  options: { device: nodeDevice() },
  perform: ({ device }) => vir.virNodeDeviceReAttach(device),
  message: ({ device }) => `Device ${device.name} re-attached`,
});

export const nodedevReset = action({
  name: "nodedev-reset",
  summary: "Reset a device",
  options: { device: nodeDevice() },
  perform: ({ device }) => vir.virNodeDeviceReset(device),
  message: ({ device }) => `Device ${device.name} reset`,
});
