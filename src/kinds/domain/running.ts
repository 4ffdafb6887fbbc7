import { type Difference, shapeOf } from "../../xml/difference.ts";
import {
  attributeNames,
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
import { toBytes } from "../../xml/values.ts";
import type { Field } from "../change.ts";
import { type Comparison, compare, fieldOf } from "../comparison.ts";
import { type Mark, readMark } from "../mark.ts";
import { withoutPort } from "../network/guests.ts";
import { firmwareOf } from "./dialect.ts";

const MIB = 2 ** 20;

/** The `<cpu>` that a guest was started with. libvirt expands it, and shows host-model as a custom model. */
export function bootCpuOf(live: Element, mark: Mark | undefined, saved: Element): Element | undefined {
  const cpu = find(live, "cpu");
  if (!cpu || (cpu.attrs.mode ?? "custom") !== "custom") return undefined;
  const couldBe = (candidate: Element | undefined): candidate is Element =>
    candidate?.attrs.mode === "host-model" ||
    candidate?.attrs.match === "minimum" ||
    (candidate?.attrs.mode === "custom" && valueAt(candidate, "model") === valueAt(cpu, "model"));
  const modeOf = (some: Element | undefined): string => some?.attrs.mode ?? "custom";
  const declared = find(mark?.applied, "cpu");
  const current = find(saved, "cpu");
  return [mark?.bootCpu, modeOf(declared) === modeOf(current) ? current : declared, current].find(couldBe);
}

/** A USB device that was asked for by its product is shown with the address at which libvirt found it. */
function withoutFoundAddress(device: Element, definitions: readonly (Element | undefined)[]): Element {
  const isAskedFor = ({ attrs }: Element): boolean =>
    definitions
      .flatMap((definition) => findAll(definition, "devices/hostdev/source/address"))
      .some((asked) => ["bus", "device"].every((part) => Number(asked.attrs[part]) === Number(attrs[part])));
  return find(device, "source/vendor") ? without(device, "source/address", (found) => !isAskedFor(found)) : device;
}

/** A `<transient/>` disk runs on an overlay that libvirt throws away. */
function withoutScratchOverlay(disk: Element): Element {
  const base = find(disk, "backingStore");
  if (!base || !find(disk, "transient") || !valueAt(disk, "source/@file")?.includes(".TRANSIENT")) return disk;
  const based = editAll(
    editAll(disk, "source", () => find(base, "source")),
    "backingStore",
    () => find(base, "backingStore"),
  );
  return editAll(based, "driver", (driver) => withAttributes(driver, { type: valueAt(base, "format/@type") }));
}

/** A running definition without what libvirt adds or rewrites at start, so that it compares like a saved one. */
export function asStarted(live: Element, mark: Mark | undefined, saved: Element): Element {
  const bootCpu = bootCpuOf(live, mark, saved);
  const isLayout = ({ name }: Element): boolean => name === "topology" || name === "numa";
  let tree = editAll(live, "cpu", (cpu) =>
    bootCpu
      ? {
          ...bootCpu,
          children: [...bootCpu.children.filter((child) => !isLayout(child)), ...cpu.children.filter(isLayout)],
        }
      : cpu,
  );
  tree = editAll(tree, "devices/interface", withoutPort);
  tree = editAll(tree, "devices/hostdev", (device) => withoutFoundAddress(device, [saved, mark?.applied]));
  tree = editAll(tree, "devices/disk", withoutScratchOverlay);
  tree = editAll(tree, "devices/disk/source", (source) => {
    const plain = withAttributes(source, { index: undefined });
    return attributeNames(plain).length === 0 ? undefined : plain;
  });
  if (firmwareOf(live) === "bios" || find(live, "os/firmware")) return tree;
  const secure = valueAt(live, "os/loader/@secure") === "yes";
  const others = findAll(saved, "os/firmware/feature").filter(({ attrs }) => attrs.name !== "secure-boot");
  const features = [element("feature", { enabled: secure ? "yes" : "no", name: "secure-boot" }), ...others];
  return editAll(tree, "os", (os) => withChildren(os, element("firmware", {}, features)));
}

/** How a running guest still differs from its manifest. */
export function differencesWhileRunning(
  comparison: Comparison,
  last: Element | undefined,
  live: Element,
  saved: Element,
): { difference: Difference; field: Field }[] {
  const started = asStarted(live, readMark(live), saved);
  const { differences, tree } = compare(comparison, last, started, (difference) =>
    comesOfRunning(difference, live, saved),
  );
  return differences.map((difference) => ({ difference, field: fieldOf(difference, comparison, started, tree) }));
}

/** The saved definition for a guest that was undefined while it ran. */
export function fromTransient(inactive: Element, mark: Mark | undefined): Element {
  // Its memory is rounded and ballooned. A real difference there still shows in the running definition.
  const declared = (size: Element): Element => ({ ...size, text: valueAt(mark?.applied, size.name) ?? size.text });
  const sizes = ["memory", "currentMemory"].filter((name) => valueAt(mark?.applied, `${name}/@unit`) === "KiB");
  const tree = sizes.reduce(
    (rest, name) => editAll(rest, name, declared),
    asStarted(inactive, mark, mark?.applied ?? inactive),
  );
  return mark?.applied && valueAt(mark.applied, "os/@firmware") ? tree : without(tree, "os/firmware");
}

export function lacksBalloon(domain: Element): boolean {
  const unsaid = ["kvm", "qemu"].includes(domain.attrs.type ?? "") ? "none" : undefined;
  return (valueAt(domain, "devices/memballoon/@model") ?? unsaid) === "none";
}

/** Each NUMA cell and module is rounded up to whole MiB, or 256 MiB on POWER, and the balloon moves by pages. */
function isRounding(difference: Difference, live: Element): boolean {
  const { from, to } = difference;
  if (typeof from !== "number" || typeof to !== "number" || !/memory/i.test(shapeOf(difference))) return false;
  const alignment = valueAt(live, "os/type/@arch")?.startsWith("ppc64") ? 256 * MIB : MIB;
  const parts = Math.max(findAll(live, "cpu/numa/cell").length, 1) + findAll(live, "devices/memory").length;
  return from > to - 64 * 1024 && from <= (Math.ceil(to / alignment) + parts - 1) * alignment;
}

/** Whether the guest runs like this whatever it is started with, so that neither a call nor a restart would help. */
export function comesOfRunning(difference: Difference, live: Element, saved: Element): boolean {
  const shape = shapeOf(difference);
  // The guest works its own tray and sets its own clock.
  if (shape === "devices/disk/target/@tray") return true;
  if (/^clock\/@(basis|adjustment)$/.test(shape)) return valueAt(live, "clock/@offset") === "variable";
  if (shape === "currentMemory") {
    // virtio-mem counts only what the guest has taken. Without a balloon, a guest has all of its ceiling.
    if (findAll(live, "devices/memory").some(({ attrs }) => attrs.model === "virtio-mem")) return true;
    const ceiling = toBytes(valueAt(saved, "memory") ?? "", valueAt(saved, "memory/@unit") ?? "KiB");
    if (lacksBalloon(live) && lacksBalloon(saved) && Number(difference.to) < ceiling) return true;
  }
  return isRounding(difference, live);
}
