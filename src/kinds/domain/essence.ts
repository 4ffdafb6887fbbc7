import { basename } from "node:path/posix";
import {
  type Element,
  editAll,
  element,
  find,
  findAll,
  isEmpty,
  valueAt,
  withAttributes,
  without,
} from "../../xml/tree.ts";
import { withoutUsual } from "../../xml/usual.ts";
import type { HostFacts } from "../host.ts";
import { AGENT_CHANNEL, hasPcie, isX86 } from "./defaults.ts";

/** What libvirt fills in on any guest: values, then whole elements once they say no more than this. */
const USUAL_VALUES = {
  vcpu: { placement: "static" },
  "os/nvram": { format: "raw" },
  cpu: { match: "exact", migratable: "on" },
  "cpu/model": { fallback: "allow" },
  "cpu/topology": { dies: "1", clusters: "1" },
  "devices/disk/driver": { name: "qemu", type: "raw" },
  "devices/disk/source/encryption": { engine: "qemu" },
  "devices/filesystem": { accessmode: "passthrough" },
  "devices/graphics": { port: "-1", tlsPort: "-1" },
  "devices/video/model": { heads: "1" },
};

const USUAL_ELEMENTS = {
  on_poweroff: "<on_poweroff>destroy</on_poweroff>",
  on_reboot: "<on_reboot>restart</on_reboot>",
  on_crash: "<on_crash>destroy</on_crash>",
  clock: "<clock offset='utc'/>",
  resource: "<resource><partition>/machine</partition></resource>",
  "devices/disk/driver": "<driver/>",
  "devices/disk/backingStore": "<backingStore/>",
};

const ASSIGNED_ADDRESSES = ["pci", "drive", "usb", "virtio-serial", "ccid", "ccw", "virtio-mmio", "spapr-vio", "dimm"];
const ASSIGNED_PCI_TARGET = ["chassis", "chassisNr", "port", "index"];
const USUAL_VIDEO_MEMORY: Record<string, Record<string, string>> = {
  cirrus: { vram: "16384" },
  vga: { vram: "16384" },
  bochs: { vram: "16384" },
  qxl: { ram: "65536", vram: "65536", vgamem: "16384" },
};
const USUAL_BUSES: Record<string, string> = { vd: "virtio", hd: "ide", fd: "fdc", xv: "xen" };

interface Guest {
  arch: string;
  machine: string | undefined;
  facts: HostFacts;
}

type Trim = (domain: Element, guest: Guest) => Element;

/** Whether an element has no children and no attributes but these. */
const hasOnly = (node: Element, ...names: string[]): boolean =>
  node.children.length === 0 && Object.keys(node.attrs).every((name) => names.includes(name));

const editDevices = (domain: Element, edit: (device: Element) => Element): Element =>
  editAll(domain, "devices", (devices) => ({ ...devices, children: devices.children.map(edit) }));

/** Behind an expander bus, a device's address says which NUMA node it is on. */
const hasOwnTopology = (domain: Element): boolean =>
  findAll(domain, "devices/controller").some(({ attrs }) => attrs.model?.endsWith("expander-bus"));

const identity: Trim = (domain) => {
  // libvirt insists that a UUID in the SMBIOS tables is the guest's own.
  const isInSmbios = findAll(domain, "sysinfo/system/entry").some(({ attrs }) => attrs.name === "uuid");
  const anonymous = editAll(without(domain, "metadata"), "genid", () => element("genid"));
  return without(anonymous, "uuid", () => !isInSmbios);
};

const addresses: Trim = (domain) => {
  const isAssigned = ({ attrs: { type = "", controller = "0" } }: Element): boolean =>
    ASSIGNED_ADDRESSES.includes(type) && controller === "0" && !(type === "pci" && hasOwnTopology(domain));
  return editDevices(domain, (device) =>
    without(without(device, "address", isAssigned), "alias", ({ attrs }) => !attrs.name?.startsWith("ua-")),
  );
};

const controllers: Trim = (domain, { arch, machine, facts }) => {
  if (hasOwnTopology(domain)) return domain;
  const usb = findAll(domain, "devices/controller").filter(({ attrs }) => attrs.type === "usb");
  const usualUsb =
    facts.driver === "QEMU" && isX86(arch) ? [undefined, hasPcie(machine) ? "qemu-xhci" : "piix3-uhci"] : [];
  return editAll(domain, "devices/controller", (controller) => {
    const { type, model } = controller.attrs;
    if (type === "pci") {
      const bare = without(without(controller, "model"), "target", (target) => hasOnly(target, ...ASSIGNED_PCI_TARGET));
      return hasOnly(bare, "type", "index", "model") ? undefined : controller;
    }
    const isAdded = type === "usb" ? usb.length === 1 && usualUsb.includes(model) : model === undefined;
    return isAdded && hasOnly(controller, "type", "index", "model") ? undefined : controller;
  });
};

const consoles: Trim = (domain, { arch }) => {
  const ports = ["serial", "parallel"].reduce(
    (tree, name) =>
      editAll(tree, `devices/${name}`, (port) =>
        without(port, "target", ({ attrs }) => {
          const isUsualType =
            attrs.type === undefined || (attrs.type === "isa-serial" ? isX86(arch) : attrs.type === "system-serial");
          return isUsualType && attrs.port === String(findAll(tree, `devices/${name}`).indexOf(port));
        }),
      ),
    editAll(domain, "devices/console/target", (target) => withAttributes(target, { port: undefined })),
  );
  const [serial, second] = findAll(ports, "devices/serial");
  if (!serial) return ports;
  // The first console is the first serial port under another name, and either brings the other.
  const single = without(
    ports,
    "devices/console",
    (console) => (valueAt(console, "target/@type") ?? "serial") === "serial",
  );
  if (second || find(single, "devices/console") || serial.attrs.type !== "pty" || !hasOnly(serial, "type"))
    return single;
  return editAll(single, "devices/serial", () => element("console", { type: "pty" }));
};

