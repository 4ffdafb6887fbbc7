import {
  type Connection,
  VIR_NODE_ALLOC_PAGES_ADD,
  VIR_NODE_ALLOC_PAGES_SET,
  VIR_NODE_MEMORY_STATS_ALL_CELLS,
  vir,
} from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import {
  action,
  command,
  done,
  flag,
  givenParams,
  KiB,
  param,
  paramsResult,
  paramText,
  required,
  result,
  toKiB,
  uint,
  withDefault,
} from "../frame/index.ts";
import { cellNumber, pageSize, topologyOf } from "./topology.ts";

const inKiB = (bytes: number): number => Math.floor(bytes / KiB);

export const freecell = command({
  name: "freecell",
  summary: "Print the free memory of the host or of its NUMA cells",
  options: { cellno: cellNumber("only this cell"), all: flag("each cell, and the total") },
  exclusive: [["all", "cellno"]],
  async run({ cellno, all }, { connect }) {
    const connection = await connect();
    const freeIn = async (cell: number) => {
      const [free = 0] = await vir.virNodeGetCellsFreeMemory(connection, cell, 1);
      return { cell, free: Number(free) };
    };
    if (cellno !== undefined) return result(await freeIn(cellno), ({ cell, free }) => `${cell}: ${inKiB(free)} KiB\n`);
    if (!all) {
      const data = { free: Number(await vir.virNodeGetFreeMemory(connection)) };
      return result(data, ({ free }) => `Total: ${inKiB(free)} KiB\n`);
    }
    const cells = await Promise.all((await topologyOf(connection)).cells.map(freeIn));
    const row = (label: string | number, bytes: number): string =>
      `${String(label).padStart(5)}: ${String(inKiB(bytes)).padStart(10)} KiB`;
    return result({ cells, free: cells.reduce((sum, { free }) => sum + free, 0) }, (data, { quiet }) =>
      asLines([
        ...data.cells.map(({ cell, free }) => row(cell, free)),
        ...(quiet ? [] : ["-".repeat(20), row("Total", data.free)]),
      ]),
    );
  },
});

async function freePagesIn(connection: Connection, cell: number, sizesInKiB: number[]) {
  const counts = await vir.virNodeGetFreePages(connection, sizesInKiB, cell, 1);
  return { cell, pages: sizesInKiB.map((size, index) => ({ size: size * KiB, free: counts[index] })) };
}

export const freepages = command({
  name: "freepages",
  summary: "Count the free memory pages of NUMA cells",
  options: {
    cellno: cellNumber("the cell, or -1 for the whole host"),
    pagesize: pageSize,
    all: flag("every cell, and without --pagesize every size"),
  },
  exclusive: [["all", "cellno"]],
  oneOf: [["cellno", "all"]],
  requires: { cellno: ["pagesize"] },
  async run({ cellno, pagesize }, { connect }) {
    if (cellno !== undefined && cellno < -1) throw new UserError("the cell number must be -1 or more");
    const connection = await connect();
    const { cells, pageSizes } =
      cellno === undefined ? await topologyOf(connection) : { cells: [cellno], pageSizes: [] };
    const sizes = pagesize ? [Number(toKiB(pagesize))] : pageSizes;
    if (sizes.length === 0) throw new UserError("no page size to ask about: give one with --pagesize");
    const counted = await Promise.all(cells.map((cell) => freePagesIn(connection, cell, sizes)));
    return result(counted, (data) =>
      asLines(
        data.flatMap(({ cell, pages }) => {
          const rows = pages.map(({ size, free }) => `${inKiB(size)}KiB: ${free}`);
          return cellno === undefined ? [`Node ${cell}:`, ...rows, ""] : rows;
        }),
      ),
    );
  },
});

export const allocpages = action({
  name: "allocpages",
  summary: "Resize the host's pool of huge pages",
  options: {
    pagesize: required(pageSize),
    pagecount: required(uint("how many pages")),
    cellno: withDefault(cellNumber("only in this NUMA cell"), -1),
    add: flag("add that many pages, instead of making it the pool's size"),
    all: flag("in each NUMA cell"),
  },
  exclusive: [["all", "cellno"]],
  async perform({ pagesize, pagecount, cellno, add, all }, { connect }) {
    const connection = await connect();
    const mode = add ? VIR_NODE_ALLOC_PAGES_ADD : VIR_NODE_ALLOC_PAGES_SET;
    for (const cell of all ? (await topologyOf(connection)).cells : [cellno]) {
      await vir.virNodeAllocPages(connection, [Number(toKiB(pagesize))], [pagecount], cell, 1, mode);
    }
  },
});

export const nodememstats = command({
  name: "nodememstats",
  summary: "Print how the host's memory is used",
  options: { cell: withDefault(cellNumber("only this NUMA cell"), VIR_NODE_MEMORY_STATS_ALL_CELLS) },
  async run({ cell }, { connect }) {
    const stats = await vir.virNodeGetMemoryStats(await connect(), cell);
    return result(Object.fromEntries(stats.map(({ field, value }) => [field, value * KiB])), (data) =>
      asLines(
        Object.entries(data).map(([field, bytes]) => `${field.padEnd(7)}: ${String(inKiB(bytes)).padStart(20)} KiB`),
      ),
    );
  },
});

export const nodeMemoryTune = command({
  name: "node-memory-tune",
  summary: "Print or change how the host merges identical memory pages",
  options: {
    "shm-pages-to-scan": param("shm_pages_to_scan", "uint", uint("how many pages to scan between pauses")),
    "shm-sleep-millisecs": param("shm_sleep_millisecs", "uint", uint("how long each pause is, in milliseconds")),
    "shm-merge-across-nodes": param("shm_merge_across_nodes", "uint", uint("1 to merge across NUMA cells, 0 not to")),
  },
  async run(args, { connect }) {
    const wanted = givenParams(args);
    if (wanted.length > 0) {
      await vir.virNodeSetMemoryParameters(await connect(), wanted);
      return done();
    }
    const params = await vir.virNodeGetMemoryParameters(await connect());
    const listed = paramsResult(params, (each) => `\t${each.name.padEnd(15)} ${paramText(each)}`);
    return result(listed.data, (_, style) => `Shared memory:\n${listed.text(style)}`);
  },
});
