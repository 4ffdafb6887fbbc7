import type { DiskSpec, DomainSpec, FilesystemSpec, HostdevSpec, InterfaceSpec } from "../../manifest/types.ts";
import { type Element, editAll, element, find, findAll, valueAt, without } from "../../xml/tree.ts";
import { type ExportContext, exactSize, leading, numberOf, oneOf } from "../exporter.ts";
import type { OwnVolume } from "../mark.ts";
import { formatByName } from "../volume/image.ts";
import { backingChainOf, imageOf, namesOf, volumeNamed } from "../volume/usage.ts";
import { targetOf } from "./disk-targets.ts";
import { macOf } from "./interfaces.ts";

const flagged = (device: Element, name: string): true | undefined => (find(device, name) ? true : undefined);

/** The guest's own volume that a disk is, or lies over. */
function ownVolume(
  disk: Element,
  { mark, host }: ExportContext,
): (OwnVolume & { path: string; isOverlay: boolean }) | undefined {
  const own = mark?.volumes?.find((volume) => volume.disk === mark.names?.[targetOf(disk) ?? ""]);
  const volume = own && host.pools.get(own.pool)?.volumes.get(own.name);
  const isUsed =
    volume &&
    backingChainOf(disk, host)
      .concat(imageOf(disk) ?? "")
      .some((image) => namesOf(volume).includes(image));
  return own && isUsed ? { ...own, path: volume.path, isOverlay: volume.backing !== undefined } : undefined;
}

/** A disk that an external snapshot has moved to an overlay is still declared as the guest's own volume. */
export function withOwnVolumes(domain: Element, context: ExportContext): Element {
  return editAll(domain, "devices/disk", (disk) => {
    const own = ownVolume(disk, context);
    if (!own || valueAt(disk, "source/@file") === undefined || imageOf(disk) === own.path) return disk;
    const based = editAll(without(disk, "backingStore"), "source", () => element("source", { file: own.path }));
    return editAll(based, "driver", (driver) =>
      element("driver", { ...driver.attrs, type: own.format }, driver.children),
    );
  });
}

function storageOf(disk: Element, context: ExportContext): DiskSpec | undefined {
  const { host, observed, mark, full } = context;
  const own = ownVolume(disk, context);
  const format = (valueAt(disk, "driver/@type") ?? (full ? undefined : "raw")) as DiskSpec["format"];
  if (own) {
    const inUse = findAll(observed.saved, "devices/disk").find((other) => targetOf(other) === targetOf(disk));
    const capacity = (volumeNamed(imageOf(inUse) ?? "", host) ?? volumeNamed(own.path, host))?.capacity;
    return {
      pool: own.pool,
      size: exactSize(capacity ?? 0),
      from: own.from?.startsWith(`${own.pool}/`) ? own.from.slice(own.pool.length + 1) : own.from,
      clone: (own.from !== undefined && !own.isOverlay) || undefined,
      format: own.format === "qcow2" ? undefined : (own.format as DiskSpec["format"]),
    };
  }
  const { file, dev, pool, volume } = find(disk, "source")?.attrs ?? {};
  const path =
    disk.attrs.type === (file?.startsWith("/dev/") || dev !== undefined ? "block" : "file") ? (file ?? dev) : undefined;
  // Where the pool is known, a volume is written as its path, which is not quite the same XML.
  const byVolume = volume !== undefined && !full && !mark?.volumes?.some((other) => other.pool === pool);
  if (imageOf(disk) === undefined) return disk.attrs.device === "disk" || find(disk, "source") ? undefined : {};
  if (format === undefined || !(byVolume || path?.startsWith("/"))) return undefined;
  const isEvident = format === (formatByName(path ?? volume ?? "") ?? (byVolume ? undefined : "raw"));
  return { path, pool, volume, format: isEvident ? undefined : format };
}

