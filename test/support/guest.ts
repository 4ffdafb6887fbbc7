import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { eventually } from "./eventually.ts";
import { cacheDir } from "./files.ts";
import type { Daemon } from "./private-host.ts";
import { run, succeed } from "./process.ts";

/** The guest answers every connection to this port with one line. */
export const guestPort = 7777;

export interface ImageOptions {
  /** Runs QEMU's guest agent. The domain needs its channel. */
  agent?: boolean;
  ignoreShutdown?: boolean;
  /** UEFI firmware cannot boot the uncompressed kernel. With it the guest takes four times as long to boot. */
  efi?: boolean;
  /** Sent with DHCP requests. */
  hostname?: string;
}

/**
 * A small Linux guest, as a manifest's `boot` field. It needs ACPI and 192 MiB.
 * On its first serial port it prints "guest ready", "lease eth0 ADDRESS" and, between "user-data begins" and
 * "user-data ends", what a disk labelled cidata holds (copied to /cidata). A shell there prompts with "guest# ".
 */
export async function guestImage(
  options: ImageOptions = {},
): Promise<{ kernel: string; initrd: string; cmdline: string }> {
  const dir = await builtGuest();
  const cmdline = ["console=ttyS0 quiet panic=-1 cryptomgr.notests mitigations=off no_timer_check"];
  if (options.ignoreShutdown) cmdline.push("ignore-shutdown");
  if (options.hostname) cmdline.push(`hostname=${options.hostname}`);
  return {
    kernel: join(dir, options.efi ? "vmlinuz" : "vmlinux"),
    initrd: join(dir, options.agent ? "initrd-agent" : "initrd"),
    cmdline: cmdline.join(" "),
  };
}

async function builtGuest(): Promise<string> {
  const sources = fileURLToPath(new URL("guest", import.meta.url));
  const hash = createHash("sha256");
  for (const name of readdirSync(sources).sort()) hash.update(readFileSync(join(sources, name)));
  const dir = join(cacheDir, `guest-${hash.digest("hex").slice(0, 12)}`);
  if (!existsSync(dir)) await succeed(run("bash", [join(sources, "build.sh"), dir]));
  return dir;
}

export interface GuestOptions extends ImageOptions {
  name: string;
  machine?: "q35" | "pc";
  /** Gives the guest a NIC on this network. */
  network?: string;
  /** More XML for `<devices>`. */
  devices?: string;
}

/** Defines and starts the guest (256 MiB, 1 of 4 vCPUs, spare PCIe ports), and waits until it is ready. */
export async function bootGuest(daemon: Daemon, options: GuestOptions): Promise<void> {
  const file = join(daemon.dir, `${options.name}.xml`);
  writeFileSync(file, await guestXml(daemon, options));
  rmSync(consoleLog(daemon, options.name), { force: true });
  await daemon.virshOk("define", file);
  await daemon.virshOk("start", options.name);
  await waitForConsole(daemon, options.name, "guest ready");
  if (options.agent)
    await eventually(() => daemon.virshOk("qemu-agent-command", options.name, '{"execute":"guest-ping"}'));
}

export async function guestXml(daemon: Daemon, options: GuestOptions): Promise<string> {
  const { name, machine = "q35", network, devices = "", agent, efi } = options;
  const { kernel, initrd, cmdline } = await guestImage(options);
  return `<domain type="qemu">
  <name>${name}</name>
  <memory unit="MiB">256</memory>
  <vcpu current="1">4</vcpu>
  <os${efi ? ' firmware="efi"' : ""}>
    <type arch="x86_64" machine="${machine}">hvm</type>
    <kernel>${kernel}</kernel><initrd>${initrd}</initrd><cmdline>${cmdline}</cmdline>
    ${efi ? '<firmware><feature enabled="no" name="secure-boot"/></firmware>' : ""}
  </os>
  <features><acpi/><apic/></features>
  <devices>
    ${machine === "q35" ? `<controller type="pci" model="pcie-root"/>${'<controller type="pci" model="pcie-root-port"/>'.repeat(10)}` : ""}
    ${serialXml(daemon, name)}
    ${network ? `<interface type="network"><source network="${network}"/><model type="virtio"/></interface>` : ""}
    ${agent ? '<channel type="unix"><target type="virtio" name="org.qemu.guest_agent.0"/></channel>' : ""}
    <memballoon model="virtio"/>
    ${devices}
  </devices>
</domain>`;
}

/** A serial port whose output `waitForConsole` can read. Each start of the domain empties the log. */
export function serialXml(daemon: Daemon, name: string): string {
  return `<serial type="pty"><log file="${consoleLog(daemon, name)}" append="off"/><target port="0"/></serial>`;
}

/** Waits until the guest has printed `expected`, and gives all that it has printed. */
export function waitForConsole(daemon: Daemon, name: string, expected: string | RegExp): Promise<string> {
  return eventually(
    () => {
      const text = readFileSync(consoleLog(daemon, name), "utf8").replaceAll("\r", "");
      if (typeof expected === "string" ? text.includes(expected) : expected.test(text)) return text;
      throw new Error(`${name} has not printed ${expected}:\n${text}`);
    },
    { timeout: 100_000 },
  );
}

function consoleLog(daemon: Daemon, name: string): string {
  return join(daemon.dir, `${name}.console`);
}

/** Makes an empty qcow2 image of 4 MiB in the daemon's folder, and gives the XML of it as the disk vda. */
export async function imageDisk(daemon: Daemon, name: string): Promise<string> {
  const path = join(daemon.dir, name);
  await succeed(run("qemu-img", ["create", "-f", "qcow2", path, "4M"]));
  return `<disk type="file"><driver type="qcow2"/><source file="${path}"/><target dev="vda" bus="virtio"/></disk>`;
}

/** Serves a small disk over iSCSI on the daemon's own loopback, and gives the XML of it as a host device. */
export async function scsiHostDevice(daemon: Daemon): Promise<string> {
  const target = "iqn.2024-01.test.virtform:disk";
  const image = join(daemon.dir, "lun.raw");
  writeFileSync(image, Buffer.alloc(2 ** 20));
  const admin = (words: string, ...more: string[]) =>
    succeed(daemon.exec("tgtadm", ["--lld", "iscsi", "--tid", "1", ...words.split(" "), ...more]));
  await succeed(daemon.exec("sh", ["-c", "tgtd --iscsi portal=127.0.0.1:3260 >/dev/null 2>&1"]));
  await eventually(() => admin("--mode target --op new --targetname", target).then(() => true));
  await admin("--mode logicalunit --op new --lun 1 --backing-store", image);
  await admin("--mode target --op bind --initiator-address ALL");
  return `<hostdev mode="subsystem" type="scsi">
    <source protocol="iscsi" name="${target}/1"><host name="127.0.0.1" port="3260"/></source>
  </hostdev>`;
}
