import { sameTree } from "../../xml/match.ts";
import { type Element, editAll, element, find, findAll, valueAt, withChildren, without } from "../../xml/tree.ts";
import { hasPcie, type Platform, pciePorts } from "./defaults.ts";
import { secureBootOf } from "./dialect.ts";

/** libvirt derives parts of a definition from others, and then refuses them once those change. */
type Mend = (tree: Element, context: { before: Element | undefined; wanted: Element; platform: Platform }) => Element;

const differs = (a: Element | undefined, b: Element | undefined): boolean => (a && b ? !sameTree(a, b) : a !== b);
const hasDevice = (tree: Element, name: string, type: string): boolean =>
  findAll(tree, `devices/${name}`).some(({ attrs }) => attrs.type === type);
const withDevices = (tree: Element, added: Element[]): Element =>
  editAll(tree, "devices", (devices) => withChildren(devices, added));

const bootOrder: Mend = (tree, { wanted }) => {
  const ordered = find(tree, "devices")?.children.some((device) => find(device, "boot"));
  return ordered && !find(wanted, "os/boot") ? without(tree, "os/boot") : tree;
};

const vcpuList: Mend = (tree, { before, wanted }) =>
  differs(find(tree, "vcpu"), find(before, "vcpu")) && !find(wanted, "vcpus") ? without(tree, "vcpus") : tree;

const memoryCeiling: Mend = (tree, { before, wanted }) =>
  before &&
  find(wanted, "memory") &&
  !find(wanted, "currentMemory") &&
  valueAt(before, "memory") === valueAt(before, "currentMemory")
    ? without(tree, "currentMemory")
    : tree;

const chosenLoader: Mend = (tree, { before, wanted }) =>
  before && secureBootOf(tree) !== secureBootOf(before) && !find(wanted, "os/loader") && valueAt(tree, "os/@firmware")
    ? without(tree, "os/loader")
    : tree;

/** The first console is the first serial port under another name, and would bring it back. */
const serialConsole: Mend = (tree, { before, wanted }) =>
  before && differs(find(tree, "devices/serial"), find(before, "devices/serial")) && !find(wanted, "devices/console")
    ? without(tree, "devices/console", (console) => valueAt(console, "target/@type") === "serial")
    : tree;

const spiceAudio: Mend = (tree, { before }) =>
  before && hasDevice(before, "graphics", "spice") && !hasDevice(tree, "graphics", "spice")
    ? ["audio", "channel", "redirdev"].reduce(
        (rest, name) => without(rest, `devices/${name}`, ({ attrs }) => !!attrs.type?.startsWith("spice")),
        tree,
      )
    : tree;

export const SCSI_CONTROLLER = element("controller", { type: "scsi", index: 0, model: "virtio-scsi" });

export function lacksScsiController(tree: Element): boolean {
  return (
    findAll(tree, "devices/disk").some((disk) => valueAt(disk, "target/@bus") === "scsi") &&
    !hasDevice(tree, "controller", "scsi")
  );
}

const scsiController: Mend = (tree, { platform }) =>
  platform.furnished && lacksScsiController(tree) ? withDevices(tree, [SCSI_CONTROLLER]) : tree;

/** Addresses mean nothing on another chipset. */
const chipset: Mend = (tree, { before, platform }) => {
  const machine = valueAt(tree, "os/type/@machine");
  if (!before || hasPcie(machine) === hasPcie(valueAt(before, "os/type/@machine"))) return tree;
  const bare = editAll(
    without(tree, "devices/controller", ({ attrs }) => ["pci", "usb", "ide", "sata"].includes(attrs.type ?? "")),
    "devices",
    (devices) => ({
      ...devices,
      children: devices.children.map((device) =>
        without(device, "address", ({ attrs }) => attrs.type === "pci" || attrs.type === "usb"),
      ),
    }),
  );
  return platform.furnished && hasPcie(machine)
    ? withDevices(bare, pciePorts(find(bare, "devices")?.children ?? []))
    : bare;
};

const emulator: Mend = (tree, { before, wanted }) =>
  before && valueAt(tree, "os/type/@arch") !== valueAt(before, "os/type/@arch") && !find(wanted, "devices/emulator")
    ? without(tree, "devices/emulator")
    : tree;

const MENDS = [
  bootOrder,
  vcpuList,
  memoryCeiling,
  chosenLoader,
  serialConsole,
  spiceAudio,
  scsiController,
  chipset,
  emulator,
];

export function tidyDomain(merged: Element, context: Parameters<Mend>[1]): Element {
  return MENDS.reduce((tree, mend) => mend(tree, context), merged);
}
