import type { CpuSpec, DomainSpec, FilesystemSpec, GraphicsSpec, HostdevSpec, Manifest } from "../../manifest/types.ts";
import { parseSize } from "../../util/units.ts";
import { absent, presence, type Wanted, wholeLists } from "../../xml/rules.ts";
import { type Element, element, optional } from "../../xml/tree.ts";
import type { ObservedDomain } from "../host.ts";
import { firmwareOf, secureBootOf } from "./dialect.ts";

/** What the host has, and what we declared last time. */
export interface Past {
  observed: ObservedDomain | undefined;
  last: Element | undefined;
}

const CPU_MODES = ["host-passthrough", "host-model", "maximum"];

function size(name: string, text: string | undefined): Element | undefined {
  return text === undefined ? undefined : element(name, { unit: "KiB" }, Math.ceil(parseSize(text) / 1024));
}

/** An empty text asks for no such element. */
function text(name: string, value: string | undefined): Wanted | undefined {
  return value === "" ? absent(name) : optional(name, {}, value);
}

function cpuXml(cpu: NonNullable<DomainSpec["cpu"]>): Element | undefined {
  const given = typeof cpu !== "string" ? cpu : CPU_MODES.includes(cpu) ? { mode: cpu } : { model: cpu };
  const { mode, model, topology, features = {} } = given as CpuSpec;
  return optional("cpu", { mode: mode ?? (model === undefined ? undefined : "custom") }, [
    optional("model", {}, model),
    topology && element("topology", { sockets: 1, cores: 1, threads: 1, ...topology }),
    Object.entries(features).map(([name, policy]) => element("feature", { policy, name })),
  ]);
}

function osXml({ arch, machine, firmware, boot }: DomainSpec, { observed, last }: Past): Wanted | undefined {
  const children = [
    optional("type", { arch, machine }),
    text("kernel", boot?.kernel),
    text("initrd", boot?.initrd),
    text("cmdline", boot?.cmdline),
    boot?.order?.map((dev) => element("boot", { dev })),
  ];
  const present = [firmwareOf(observed?.saved), firmwareOf(observed?.live)];
  if (firmware === undefined || (firmware === "bios" && present.every((kind) => kind === "bios")))
    return optional("os", {}, children);
  if (firmware === "bios") {
    return { ...element("os", {}, [children, ["firmware", "loader", "nvram"].map(absent)]), unset: ["firmware"] };
  }
  const secure = firmware === "efi-secure";
  // Left to itself libvirt may pick firmware with Secure Boot. A guest whose firmware was chosen elsewhere keeps it.
  const isChosen = observed !== undefined && secureBootOf(last) === undefined && present[0] === firmware;
  const feature = !isChosen && element("feature", { enabled: secure ? "yes" : "no", name: "secure-boot" });
  return element("os", { firmware: "efi" }, [children, optional("firmware", {}, feature)]);
}

function graphicsXml(graphics: DomainSpec["graphics"]): Wanted | undefined {
  if (graphics === undefined || graphics === "none") return undefined;
  const { type, listen, port, password }: GraphicsSpec = typeof graphics === "string" ? { type: graphics } : graphics;
  const declared = element("graphics", {
    type,
    listen,
    port,
    autoport: port === undefined ? undefined : "no",
    passwd: password,
  });
  return { ...declared, initial: element("graphics", { autoport: "yes" }) };
}

function filesystemXml({ source, target, driver, readonly }: FilesystemSpec): Element {
  return element("filesystem", { type: "mount" }, [
    driver && element("driver", { type: driver === "9p" ? "path" : driver }),
    element("source", { dir: source }),
    element("target", { dir: target }),
    presence("readonly", readonly),
  ]);
}

function hostdevXml({ pci, usb, mdev }: HostdevSpec): Wanted {
  const hex = (part: string | undefined): string => `0x${(part ?? "0").replace(/^0x/, "")}`;
  const device = (type: string, source: Element[], initial: Record<string, string>): Wanted => ({
    ...element("hostdev", { mode: "subsystem", type }, element("source", {}, source)),
    initial: element("hostdev", initial),
  });
  if (mdev !== undefined) return device("mdev", [element("address", { uuid: mdev })], { model: "vfio-pci" });
  if (usb !== undefined) {
    const [vendor, product] = usb.split(":");
    return device("usb", [element("vendor", { id: hex(vendor) }), element("product", { id: hex(product) })], {
      managed: "yes",
    });
  }
  const [func, slot, bus, domain] = (pci ?? "").split(/[:.]/).reverse();
  const address = { domain: hex(domain ?? "0000"), bus: hex(bus), slot: hex(slot), function: hex(func) };
  return device("pci", [element("address", address)], { managed: "yes" });
}

function tpmXml(tpm: boolean | undefined): Wanted | undefined {
  if (!tpm) return tpm === false ? absent("tpm") : undefined;
  return {
    ...element("tpm", {}, element("backend", { type: "emulator" })),
    // Otherwise libvirt wipes the TPM of a guest that stops while it is undefined.
    initial: element("tpm", {}, element("backend", { type: "emulator", version: "2.0", persistent_state: "yes" })),
  };
}

/** The friendly fields, apart from the devices that depend on other objects. */
export function domainXml(
  { name, spec }: Manifest<"Domain">,
  past: Past,
  devices: { disks: Wanted[]; interfaces: Wanted[] },
): Wanted {
  const { filesystems, hostdevs, graphics } = spec;
  const ceiling = spec.maxVcpus ?? spec.vcpus;
  const sharesMemory = filesystems?.some(({ driver }) => driver === "virtiofs");
  const all = element("devices", {}, [
    devices.disks,
    filesystems?.map(filesystemXml),
    devices.interfaces,
    tpmXml(spec.tpm),
    graphicsXml(graphics),
    hostdevs?.map(hostdevXml),
  ]);
  const lists = wholeLists(all, {
    disk: spec.disks,
    interface: spec.interfaces,
    filesystem: filesystems,
    hostdev: hostdevs,
    graphics,
  });
  return element("domain", { type: spec.type }, [
    element("name", {}, name),
    optional("uuid", {}, spec.uuid),
    text("title", spec.title),
    text("description", spec.description),
    size("currentMemory", spec.memory),
    size("memory", spec.maxMemory ?? spec.memory),
    sharesMemory &&
      element("memoryBacking", {}, [element("source", { type: "memfd" }), element("access", { mode: "shared" })]),
    ceiling !== undefined && element("vcpu", { current: spec.vcpus }, ceiling),
    osXml(spec, past),
    spec.cpu !== undefined && cpuXml(spec.cpu),
    (lists.children.length > 0 || !!lists.complete?.length) && lists,
  ]);
}
