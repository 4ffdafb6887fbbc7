import {
  type Connection,
  isLibvirtError,
  type Network,
  objects,
  unless,
  VIR_DOMAIN_START_PAUSED,
  vir,
} from "../../libvirt/index.ts";
import { parseXml } from "../../xml/parse.ts";
import { printXml } from "../../xml/print.ts";
import { element, find, valueAt } from "../../xml/tree.ts";
import type { RunContext } from "./context.ts";
import { readSaved } from "./read-back.ts";

interface Bridge {
  name: string;
  inUse: boolean;
}

/**
 * The bridge of a network that has just failed to start. libvirt removes it after any failure of its own, so one that
 * has the network's name and MAC address was left by a daemon that died.
 */
async function leftBridge(network: Network, connection: Connection): Promise<Bridge | undefined> {
  const saved = await readSaved(network);
  const name = valueAt(saved, "bridge/@name");
  if (name === undefined) return undefined;
  const link = await vir.virInterfaceLookupByName(connection, name);
  if ((await vir.virInterfaceGetMACString(link)) !== valueAt(saved, "mac/@address")) return undefined;
  const described = parseXml(await vir.virInterfaceGetXMLDesc(link));
  return described.attrs.type === "bridge" ? { name, inUse: !!find(described, "bridge/interface") } : undefined;
}

/**
 * No network call removes the bridge of an inactive network. But when a guest fails to start, libvirt 9.0 deletes the
 * link that has the name of its macvtap device. This guest never starts: its device would have to lie on itself.
 */
async function removeLink(name: string, connection: Connection): Promise<void> {
  const nic = element("interface", { type: "direct" }, [
    element("source", { dev: name }),
    element("target", { dev: name }),
  ]);
  const guest = element("domain", { type: "qemu" }, [
    element("name", {}, `virtform-remove-${name}`),
    element("memory", { unit: "MiB" }, 1),
    element("os", {}, element("type", {}, "hvm")),
    element("devices", {}, nic),
  ]);
  await unless(vir.virDomainCreateXML(connection, printXml(guest), VIR_DOMAIN_START_PAUSED));
}

/** True if the network may now be started again. */
async function clearAway(
  { name, inUse }: Bridge,
  network: Network,
  { connection, warn }: RunContext,
): Promise<boolean> {
  if (!inUse && !(await objects.network.isActive(network))) await removeLink(name, connection);
  const isActive = await objects.network.isActive(network);
  if (await unless(vir.virInterfaceLookupByName(connection, name))) return isActive;
  warn(`removed the bridge ${name}, which a daemon that died had left behind`);
  // Another apply was quicker, so it was the new bridge that went.
  if (isActive) await unless(objects.network.destroy(network));
  return true;
}

/** Starts a network, also after a daemon died halfway through starting or stopping it. */
export async function startPastLeftBridge(
  network: Network,
  start: () => Promise<void>,
  context: RunContext,
): Promise<void> {
  const explainDnsmasq = (error: unknown): never => {
    if (isLibvirtError(error) && /dnsmasq.*Address already in use/s.test(error.message)) {
      const pidFile = `/run/libvirt/network/${network.name}.pid`;
      error.message = `${error.message.trim()}. If a daemon that died left its dnsmasq running, end the process in ${pidFile}`;
    }
    throw error;
  };
  try {
    await start().catch(explainDnsmasq);
  } catch (error) {
    if (!isLibvirtError(error)) throw error;
    const bridge = await unless(leftBridge(network, context.connection));
    if (bridge && (await clearAway(bridge, network, context))) return start().catch(explainDnsmasq);
    if (bridge) error.message += `. A daemon that died left it behind: run "ip link delete ${bridge.name}" on the host`;
    throw error;
  }
}
