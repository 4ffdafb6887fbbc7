import { existsSync, readFileSync } from "node:fs";
import type { HostFacts } from "../../kinds/host.ts";
import { type Connection, unless, vir } from "../../libvirt/index.ts";
import type { Check } from "../../ui/checks.ts";
import { parseXml } from "../../xml/parse.ts";
import { type Element, findAll } from "../../xml/tree.ts";

const ENABLE = "Turn on virtualization in the machine's firmware, or nested virtualization if it is itself a guest.";

function kvmRemedy(isLocal: boolean, arch: string): string {
  if (!isLocal || process.platform !== "linux") return `${ENABLE} Then check on the host that /dev/kvm exists.`;
  if (arch === "x86_64" && !/\b(vmx|svm)\b/.test(readFileSync("/proc/cpuinfo", "utf8"))) return ENABLE;
  if (!existsSync("/dev/kvm"))
    return "Load its module with `sudo modprobe kvm_intel` or `kvm_amd`. In a container, pass /dev/kvm in.";
  return "Let QEMU's user open /dev/kvm, usually through the group kvm, and restart libvirt's daemon.";
}

function offers(parent: Element, path: string, name: string, value: string): boolean {
  const choices = findAll(parent, `${path}/enum`).find(({ attrs }) => attrs.name === name);
  return findAll(choices, "value").some(({ text }) => text === value);
}

function finding(name: string, good: string | false, detail: string, remedy: string): Check {
  return good ? { name, status: "ok", detail: good } : { name, status: "warning", detail, remedy };
}

/** What QEMU offers to guests of the host's own architecture. */
export async function checkHypervisor(
  connection: Connection,
  { guests, arch }: HostFacts,
  isLocal: boolean,
): Promise<Check[]> {
  const types = guests.filter((guest) => guest.arch === arch).flatMap((guest) => guest.types);
  if (types.length === 0) {
    const remedy = "Install it on the host: `apt install qemu-system` or `dnf install qemu-kvm`.";
    return [{ name: "kvm", status: "error", detail: `libvirt finds no QEMU for ${arch}`, remedy }];
  }
  const accelerator = types.find((type) => type === "kvm" || type === "hvf");
  const machine = arch === "x86_64" ? "q35" : arch === "aarch64" ? "virt" : null;
  const xml = await unless(vir.virConnectGetDomainCapabilities(connection, null, arch, machine, accelerator ?? "qemu"));
  const kvm = finding(
    "kvm",
    accelerator !== undefined && `guests run on ${accelerator.toUpperCase()}`,
    "there is none, so guests are emulated, which is slow",
    kvmRemedy(isLocal, arch),
  );
  if (xml === undefined) {
    const detail = "libvirt does not tell this connection what QEMU offers";
    return [kvm, ...["firmware", "tpm"].map((name): Check => ({ name, status: "skipped", detail }))];
  }
  const offered = parseXml(xml);
  const secureBoot = offers(offered, "os/loader", "secure", "yes") ? "with" : "without";
  return [
    kvm,
    finding(
      "firmware",
      offers(offered, "os", "firmware", "efi") && `UEFI, ${secureBoot} Secure Boot`,
      "there is no UEFI firmware, which `firmware: efi` needs",
      "Install it on the host: `apt install ovmf` (`qemu-efi-aarch64` on Arm) or `dnf install edk2-ovmf`.",
    ),
    finding(
      "tpm",
      offers(offered, "devices/tpm", "backendModel", "emulator") && "swtpm is there",
      "libvirt reports no TPM emulator, which `tpm: true` needs",
      "Install it on the host: `apt install swtpm-tools` or `dnf install swtpm-tools`.",
    ),
  ];
}
