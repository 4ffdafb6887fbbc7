import { parseSize } from "../../util/units.ts";
import type { Complain, Draft } from "../draft.ts";
import type { DiskSpec, DomainSpec, FieldPath, InterfaceSpec } from "../types.ts";
import { checkImage } from "./storage.ts";
import { requireUnique } from "./unique.ts";

function checkSizing({ memory, maxMemory, vcpus, maxVcpus, cpu }: DomainSpec, open: boolean, complain: Complain): void {
  if (memory !== undefined && parseSize(memory) === 0) complain(["memory"], "it must be more than zero.");
  if (memory !== undefined && maxMemory !== undefined && parseSize(memory) > parseSize(maxMemory)) {
    complain(["memory"], `${memory} is more than maxMemory, ${maxMemory}.`);
  }
  if (vcpus !== undefined && maxVcpus !== undefined && vcpus > maxVcpus) {
    complain(["vcpus"], `${vcpus} is more than maxVcpus, ${maxVcpus}.`);
  }
  if (typeof cpu !== "object") return;
  if (cpu.model !== undefined && (cpu.mode === "host-passthrough" || cpu.mode === "maximum")) {
    complain(["cpu", "model"], `mode ${cpu.mode} takes no model.`);
  }
  const { sockets, dies = 1, cores, threads } = cpu.topology ?? {};
  const ceiling = maxVcpus ?? vcpus;
  if (open || !sockets || !cores || !threads || ceiling === undefined) return;
  const total = sockets * dies * cores * threads;
  if (total !== ceiling)
    complain(["cpu", "topology"], `it makes ${total} vCPUs, but ${maxVcpus ? "maxVcpus" : "vcpus"} is ${ceiling}.`);
}

function checkDisk(disk: DiskSpec, at: FieldPath, open: boolean, complain: Complain): void {
  const existing = disk.path !== undefined ? "path" : disk.volume !== undefined ? "volume" : undefined;
  if (existing) {
    const others =
      existing === "path"
        ? (["pool", "volume", "size", "from", "clone"] as const)
        : (["size", "from", "clone"] as const);
    for (const field of others) {
      if (disk[field])
        complain([...at, field], `"${field}" cannot go with "${existing}", which names storage that already exists.`);
    }
    if (existing === "volume" && disk.pool === undefined)
      complain(at, 'it needs "pool", the pool that holds the volume.');
  } else if (disk.size !== undefined || disk.from !== undefined) {
    const missing = (["name", "pool"] as const).filter((field) => disk[field] === undefined);
    if (missing.length > 0) complain(at, `a volume of the guest's own needs "${missing.join('" and "')}".`);
    if (disk.size !== undefined && parseSize(disk.size) === 0) complain([...at, "size"], "it must be more than zero.");
    checkImage(disk, at, complain);
  } else if (disk.pool !== undefined || disk.clone) {
    complain(at, 'it needs "size" or "from" for a new volume, or "volume" for an existing one.');
  } else if (disk.device !== "cdrom" && disk.device !== "floppy" && !open) {
    complain(at, 'it needs a source: "name", "pool" and "size" or "from"; "pool" and "volume"; or "path".');
  }
  if (disk.device === "cdrom" && disk.bus === "virtio")
    complain([...at, "bus"], "a cdrom cannot be on virtio. Use sata or scsi.");
}

function checkInterface(nic: InterfaceSpec, at: FieldPath, open: boolean, complain: Complain): void {
  if (nic.network !== undefined) {
    if (nic.bridge !== undefined) complain([...at, "bridge"], 'give "network" or "bridge", not both.');
    return;
  }
  if (nic.bridge === undefined && !open) complain(at, 'it needs "network" or "bridge".');
  for (const field of ["ip", "portGroup"] as const) {
    if (nic[field] !== undefined)
      complain([...at, field], 'it needs "network": only a libvirt network can provide it.');
  }
}

function checkBootOrder(spec: DomainSpec, complain: Complain): void {
  const taken = new Set<number>();
  for (const list of ["disks", "interfaces"] as const) {
    spec[list]?.forEach(({ bootOrder }, index) => {
      if (bootOrder === undefined) return;
      const path = [list, index, "bootOrder"];
      if (spec.boot?.order?.length) complain(path, "libvirt takes boot.order or bootOrder on devices, not both.");
      else if (taken.has(bootOrder)) complain(path, `duplicate bootOrder ${bootOrder}.`);
      taken.add(bootOrder);
    });
  }
}

export function checkDomain({ spec, whole }: Draft<"Domain">, complain: Complain): void {
  // What seems to be missing may be in `xml`, or in a field that was left out for being invalid.
  const open = spec.xml !== undefined || !whole;
  checkSizing(spec, open, complain);
  checkBootOrder(spec, complain);
  spec.disks?.forEach((disk, index) => void checkDisk(disk, ["disks", index], open, complain));
  spec.interfaces?.forEach((nic, index) => void checkInterface(nic, ["interfaces", index], open, complain));
  spec.hostdevs?.forEach((hostdev, index) => {
    if (Object.keys(hostdev).length !== 1)
      complain(["hostdevs", index], 'give exactly one of "pci", "usb" and "mdev".');
  });
  requireUnique(spec.disks, ["disks"], "name", complain);
  requireUnique(spec.disks, ["disks"], "target", complain);
  requireUnique(spec.interfaces, ["interfaces"], "name", complain);
  requireUnique(spec.filesystems, ["filesystems"], "target", complain);
  requireUnique(spec.hostdevs, ["hostdevs"], "pci", complain);
  requireUnique(spec.hostdevs, ["hostdevs"], "mdev", complain);
}
