import { sameTree } from "../../xml/match.ts";
import {
  type Element,
  editAll,
  element,
  find,
  findAll,
  valueAt,
  withAttributes,
  withChildren,
  without,
} from "../../xml/tree.ts";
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

const serialConsoleOf = (tree: Element | undefined): Element | undefined =>
  findAll(tree, "devices/console").find((console) => valueAt(console, "target/@type") === "serial");

/** The first console is the first serial port under another name. Either would bring the other back as it was. */
const serialConsole: Mend = (tree, { before, wanted }) => {
  if (!before) return tree;
  const [serial, console] = [find(tree, "devices/serial"), serialConsoleOf(tree)];
  if (differs(serial, find(before, "devices/serial"))) {
    const declared = findAll(wanted, "devices/console").find(
      (other) => (valueAt(other, "target/@type") ?? "serial") === "serial",
    );
    return editAll(tree, "devices/console", (other) => (other === console ? declared : other));
  }
  const isChanged = serialConsoleOf(before) && differs(console, serialConsoleOf(before));
  return isChanged && !find(wanted, "devices/serial")
    ? without(tree, "devices/serial", (other) => other === serial)
    : tree;
};

/** Automatic placement of the vCPUs and of the memory each turn the other on. */
const automaticPlacement: Mend = (tree, { before, wanted }) => {
  const isAutomatic = (domain: Element | undefined, path: string): boolean =>
    valueAt(domain, `${path}/@placement`) === "auto";
  const paths = ["vcpu", "numatune/memory"];
  const isEnded = paths.some((path) => isAutomatic(before, path) && !isAutomatic(tree, path));
  if (!isEnded || paths.some((path) => isAutomatic(wanted, path))) return tree;
  const pinned = editAll(tree, "vcpu", (vcpu) => withAttributes(vcpu, { placement: undefined }));
  return without(pinned, "numatune/memory", ({ attrs }) => attrs.placement === "auto");
};

const spiceAudio: Mend = (tree, { before }) =>
  before && hasDevice(before, "graphics", "spice") && !hasDevice(tree, "graphics", "spice")
    ? ["audio", "channel", "redirdev"].reduce(
        (rest, name) => without(rest, `devices/${name}`, ({ attrs }) => !!attrs.type?.startsWith("spice")),
        tree,
      )
    : tree;

export const SCSI_CONTROLLER = element("controller", { type: "scsi", index: 0, model: "virtio-scsi" });

export function lacksScsiController(tree: Element): boolean {
  const hasDisk = findAll(tree, "devices/disk").some((disk) => valueAt(disk, "target/@bus") === "scsi");
  return (hasDisk || hasDevice(tree, "hostdev", "scsi")) && !hasDevice(tree, "controller", "scsi");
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
  automaticPlacement,
  spiceAudio,
  scsiController,
  chipset,
  emulator,
];

export function tidyDomain(merged: Element, context: Parameters<Mend>[1]): Element {
  return MENDS.reduce((tree, mend) => mend(tree, context), merged);
}
