import {
  isLibvirtError,
  type LibvirtError,
  type Network,
  objects,
  type Pool,
  VIR_ERR_INVALID_ARG,
  VIR_ERR_NO_DOMAIN,
  VIR_ERR_NO_NETWORK,
  VIR_ERR_NO_NWFILTER,
  VIR_ERR_NO_SECRET,
  VIR_ERR_NO_STORAGE_POOL,
  VIR_ERR_NO_STORAGE_VOL,
  VIR_ERR_NO_SUPPORT,
  VIR_NETWORK_XML_INACTIVE,
  VIR_STORAGE_XML_INACTIVE,
} from "../../libvirt/index.ts";
import type { Element } from "../../xml/tree.ts";
import { parsed } from "./parsed.ts";

/** An object can go between the listing and the call that reads it. */
export const GONE = [
  VIR_ERR_NO_DOMAIN,
  VIR_ERR_NO_NETWORK,
  VIR_ERR_NO_STORAGE_POOL,
  VIR_ERR_NO_STORAGE_VOL,
  VIR_ERR_NO_SECRET,
  VIR_ERR_NO_NWFILTER,
];

/** The result of one call of a batch; undefined if its object has gone. Any other failure makes the reading incomplete. */
export function unlessGone<T>(result: T | LibvirtError | undefined): T | undefined {
  if (!isLibvirtError(result)) return result;
  if (GONE.includes(result.code)) return undefined;
  throw result;
}

/** A listing, which is empty on a host without that driver. */
export async function listed<T>(listing: Promise<T[]>): Promise<T[]> {
  try {
    return await listing;
  } catch (error) {
    if (isLibvirtError(error, VIR_ERR_NO_SUPPORT)) return [];
    throw error;
  }
}

/** The definition that the next start uses. The built-in hypervisor knows no flag for it. */
export async function savedDefinition(object: Network | Pool): Promise<Element> {
  const read = (inactive: boolean): Promise<string> =>
    object.kind === "Network"
      ? objects.network.xml(object, inactive ? VIR_NETWORK_XML_INACTIVE : 0)
      : objects.pool.xml(object, inactive ? VIR_STORAGE_XML_INACTIVE : 0);
  try {
    return parsed(await read(true));
  } catch (error) {
    if (!isLibvirtError(error, VIR_ERR_INVALID_ARG)) throw error;
    return parsed(await read(false));
  }
}
