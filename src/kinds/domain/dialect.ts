import { type Element, find, findAll, valueAt } from "../../xml/tree.ts";
import type { Dialect } from "../comparison.ts";
import { imageOf } from "../volume/usage.ts";
import { domainRules } from "./rules.ts";

export function secureBootOf(domain: Element | undefined): string | undefined {
  return findAll(domain, "os/firmware/feature").find(({ attrs }) => attrs.name === "secure-boot")?.attrs.enabled;
}

export function firmwareOf(domain: Element | undefined): "bios" | "efi" | "efi-secure" {
  if (valueAt(domain, "os/@firmware") !== "efi" && valueAt(domain, "os/loader/@type") !== "pflash") return "bios";
  return (secureBootOf(domain) ?? valueAt(domain, "os/loader/@secure")) === "yes" ? "efi-secure" : "efi";
}

/** The network or the bridge that a NIC is on. */
export function attachmentOf(nic: Element | undefined): string | undefined {
  return valueAt(nic, "source/@network") ?? valueAt(nic, "source/@bridge") ?? valueAt(nic, "source/@dev");
}

const SUMMARIES: Record<string, (node: Element) => string | undefined> = {
  disk: (disk) => imageOf(disk) ?? `empty ${disk.attrs.device}`,
  interface: (nic) => `${nic.attrs.type} ${attachmentOf(nic) ?? ""}`.trim(),
  source: (source) => imageOf({ ...source, children: [source] }),
  filesystem: (share) => valueAt(share, "source/@dir"),
  boot: ({ attrs }) => attrs.dev ?? attrs.order,
  link: ({ attrs }) => attrs.state,
  filterref: (filter) => (filter.children.length === 0 ? filter.attrs.filter : undefined),
  feature: ({ attrs }) => attrs.policy,
  readonly: () => "yes",
  shareable: () => "yes",
};

export const domainDialect: Dialect = {
  rules: domainRules,
  fields: {
    "@type": "type",
    uuid: "uuid",
    title: "title",
    description: "description",
    memory: "maxMemory",
    currentMemory: "memory",
    vcpu: "maxVcpus",
    "vcpu/@current": "vcpus",
    "os/type/@arch": "arch",
    "os/type/@machine": "machine",
    "os/@firmware": "firmware",
    "os/firmware/*": "firmware",
    "os/boot": "boot.order",
    "os/kernel": "boot.kernel",
    "os/initrd": "boot.initrd",
    "os/cmdline": "boot.cmdline",
    cpu: "cpu",
    "cpu/@mode": "cpu.mode",
    "cpu/model": "cpu.model",
    "cpu/topology": "cpu.topology",
    ...Object.fromEntries(
      ["sockets", "dies", "cores", "threads"].map((part) => [`cpu/topology/@${part}`, `cpu.topology.${part}`]),
    ),
    "cpu/feature/*": "cpu.features[]",
    "devices/disk": "disks[]",
    "devices/disk/@type": "disks[].type",
    "devices/disk/@device": "disks[].device",
    "devices/disk/source": "disks[].source",
    ...Object.fromEntries(
      ["file", "dev", "volume", "name"].map((part) => [`devices/disk/source/@${part}`, "disks[].source"]),
    ),
    "devices/disk/source/encryption/*": "disks[].secret",
    "devices/disk/target/@bus": "disks[].bus",
    "devices/disk/driver/@type": "disks[].format",
    "devices/disk/driver/@cache": "disks[].cache",
    "devices/disk/readonly": "disks[].readonly",
    "devices/disk/shareable": "disks[].shareable",
    "devices/disk/serial": "disks[].serial",
    "devices/disk/boot/*": "disks[].bootOrder",
    "devices/interface": "interfaces[]",
    "devices/interface/@type": "interfaces[].type",
    "devices/interface/source/@network": "interfaces[].network",
    "devices/interface/source/@bridge": "interfaces[].bridge",
    "devices/interface/source/@portgroup": "interfaces[].portGroup",
    "devices/interface/model/*": "interfaces[].model",
    "devices/interface/filterref": "interfaces[].filter",
    "devices/interface/filterref/@filter": "interfaces[].filter",
    "devices/interface/link/*": "interfaces[].link",
    "devices/interface/boot/*": "interfaces[].bootOrder",
    "devices/hostdev": "hostdevs[]",
    "devices/filesystem": "filesystems[]",
    "devices/filesystem/source/@dir": "filesystems[].source",
    "devices/filesystem/driver/@type": "filesystems[].driver",
    "devices/filesystem/readonly": "filesystems[].readonly",
    "devices/graphics": "graphics",
    "devices/graphics/@listen": "graphics.listen",
    "devices/graphics/@port": "graphics.port",
    "devices/graphics/@autoport": "graphics.port",
    "devices/graphics/@passwd": "graphics.password",
    "devices/tpm": "tpm",
  },
  readers: {
    "spec.firmware": (domain) => (find(domain, "os") ? firmwareOf(domain) : null),
    "spec.tpm": (domain) => find(domain, "devices/tpm") !== undefined,
    "spec.graphics": (domain) =>
      findAll(domain, "devices/graphics")
        .map(({ attrs }) => attrs.type)
        .join(", ") || "none",
    "spec.graphics.port": (domain) => {
      const { autoport, port } = find(domain, "devices/graphics")?.attrs ?? {};
      return autoport === "no" ? Number(port) : null;
    },
  },
  numbers: ["vcpus", "maxVcpus", "bootOrder", "sockets", "dies", "cores", "threads"],
  rename: (path) => path.replace(/^spec\.disks\[cloudInit\](\.source$)?/, "spec.cloudInit"),
  summarize: (node) => (Object.hasOwn(SUMMARIES, node.name) ? SUMMARIES[node.name]?.(node) : undefined),
};
