// What networks and pools have in common when they are listed, shown and edited.
import {
  type Runnable,
  unless,
  VIR_ERR_INVALID_ARG,
  VIR_ERR_NO_DOMAIN_CHECKPOINT,
  VIR_ERR_NO_DOMAIN_SNAPSHOT,
  VIR_ERR_NO_INTERFACE,
  VIR_ERR_NO_NETWORK,
  VIR_ERR_NO_NODE_DEVICE,
  VIR_ERR_NO_STORAGE_POOL,
  VIR_ERR_NO_STORAGE_VOL,
} from "../../libvirt/index.ts";
import type { Option } from "./command.ts";
import { flag } from "./options.ts";

export interface Standing {
  name: string;
  uuid: string;
  active: boolean;
  persistent: boolean;
  autostart: boolean;
}

export async function standingOf<Item extends { name: string; uuid: string }>(
  kind: Runnable<Item>,
  item: Item,
): Promise<Standing> {
  return {
    name: item.name,
    uuid: item.uuid,
    active: await kind.isActive(item),
    persistent: await kind.isPersistent(item),
    autostart: await kind.autostart(item),
  };
}

type Filter = "persistent" | "transient" | "autostart" | "no-autostart";

/** The filters of a list, given libvirt's flag for each. */
export function standingFilters(plural: string, bits: Record<Filter, number>): Record<Filter, Option<boolean>> {
  return {
    persistent: flag(`only ${plural} with a saved definition`, bits.persistent),
    transient: flag(`only ${plural} without a saved definition`, bits.transient),
    autostart: flag(`only ${plural} that start with the host`, bits.autostart),
    "no-autostart": flag(`only ${plural} that do not start with the host`, bits["no-autostart"]),
  };
}

/** A row for each item, but none for one that was removed after it was listed. */
export async function rowsOf<Item, Row>(items: readonly Item[], row: (item: Item) => Promise<Row>): Promise<Row[]> {
  const gone = [
    VIR_ERR_NO_NETWORK,
    VIR_ERR_NO_STORAGE_POOL,
    VIR_ERR_NO_STORAGE_VOL,
    VIR_ERR_NO_DOMAIN_SNAPSHOT,
    VIR_ERR_NO_DOMAIN_CHECKPOINT,
    VIR_ERR_NO_INTERFACE,
    VIR_ERR_NO_NODE_DEVICE,
  ];
  const rows: (Row | undefined)[] = await Promise.all(items.map((item) => unless(row(item), ...gone)));
  return rows.filter((each) => each !== undefined);
}

/** The saved definition, or the only one where the driver does not know `inactiveFlag`. */
export async function savedXml<Item>(kind: Runnable<Item>, item: Item, inactiveFlag: number): Promise<string> {
  return (await unless(kind.xml(item, inactiveFlag), VIR_ERR_INVALID_ARG)) ?? kind.xml(item);
}
