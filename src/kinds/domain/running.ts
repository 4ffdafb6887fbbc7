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
    (candidate?.attrs.mode === "custom" && valueAt(candidate, "model") === valueAt(cpu, "model"));
  const declared = find(mark?.applied, "cpu");
  const current = find(saved, "cpu");
  return [mark?.bootCpu, declared?.attrs.mode === current?.attrs.mode ? current : declared, current].find(couldBe);
}

/** A USB device that was asked for by its product is shown with the address at which libvirt found it. */
function withoutFoundAddress(device: Element, definitions: readonly (Element | undefined)[]): Element {
  const isAskedFor = ({ attrs }: Element): boolean =>
    definitions
      .flatMap((definition) => findAll(definition, "devices/hostdev/source/address"))
      .some((asked) => ["bus", "device"].every((part) => Number(asked.attrs[part]) === Number(attrs[part])));
  return find(device, "source/vendor") ? without(device, "source/address", (found) => !isAskedFor(found)) : device;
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
  const arch = valueAt(live, "os/type/@arch") ?? "";
  const { differences, tree } = compare(comparison, last, started, (difference) => isRounding(difference, arch));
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

/** A guest's memory is rounded up to whole MiB, or 256 MiB on POWER, and its balloon moves by pages. */
export function isRounding(difference: Difference, arch: string): boolean {
  const { from, to } = difference;
  if (typeof from !== "number" || typeof to !== "number" || !/memory/i.test(shapeOf(difference))) return false;
  const alignment = arch.startsWith("ppc64") ? 256 * MIB : MIB;
  return from > to - 64 * 1024 && from <= Math.ceil(to / alignment) * alignment;
}
