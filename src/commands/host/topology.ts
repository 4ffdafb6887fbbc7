import { type Connection, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { parseXml } from "../../xml/parse.ts";
import { findAll } from "../../xml/tree.ts";
import { type Completer, int, KiB, scaled, type Traits } from "../frame/index.ts";

/** The host's NUMA cells, and its page sizes in KiB. */
export async function topologyOf(connection: Connection): Promise<{ cells: number[]; pageSizes: number[] }> {
  const capabilities = parseXml(await vir.virConnectGetCapabilities(connection));
  const numbers = (path: string, attribute: string): number[] => [
    ...new Set(findAll(capabilities, path).map((node) => Number(node.attrs[attribute]))),
  ];
  const cells = numbers("host/topology/cells/cell", "id");
  if (cells.length === 0) throw new UserError("the host does not report its NUMA cells");
  const ofCpu = numbers("host/cpu/pages", "size");
  return { cells, pageSizes: ofCpu.length > 0 ? ofCpu : numbers("host/topology/cells/cell/pages", "size") };
}

const completeCell: Completer = async ({ context }) => (await topologyOf(await context.connect())).cells.map(String);

export function cellNumber(description: string, traits?: Traits) {
  return int(description, { complete: completeCell, ...traits });
}

export const pageSize = scaled("the size of the pages, in KiB unless it has a unit", KiB, {
  most: 2n ** 32n - 1n,
  complete: async ({ context }) => (await topologyOf(await context.connect())).pageSizes.map((size) => `${size}KiB`),
});
