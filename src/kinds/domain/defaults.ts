import { type Element, element, find, findAll, valueAt, withAttributes } from "../../xml/tree.ts";
import type { HostFacts } from "../host.ts";

const MACHINES: Record<string, string> = {
  x86_64: "q35",
  i686: "q35",
  aarch64: "virt",
  armv7l: "virt",
  riscv64: "virt",
  ppc64: "pseries",
  ppc64le: "pseries",
  s390x: "s390-ccw-virtio",
};

const SPARE_PCIE_PORTS = 4;
const FEWEST_PCIE_PORTS = 14;
const LIBVIRT_7_1 = 7_001_000;

export const AGENT_CHANNEL = "org.qemu.guest_agent.0";

/** What a guest runs on: as declared, else as it was made, else the best that the host has. */
export interface Platform {
  type: string;
  osType: string;
  arch: string;
  machine: string | undefined;
  /** Whether the defaults for QEMU guests apply. */
  furnished: boolean;
}

export function platformOf(
  declared: Element,
  saved: Element | undefined,
  useDefaults: boolean,
  facts: HostFacts,
): Platform {
  const given = (selector: string): string | undefined => valueAt(declared, selector) || valueAt(saved, selector);
  const wantedArch = given("os/type/@arch");
  const guests = facts.guests.filter((guest) => guest.arch === (wantedArch ?? facts.arch));
  const guest =
    guests.find(({ osType }) => osType === "hvm") ?? guests[0] ?? (wantedArch ? undefined : facts.guests[0]);
  const types = guest?.types ?? [];
  const type = given("@type") ?? ["kvm", "hvf"].find((fast) => types.includes(fast)) ?? types[0] ?? "qemu";
  const arch = wantedArch ?? guest?.arch ?? facts.arch;
  const furnished = useDefaults && ["kvm", "qemu", "hvf"].includes(type);
  const machine = given("os/type/@machine") ?? (furnished ? MACHINES[arch] : undefined);
  return { type, osType: guest?.osType ?? "hvm", arch, machine, furnished };
}

export const isX86 = (arch: string): boolean => arch === "x86_64" || arch === "i686";

export function hasPcie(machine: string | undefined): boolean {
  return /q35|^virt\b/.test(machine ?? "");
}

/** Ports for the devices that a guest has, and for those it may be given while it runs. */
export function pciePorts(devices: readonly Element[]): Element[] {
  const listed = devices.filter(({ name }) => ["disk", "interface", "hostdev", "filesystem"].includes(name)).length;
  // The USB and serial controllers, the balloon and the RNG take one each.
  const count = Math.max(FEWEST_PCIE_PORTS, listed + 4 + SPARE_PCIE_PORTS);
  const port = element("controller", { type: "pci", model: "pcie-root-port" });
  return [element("controller", { type: "pci", model: "pcie-root" }), ...Array<Element>(count).fill(port)];
}

function defaultDevices(declared: Element, { arch, machine }: Platform): Element {
  const devices = find(declared, "devices")?.children ?? [];
  const lacks = (...names: string[]): boolean => !devices.some(({ name }) => names.includes(name));
  const hasController = (type: string): boolean =>
    findAll(declared, "devices/controller").some(({ attrs }) => attrs.type === type);
  const hasAgent = findAll(declared, "devices/channel").some(
    (channel) => valueAt(channel, "target/@name") === AGENT_CHANNEL,
  );
  const hasScreen = findAll(declared, "devices/graphics").some(({ attrs }) => attrs.type !== undefined);
  return element("devices", {}, [
    hasPcie(machine) && !hasController("pci") && pciePorts(devices),
    lacks("serial", "console") && element("console", { type: "pty" }),
    !hasAgent && element("channel", { type: "unix" }, element("target", { type: "virtio", name: AGENT_CHANNEL })),
    lacks("rng") && element("rng", { model: "virtio" }, element("backend", { model: "random" }, "/dev/urandom")),
    lacks("memballoon") && element("memballoon", { model: "virtio" }),
    hasScreen && lacks("video") && element("video", {}, element("model", { type: isX86(arch) ? "vga" : "virtio" })),
    hasScreen && lacks("input") && element("input", { type: "tablet", bus: isX86(arch) ? "usb" : "virtio" }),
  ]);
}

function defaultCpu({ type, arch }: Platform, facts: HostFacts): Element | undefined {
  if (type !== "qemu") return element("cpu", { mode: "host-passthrough" });
  // QEMU's own default models are too old for current distributions.
  const hasMaximum = facts.version >= LIBVIRT_7_1 && (isX86(arch) || arch === "aarch64");
  return hasMaximum ? element("cpu", { mode: "maximum" }) : undefined;
}

/** What a new guest gets where its manifest is silent. Without `furnished`, only what libvirt insists on. */
export function domainDefaults(declared: Element, platform: Platform, facts: HostFacts, isNew: boolean): Element {
  const { type, osType, arch, machine, furnished } = platform;
  // Arm guests have ACPI only under UEFI, and nothing else to boot from.
  const armFirmware = arch === "aarch64" && !find(declared, "os/kernel") && !find(declared, "os/loader");
  const hasAcpi = isX86(arch) || (arch === "aarch64" && (armFirmware || valueAt(declared, "os/@firmware") === "efi"));
  const choosesModel = valueAt(declared, "cpu/model") !== undefined && valueAt(declared, "cpu/@mode") === undefined;
  const memory = element("memory", { unit: "GiB" }, 1);
  // A dropped `memory` or `vcpus` goes back to its ceiling, as it is in a new guest.
  const current = { ...(find(declared, "memory") ?? memory), name: "currentMemory" };
  return element("domain", { type }, [
    !find(declared, "cpu/numa") && [memory, !isNew && withAttributes(current, { dumpCore: undefined })],
    element("vcpu", { current: isNew ? undefined : (valueAt(declared, "vcpu") ?? 1) }, 1),
    element("os", { firmware: furnished && armFirmware ? "efi" : undefined }, [
      element("type", furnished ? { arch, machine } : {}, osType),
      !isNew && element("boot", { dev: "hd" }),
    ]),
    furnished && [
      hasAcpi && element("features", {}, [element("acpi"), isX86(arch) && element("apic")]),
      !choosesModel && defaultCpu(platform, facts),
      isNew && defaultDevices(declared, platform),
    ],
  ]);
}
