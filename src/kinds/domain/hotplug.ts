import { type Difference, shapeOf, trailOf } from "../../xml/difference.ts";
import { type Element, find, findAll, valueAt, without } from "../../xml/tree.ts";
import { readValue } from "../../xml/values.ts";
import type { LiveChange, Operation } from "../operations.ts";
import { imageOf } from "../volume/usage.ts";
import { isRemovable } from "./disk-sources.ts";
import { diskAt, targetOf } from "./disk-targets.ts";
import { macOf } from "./interfaces.ts";
import { domainRules } from "./rules.ts";
import { lacksBalloon } from "./running.ts";

type WithoutLiveChange<T> = T extends LiveChange ? Omit<T, keyof LiveChange> : never;
export type LiveAction = WithoutLiveChange<Operation>;

/** How a difference is made live. Those with the same `id` are made by one call. Or else why it cannot be. */
export type Verdict = { id: string; action: LiveAction } | { reason?: string };

export interface Guest {
  /** The running definition, and what it is to become. */
  live: Element;
  merged: Element;
  paused: boolean;
  balloonIdle: boolean;
}

const RESTART: Verdict = {};
const PAUSED: Verdict = { reason: "the guest is paused" };
const NIC_SETTINGS = /^devices\/interface\/(@type|source|link|filterref|bandwidth)\b/;
const MEDIA = /^devices\/disk\/(@type|source|driver\/@type)/;

const only = (value: Difference["from"]): Element | undefined => (typeof value === "object" ? value[0] : undefined);

export function verdictOn(difference: Difference, guest: Guest): Verdict {
  const shape = shapeOf(difference);
  const { live, merged } = guest;
  if (shape === "title" || shape === "description") {
    return { id: shape, action: { type: "describe", what: shape, text: valueAt(merged, shape) ?? "" } };
  }
  if (shape === "vcpu/@current") return vcpus(Number(difference.to ?? valueAt(merged, "vcpu")), difference, guest);
  if (shape === "currentMemory") return memory(Number(difference.to), guest);
  if (["devices/disk", "devices/interface", "devices/hostdev"].includes(shape)) return plugging(difference, guest);
  if (shape === "devices/controller" && only(difference.to)?.attrs.type === "scsi") return plugging(difference, guest);

  const device = trailOf(difference.place)[1]?.observed;
  if (NIC_SETTINGS.test(shape)) {
    const nic = findAll(merged, "devices/interface").find((other) => macOf(other) === macOf(device));
    // Whatever else differs waits for a restart, and must not make libvirt refuse this.
    const isSetting = ({ name }: Element): boolean => NIC_SETTINGS.test(`devices/interface/${name}`);
    const children = [
      ...(device?.children.filter((child) => !isSetting(child)) ?? []),
      ...(nic?.children.filter(isSetting) ?? []),
    ];
    return nic
      ? { id: `update ${macOf(nic)}`, action: { type: "updateDevice", device: { ...nic, children } } }
      : RESTART;
  }
  const target = targetOf(device) ?? "";
  const drive = diskAt(target, merged);
  if (
    MEDIA.test(shape) &&
    drive &&
    isRemovable(device?.attrs.device) &&
    isRemovable(diskAt(target, live)?.attrs.device)
  ) {
    return { id: `update ${target}`, action: { type: "updateDevice", device: without(drive, "backingStore") } };
  }
  return RESTART;
}

function vcpus(count: number, { from }: Difference, { live, paused }: Guest): Verdict {
  const ceiling = Number(valueAt(live, "vcpu"));
  if (count > ceiling) return { reason: `it was started with room for ${ceiling}; maxVcpus makes more` };
  const removable = findAll(live, "vcpus/vcpu").filter(
    ({ attrs }) => attrs.enabled === "yes" && attrs.hotpluggable === "yes",
  );
  if (["kvm", "qemu"].includes(live.attrs.type ?? "") && Number(from) - count > removable.length) {
    return { reason: "the vCPUs that a guest was started with are not hotpluggable" };
  }
  // QEMU 7.2 never tells libvirt that an emulated vCPU has gone, and crashes when the next device is plugged in.
  if (live.attrs.type === "qemu" && count < Number(from)) {
    return { reason: "unplugging a vCPU from an emulated guest can crash QEMU" };
  }
  return paused && count < Number(from) ? PAUSED : { id: "vcpus", action: { type: "setVcpus", count } };
}

function memory(bytes: number, { live, paused, balloonIdle }: Guest): Verdict {
  const ceiling = Number(readValue(find(live, "memory"), ".", domainRules["domain/memory"] ?? {}));
  if (!(bytes <= ceiling)) return { reason: "it is more than the guest was started with; maxMemory makes room" };
  if (lacksBalloon(live)) return { reason: "the guest has no balloon" };
  return paused && !balloonIdle
    ? PAUSED
    : { id: "memory", action: { type: "setMemory", kib: Math.ceil(bytes / 1024) } };
}

function plugging({ from, to, place }: Difference, { live, merged, paused }: Guest): Verdict {
  const device = only(to) ?? only(from);
  if (!device) return RESTART;
  if (device.name === "disk") {
    const bus = valueAt(device, "target/@bus") ?? (targetOf(device)?.startsWith("vd") ? "virtio" : "scsi");
    const buses = isRemovable(device.attrs.device) ? ["scsi", "usb"] : ["virtio", "scsi", "usb", "xen"];
    if (!buses.includes(bus)) return { reason: `${bus} drives cannot be plugged while the guest runs` };
    // The same data under another target: unplugging it would pull a disk from under the guest.
    const image = imageOf(device);
    const moves = findAll(to ? live : merged, "devices/disk").some(
      (other) => image !== undefined && imageOf(other) === image,
    );
    if (moves) return RESTART;
  }
  if (!to && paused) return PAUSED;
  const type = to ? "attach" : "detach";
  return { id: `${type} ${place.name} ${place.key}`, action: { type, device } };
}
