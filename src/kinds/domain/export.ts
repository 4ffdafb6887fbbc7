import { basename } from "node:path/posix";
import type { CpuSpec, DomainSpec } from "../../manifest/types.ts";
import { type Element, editAll, find, findAll, valueAt, withAttributes, without } from "../../xml/tree.ts";
import { toBytes } from "../../xml/values.ts";
import { type Exporter, exactSize, numberOf, oneOf, serviceFields, subjectsOf } from "../exporter.ts";
import type { ObservedDomain } from "../host.ts";
import { type Mark, readMark } from "../mark.ts";
import { imageOf } from "../volume/usage.ts";
import { compileDomain } from "./compile.ts";
import { firmwareOf, secureBootOf } from "./dialect.ts";
import { domainEssence } from "./essence.ts";
import { deviceFields, withOwnVolumes } from "./export-devices.ts";
import { fromTransient } from "./running.ts";

function sizeOf(node: Element | undefined): string | undefined {
  return node && exactSize(toBytes(node.text, node.attrs.unit ?? "KiB"));
}

function cpuOf(cpu: Element | undefined): DomainSpec["cpu"] {
  const mode = oneOf(cpu?.attrs.mode, "host-passthrough", "host-model", "maximum");
  const model = valueAt(cpu, "model") || undefined;
  const { sockets, dies, cores, threads } = find(cpu, "topology")?.attrs ?? {};
  const features = findAll(cpu, "feature").filter(({ attrs }) => attrs.policy !== undefined);
  if (sockets === undefined && features.length === 0 && !(mode && model)) return mode ?? model;
  return {
    mode,
    model,
    topology: { sockets: numberOf(sockets), dies: numberOf(dies), cores: numberOf(cores), threads: numberOf(threads) },
    features: Object.fromEntries(features.map(({ attrs }) => [attrs.name, attrs.policy])) as CpuSpec["features"],
  };
}

/** The alias, such as q35, which any other host understands too. */
function machineFamily(machine: string | undefined): string | undefined {
  const family = machine?.replace(/^(pc-q35|pc-i440fx|virt|pseries|s390-ccw-virtio)-(rhel)?\d[\d.]*$/, "$1");
  return family === "pc-q35" ? "q35" : family === "pc-i440fx" ? "pc" : family;
}

/**
 * libvirt sorts the devices that it is given, and only then numbers them and adds those that they imply. Given the
 * result, it would sort it anew. So what is out of place is left for it to add, or to number, again.
 */
function withoutLateAdditions(domain: Element): Element {
  const controllers = findAll(domain, "devices/controller");
  const isOutOfPlace = ({ attrs }: Element, position: number): boolean => {
    const previous = controllers.slice(0, position).findLastIndex((other) => other.attrs.type === attrs.type);
    return (
      previous >= 0 && (previous < position - 1 || Number(controllers[previous]?.attrs.index) > Number(attrs.index))
    );
  };
  const isImplied = ({ attrs, children }: Element): boolean => children.length === 0 && Object.keys(attrs).length === 2;
  const first = controllers.findIndex(
    (controller, position) => isImplied(controller) && isOutOfPlace(controller, position),
  );
  const late = first < 0 ? [] : controllers.slice(first);
  const areImplied = late.every(isImplied);
  const [stub, next] = findAll(domain, "devices/console");
  const isStub = valueAt(stub, "target/@type") === "serial" && valueAt(next, "target/@port") === "0";
  const sorted = without(domain, "devices/controller", (controller) => areImplied && late.includes(controller));
  const unnumbered = editAll(sorted, "devices/controller", (controller) =>
    controller.children.length === 0 && isOutOfPlace(controller, controllers.indexOf(controller))
      ? withAttributes(controller, { index: undefined })
      : controller,
  );
  return without(unnumbered, "devices/console", (console) => isStub && console === stub);
}

