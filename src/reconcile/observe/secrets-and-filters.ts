import type { ObservedObject } from "../../kinds/host.ts";
import {
  type Connection,
  callEach,
  type LibvirtError,
  objects,
  unless,
  VIR_ERR_INTERNAL_ERROR,
  VIR_ERR_NO_SUPPORT,
  VIR_ERR_SYSTEM_ERROR,
} from "../../libvirt/index.ts";
import { unlessGone } from "./definitions.ts";
import { parsed } from "./parsed.ts";

/** Where libvirt is split into daemons, these two are often not installed. That must not fail a plan without them. */
const NO_DRIVER = [VIR_ERR_NO_SUPPORT, VIR_ERR_SYSTEM_ERROR, VIR_ERR_INTERNAL_ERROR];

function byName(
  items: readonly { name?: string; uuid: string }[],
  definitions: readonly (string | LibvirtError)[],
): Map<string, ObservedObject> {
  const observed = new Map<string, ObservedObject>();
  items.forEach(({ uuid, name = uuid }, index) => {
    const xml = unlessGone(definitions[index]);
    if (xml !== undefined)
      observed.set(name, { name, uuid, active: false, persistent: true, autostart: false, saved: parsed(xml) });
  });
  return observed;
}

export async function observeSecrets(connection: Connection): Promise<Map<string, ObservedObject> | undefined> {
  const all = await unless(objects.secret.list(connection), ...NO_DRIVER);
  return (
    all &&
    byName(
      all,
      await callEach(
        "virSecretGetXMLDesc",
        all.map((secret) => [secret, 0]),
      ),
    )
  );
}

export async function observeFilters(connection: Connection): Promise<Map<string, ObservedObject> | undefined> {
  const all = await unless(objects.nwfilter.list(connection), ...NO_DRIVER);
  return (
    all &&
    byName(
      all,
      await callEach(
        "virNWFilterGetXMLDesc",
        all.map((filter) => [filter, 0]),
      ),
    )
  );
}
