import * as libvirt from "../../libvirt/index.ts";
import { unless, vir } from "../../libvirt/index.ts";
import { yesNo } from "../../ui/text.ts";
import { formatTree } from "../../ui/tree.ts";
import {
  activityFlags,
  activityOptions,
  byName,
  command,
  dumpXml,
  flag,
  flagSet,
  info,
  lines,
  nodeDevice,
  result,
  rowsOf,
} from "../frame/index.ts";

const capabilities = {
  system: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_SYSTEM,
  pci: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_PCI_DEV,
  usb_device: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_USB_DEV,
  usb: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_USB_INTERFACE,
  net: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_NET,
  scsi_host: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_SCSI_HOST,
  scsi_target: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_SCSI_TARGET,
  scsi: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_SCSI,
  storage: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_STORAGE,
  fc_host: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_FC_HOST,
  vports: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_VPORTS,
  scsi_generic: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_SCSI_GENERIC,
  drm: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_DRM,
  mdev_types: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_MDEV_TYPES,
  mdev: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_MDEV,
  ccw: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_CCW_DEV,
  css: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_CSS_DEV,
  vdpa: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_VDPA,
  ap_card: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_AP_CARD,
  ap_queue: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_AP_QUEUE,
  ap_matrix: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_AP_MATRIX,
  vpd: libvirt.VIR_CONNECT_LIST_NODE_DEVICES_CAP_VPD,
};

export const nodedevList = command({
  name: "nodedev-list",
  summary: "List the host's devices",
  options: {
    tree: flag("draw them as a tree", undefined, { excludes: ["cap", "inactive"] }),
    cap: flagSet("only devices with one of these capabilities, joined by commas", capabilities),
    ...activityOptions("devices"),
  },
  exclusive: [["all", "inactive"]],
  async run(args, { connect }) {
    const activity = activityFlags(
      args,
      libvirt.VIR_CONNECT_LIST_NODE_DEVICES_ACTIVE,
      libvirt.VIR_CONNECT_LIST_NODE_DEVICES_INACTIVE,
    );
    const devices = await vir.virConnectListAllNodeDevices(await connect(), (activity | args.cap) >>> 0);
    const rows = await rowsOf(devices.sort(byName), async (each) => ({
      name: each.name,
      parent: await vir.virNodeDeviceGetParent(each),
    }));
    return args.tree ? result(rows, formatTree) : lines(rows, (row) => row.name);
  },
});

/** Null where the driver cannot tell. */
async function answerOf(question: Promise<number>): Promise<boolean | null> {
  const answer = await unless(question);
  return answer === undefined ? null : answer !== 0;
}

export const nodedevInfo = command({
  name: "nodedev-info",
  summary: "Show a device's parent and state",
  options: { device: nodeDevice() },
  async run({ device }) {
    const facts = {
      name: device.name,
      parent: (await unless(vir.virNodeDeviceGetParent(device))) ?? null,
      active: await answerOf(vir.virNodeDeviceIsActive(device)),
      persistent: await answerOf(vir.virNodeDeviceIsPersistent(device)),
      autostart: await answerOf(vir.virNodeDeviceGetAutostart(device)),
    };
    return info(facts, (data) => ({
      Name: data.name,
      Parent: data.parent ?? "",
      Active: yesNo(data.active ?? true),
      Persistent: yesNo(data.persistent ?? true),
      Autostart: data.autostart === null ? "no autostart" : yesNo(data.autostart),
    }));
  },
});

export const nodedevDumpxml = dumpXml({
  name: "nodedev-dumpxml",
  summary: "Print a device's XML",
  options: { device: nodeDevice() },
  xml: ({ device }) => vir.virNodeDeviceGetXMLDesc(device),
});
