// Options that pick one of the host's hypervisors. Each offers the values that the host's capabilities name.
import { vir } from "../../libvirt/index.ts";
import { parseXml } from "../../xml/parse.ts";
import { findAll, valueAt } from "../../xml/tree.ts";
import { type Completer, text } from "../frame/index.ts";

function fromCapabilities(path: string, selector: string): Completer {
  return async ({ context }) => {
    const capabilities = parseXml(await vir.virConnectGetCapabilities(await context.connect()));
    return findAll(capabilities, path).flatMap((node) => valueAt(node, selector) ?? []);
  };
}

export const virtType = text("the domain type, such as kvm", {
  complete: fromCapabilities("guest/arch/domain", "@type"),
});
export const emulator = text("the emulator's path", { complete: fromCapabilities("guest/arch/emulator", ".") });
export const architecture = text("the CPU architecture", { complete: fromCapabilities("guest/arch", "@name") });
export const machineType = text("the machine type", { complete: fromCapabilities("guest/arch/machine", ".") });