const disksAndNics: Trim = (domain) => {
  // libvirt sorts disks by the buses that it is told, and the first one boots.
  const hasOneBus = new Set(findAll(domain, "devices/disk/target").map(({ attrs }) => attrs.bus)).size === 1;
  const disks = editAll(domain, "devices/disk", (disk) =>
    editAll(
      without(disk, "readonly", () => disk.attrs.device === "cdrom"),
      "target",
      (target) =>
        hasOneBus && USUAL_BUSES[target.attrs.dev?.slice(0, 2) ?? ""] === target.attrs.bus
          ? withAttributes(target, { bus: undefined })
          : target,
    ),
  );
  return without(
    disks,
    "devices/interface/target",
    (target) => hasOnly(target, "dev") && /^(vnet|macvtap|macvlan|testnet)\d+$/.test(target.attrs.dev ?? ""),
  );
};

const screens: Trim = (domain) => {
  const graphics = editAll(domain, "devices/graphics", (screen) =>
    without(
      screen,
      "listen",
      (listen) =>
        findAll(screen, "listen").length === 1 &&
        listen.attrs.type === "address" &&
        listen.attrs.address === screen.attrs.listen,
    ),
  );
  const first = find(graphics, "devices/video/model");
  return editAll(graphics, "devices/video/model", (model) => {
    const usual = { ...USUAL_VIDEO_MEMORY[model.attrs.type ?? ""], ...(model === first && { primary: "yes" }) };
    return withoutUsual(element("video", {}, model), { values: { model: usual } }).children[0];
  });
};

const addedDevices: Trim = (domain, { arch, facts }) => {
  const usualAudio = findAll(domain, "devices/graphics").some(({ attrs }) => attrs.type === "spice") ? "spice" : "none";
  const isAdded: Record<string, (device: Element) => boolean> = {
    emulator: ({ text }) => facts.guests.some((guest) => guest.arch === arch && guest.emulator === text),
    input: (input) => hasOnly(input, "type", "bus") && ["ps2", "xen"].includes(input.attrs.bus ?? ""),
    audio: (audio) =>
      hasOnly(audio, "id", "type") && audio.attrs.type === usualAudio && findAll(domain, "devices/audio").length === 1,
    memballoon: (balloon) =>
      isX86(arch) && facts.driver === "QEMU" && hasOnly(balloon, "model") && balloon.attrs.model === "virtio",
    watchdog: ({ attrs }) => attrs.model === "itco" && attrs.action === "reset",
  };
  const tree = Object.entries(isAdded).reduce((rest, [name, test]) => without(rest, `devices/${name}`, test), domain);
  return withoutUsual(tree, {
    values: {
      "devices/tpm": isX86(arch) ? { model: "tpm-tis" } : {},
      "devices/tpm/backend": { persistent_state: "yes" },
    },
  });
};

/** A channel is found by its name, so its place does not matter. The default one comes first. */
const channels: Trim = (domain) => {
  const all = findAll(domain, "devices/channel");
  const isAgent = (channel: Element): number => Number(valueAt(channel, "target/@name") === AGENT_CHANNEL);
  const sorted = all.toSorted((a, b) => isAgent(b) - isAgent(a));
  return editAll(domain, "devices/channel", () => sorted.shift());
};

const processor: Trim = (domain) => {
  const checked = editAll(domain, "cpu", (cpu) => {
    const usual = cpu.attrs.mode === "host-model" ? ["partial"] : ["none", "partial"];
    return usual.includes(cpu.attrs.check ?? "") ? withAttributes(cpu, { check: undefined }) : cpu;
  });
  return withoutUsual(checked, {
    elements: { cpu: "<cpu mode='custom'><model fallback='forbid'>qemu64</model></cpu>" },
  });
};

const booting: Trim = (domain) =>
  editAll(domain, "os", (os) => {
    const isChosen = os.attrs.firmware !== undefined;
    const isUsualNvram = (nvram: Element): boolean =>
      /\/qemu\/nvram\//.test(nvram.text) && basename(nvram.text).startsWith(`${valueAt(domain, "name")}_VARS.`);
    const plain = editAll(os, "nvram", (nvram) => {
      const rest = isUsualNvram(nvram) ? { ...nvram, attrs: isChosen ? {} : nvram.attrs, text: "" } : nvram;
      return isEmpty(rest) ? undefined : rest;
    });
    const unloaded = without(plain, "loader", ({ text }) => isChosen && text !== "");
    return without(unloaded, "boot", ({ attrs }) => attrs.dev === "hd" && findAll(os, "boot").length === 1);
  });

const TRIMS = [
  identity,
  addresses,
  controllers,
  consoles,
  channels,
  disksAndNics,
  screens,
  addedDevices,
  processor,
  booting,
];

/** A domain without its identity, its addresses, and all that libvirt would add to it again by itself. */
export function domainEssence(domain: Element, facts: HostFacts): Element {
  const guest = {
    arch: valueAt(domain, "os/type/@arch") ?? facts.arch,
    machine: valueAt(domain, "os/type/@machine"),
    facts,
  };
  const plain = withoutUsual(domain, {
    values: { ...USUAL_VALUES, "os/type": facts.driver === "QEMU" ? { arch: facts.arch } : {} },
    elements: USUAL_ELEMENTS,
  });
  return without(
    TRIMS.reduce((tree, trim) => trim(tree, guest), plain),
    "devices",
    isEmpty,
  );
}
