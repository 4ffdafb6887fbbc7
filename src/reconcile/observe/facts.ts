import { homedir } from "node:os";
import { join } from "node:path";
import type { HostFacts } from "../../kinds/host.ts";
import { type Connection, unless, vir } from "../../libvirt/index.ts";
import { parseXml } from "../../xml/parse.ts";
import { findAll, valueAt } from "../../xml/tree.ts";

const known = new WeakMap<object, Promise<HostFacts>>();

/** Read once for each connection: none of it is a declared field, so no drift can hide here. */
export function factsOf(connection: Connection): Promise<HostFacts> {
  const facts = known.get(connection.link) ?? readFacts(connection);
  known.set(connection.link, facts);
  facts.catch(() => known.delete(connection.link));
  return facts;
}

async function readFacts(connection: Connection): Promise<HostFacts> {
  const [xml, driver, version, hostname, uri] = await Promise.all([
    vir.virConnectGetCapabilities(connection),
    vir.virConnectGetType(connection),
    vir.virConnectGetLibVersion(connection),
    unless(vir.virConnectGetHostname(connection)),
    vir.virConnectGetURI(connection),
  ]);
  const capabilities = parseXml(xml);
  const isSession = /\/session(\?|$)/.test(uri);
  return {
    id: `${valueAt(capabilities, "host/uuid") ?? ""} ${hostname ?? ""}${isSession ? " session" : ""}`,
    driver: driver.toUpperCase() === "TEST" ? "Test" : driver,
    version,
    arch: valueAt(capabilities, "host/cpu/arch") ?? "x86_64",
    guests: findAll(capabilities, "guest").map((guest) => ({
      osType: valueAt(guest, "os_type") ?? "hvm",
      arch: valueAt(guest, "arch/@name") ?? "",
      types: findAll(guest, "arch/domain").flatMap(({ attrs }) => attrs.type ?? []),
      emulator: valueAt(guest, "arch/emulator"),
    })),
    isSession,
    imagesDir: isSession ? join(homedir(), ".local/share/libvirt/images") : "/var/lib/libvirt/images",
  };
}