/** A seed's content is on no record. So its field is ignored, which leaves the guest the seed that it has. */
function withoutSeeds(domain: Element, mark: Mark | undefined): Element {
  const names = Object.values(mark?.seeds ?? {}).map(({ name }) => name);
  const isSeed = (path = ""): boolean => names.includes(basename(path));
  const unseeded = without(domain, "devices/disk", (disk) => isSeed(imageOf(disk)));
  if (!mark?.seeds?.ignition) return unseeded;
  const entries = without(unseeded, "sysinfo/entry", ({ attrs }) => isSeed(attrs.file));
  return without(entries, "sysinfo", ({ attrs, children }) => attrs.type === "fwcfg" && children.length === 0);
}

export const domainExporter: Exporter<"Domain"> = {
  subjects: (host) => subjectsOf("Domain", host.domains.values()),

  steady(definition, context) {
    const saved = context.observed.persistent ? definition : fromTransient(definition, context.mark);
    // libvirt leaves `current` out when it is the ceiling.
    const counted = editAll(withoutSeeds(saved, context.mark), "vcpu", (vcpu) =>
      vcpu.attrs.current === vcpu.text ? withAttributes(vcpu, { current: undefined }) : vcpu,
    );
    const sorted = editAll(counted, "os/firmware", (firmware) => ({
      ...firmware,
      children: firmware.children.toSorted((a, b) => (a.attrs.name ?? "").localeCompare(b.attrs.name ?? "")),
    }));
    return withOwnVolumes(withoutLateAdditions(withAttributes(sorted, { id: undefined })), context);
  },

  essence: (definition, { host }) => domainEssence(definition, host.facts),

  // `firmware: efi` turns Secure Boot off, which will do for a guest that left the choice to libvirt.
  roughly: (domain) =>
    without(domain, "os/firmware", ({ children }) => children.length === 1 && secureBootOf(domain) === "no"),

  lifecycle(context) {
    const { state } = context.observed as ObservedDomain;
    const service = serviceFields(context);
    const unusual = state === "paused" ? state : state === "suspended" || state === "crashed" ? "any" : undefined;
    const { shutdown, dependsOn, seeds = {} } = context.mark ?? {};
    return { ...service, state: unusual ?? service.state, shutdown, dependsOn, ignore: Object.keys(seeds) };
  },

  omissions: ({ mark }) =>
    Object.keys(mark?.seeds ?? {}).map((field) => `its ${field} is not on record, so "ignore" keeps the present one`),

  propose(domain, context) {
    const { full } = context;
    const ceiling = sizeOf(find(domain, "memory"));
    const memory = sizeOf(find(domain, "currentMemory")) ?? ceiling;
    const maxVcpus = numberOf(valueAt(domain, "vcpu"));
    const vcpus = numberOf(valueAt(domain, "vcpu/@current")) ?? maxVcpus;
    const machine = valueAt(domain, "os/type/@machine");
    return {
      uuid: valueAt(domain, "uuid"),
      title: valueAt(domain, "title"),
      description: valueAt(domain, "description"),
      type: domain.attrs.type as DomainSpec["type"],
      arch: valueAt(domain, "os/type/@arch"),
      machine: full ? machine : machineFamily(machine),
      firmware: valueAt(domain, "os/@firmware") === "efi" ? firmwareOf(domain) : undefined,
      memory,
      maxMemory: ceiling === memory ? undefined : ceiling,
      vcpus,
      maxVcpus: maxVcpus === vcpus ? undefined : maxVcpus,
      cpu: cpuOf(find(domain, "cpu")),
      boot: {
        order: findAll(domain, "os/boot").flatMap(
          ({ attrs }) => oneOf(attrs.dev, "hd", "cdrom", "network", "fd") ?? [],
        ),
        kernel: valueAt(domain, "os/kernel"),
        initrd: valueAt(domain, "os/initrd"),
        cmdline: valueAt(domain, "os/cmdline"),
      },
      ...deviceFields(domain, context),
    };
  },

  compile: (manifest, world, outcome, observed) =>
    compileDomain(manifest, observed as ObservedDomain | undefined, readMark(observed?.saved), world, outcome)
      .comparison.wanted,
};