function diskOf(disk: Element, context: ExportContext): Member<DiskSpec> {
  const storage = storageOf(disk, context);
  const target = targetOf(disk);
  const [passphrase, second] = findAll(disk, "source/encryption/secret");
  const isLuks = storage && valueAt(disk, "source/encryption/@format") === "luks" && !second;
  const name = context.mark?.names?.[target ?? ""];
  const device = oneOf(disk.attrs.device, "cdrom", "floppy", "lun");
  const spec: DiskSpec = {
    name,
    ...storage,
    device,
    target,
    bus: oneOf(valueAt(disk, "target/@bus"), "virtio", "scsi", "sata", "ide", "usb", "fdc", "sd", "xen"),
    readonly: device === "cdrom" ? undefined : flagged(disk, "readonly"),
    shareable: flagged(disk, "shareable"),
    cache: valueAt(disk, "driver/@cache") as DiskSpec["cache"],
    serial: valueAt(disk, "serial"),
    bootOrder: numberOf(valueAt(disk, "boot/@order")),
    secret: isLuks ? passphrase?.attrs.uuid : undefined,
  };
  return { spec, isFriendly: storage !== undefined || name !== undefined };
}

function interfaceOf(nic: Element, { mark }: ExportContext): Member<InterfaceSpec> {
  const mac = macOf(nic);
  const { type } = nic.attrs;
  const network = type === "network" ? valueAt(nic, "source/@network") : undefined;
  const spec: InterfaceSpec = {
    name: mark?.names?.[mac ?? ""],
    network,
    bridge: type === "bridge" ? valueAt(nic, "source/@bridge") : undefined,
    portGroup: network && valueAt(nic, "source/@portgroup"),
    ip: mark?.reservations?.find((held) => held.mac === mac && held.network === network)?.ip,
    mac,
    model: valueAt(nic, "model/@type"),
    filter: valueAt(nic, "filterref/@filter"),
    link: oneOf(valueAt(nic, "link/@state"), "up", "down"),
    bootOrder: numberOf(valueAt(nic, "boot/@order")),
  };
  return { spec, isFriendly: (spec.network ?? spec.bridge ?? spec.name) !== undefined };
}

interface Member<Spec> {
  spec: Spec;
  /** False if its source is of a sort that only `xml` can give. */
  isFriendly: boolean;
}

/** The guest sees its disks and NICs in order. So one that needs `xml` is listed too, if a friendly one follows it. */
function inOrder<Spec>(members: Member<Spec>[]): Spec[] {
  return members.slice(0, members.findLastIndex(({ isFriendly }) => isFriendly) + 1).map(({ spec }) => spec);
}

function filesystemOf(share: Element): FilesystemSpec | undefined {
  const source = valueAt(share, "source/@dir");
  const target = valueAt(share, "target/@dir");
  const type = valueAt(share, "driver/@type");
  if (share.attrs.type !== "mount" || source === undefined || target === undefined) return undefined;
  return {
    source,
    target,
    driver: type === "path" ? "9p" : oneOf(type, "virtiofs"),
    readonly: flagged(share, "readonly"),
  };
}

function hostdevOf(device: Element): HostdevSpec | undefined {
  const hex = (selector: string, digits: number): string =>
    Number(valueAt(device, `source/${selector}`))
      .toString(16)
      .padStart(digits, "0");
  const { type } = device.attrs;
  if (type === "mdev") return { mdev: valueAt(device, "source/address/@uuid") };
  if (type === "usb" && find(device, "source/vendor"))
    return { usb: `${hex("vendor/@id", 4)}:${hex("product/@id", 4)}` };
  if (type !== "pci") return undefined;
  return {
    pci: `${hex("address/@domain", 4)}:${hex("address/@bus", 2)}:${hex("address/@slot", 2)}.${hex("address/@function", 1)}`,
  };
}

function graphicsOf(screen: Element | undefined): DomainSpec["graphics"] {
  const { listen, port, autoport, passwd: password } = screen?.attrs ?? {};
  const type = oneOf(screen?.attrs.type, "vnc", "spice");
  const details = { listen, port: autoport === "no" && Number(port) > 0 ? Number(port) : undefined, password };
  return type && Object.values(details).some((value) => value !== undefined) ? { type, ...details } : type;
}

export function deviceFields(domain: Element, context: ExportContext): DomainSpec {
  const all = (name: string): Element[] => findAll(domain, `devices/${name}`);
  return {
    tpm: valueAt(domain, "devices/tpm/backend/@type") === "emulator" || undefined,
    disks: inOrder(all("disk").map((disk) => diskOf(disk, context))),
    interfaces: inOrder(all("interface").map((nic) => interfaceOf(nic, context))),
    graphics: graphicsOf(all("graphics")[0]),
    filesystems: leading(all("filesystem"), filesystemOf),
    hostdevs: leading(all("hostdev"), hostdevOf),
  };
}
