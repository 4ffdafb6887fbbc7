import * as libvirt from "../../libvirt/index.ts";
import { type Domain, objects, paramValues, unless, vir } from "../../libvirt/index.ts";
import { asLines, prettyBytes } from "../../ui/text.ts";
import { type Element, find, valueAt } from "../../xml/tree.ts";
import { devicesOf, sourceOf } from "../frame/domain-xml.ts";
import { command, diskTarget, domain, flag, info, result, table } from "../frame/index.ts";
import { camelKeys } from "./keys.ts";

const targetOf = (disk: Element) => valueAt(disk, "target/@dev") ?? "";

function nvmeSource(disk: Element): string | undefined {
  const address = find(disk, "source/address")?.attrs;
  if (disk.attrs.type !== "nvme" || !address) return undefined;
  const [domain, bus, slot, part] = ["domain", "bus", "slot", "function"].map((name) => address[name]?.slice(2));
  return `nvme://${domain}:${bus}:${slot}.${part}/${valueAt(disk, "source/@namespace")}`;
}

export const domblklist = command({
  name: "domblklist",
  summary: "List a domain's disks",
  options: {
    domain: domain(),
    inactive: flag("use the saved definition", libvirt.VIR_DOMAIN_XML_INACTIVE),
    details: flag("add each disk's type and device"),
  },
  async run({ domain, details }, { flags }) {
    const disks = (await devicesOf(domain, "disk", flags)).map((disk) => ({
      type: disk.attrs.type ?? "",
      device: disk.attrs.device ?? "",
      target: targetOf(disk),
      source: nvmeSource(disk) ?? sourceOf(disk, ["file", "dev", "dir", "name", "volume", "path"]) ?? null,
    }));
    return table(disks, {
      Type: details && (({ type }) => type),
      Device: details && (({ device }) => device),
      Target: ({ target }) => target,
      Source: ({ source }) => source ?? "-",
    });
  },
});

/** Undefined for an empty drive, and for a network disk that no running guest has open. */
async function sizesOf(owner: Domain, disk: Element) {
  if (!find(disk, "source")) return undefined;
  const asking = vir.virDomainGetBlockInfo(owner, targetOf(disk));
  try {
    return await asking;
  } catch (error) {
    if (valueAt(disk, "source/@protocol") && !(await objects.domain.isActive(owner))) return undefined;
    throw error;
  }
}

export const domblkinfo = command({
  name: "domblkinfo",
  summary: "Print the sizes of a domain's disks",
  options: {
    domain: domain(),
    device: diskTarget(),
    human: flag("print sizes with units"),
    all: flag("print a table of all its disks"),
  },
  exclusive: [["device", "all"]],
  oneOf: [["device", "all"]],
  async run({ domain, device, human }) {
    const size = (bytes: number | undefined) => (bytes === undefined ? "-" : human ? prettyBytes(bytes, 3) : bytes);
    if (device !== undefined) {
      return info(await vir.virDomainGetBlockInfo(domain, device), ({ capacity, allocation, physical }) => ({
        Capacity: size(capacity),
        Allocation: size(allocation),
        Physical: size(physical),
      }));
    }
    const disks = await devicesOf(domain, "disk");
    const rows = await Promise.all(
      disks.map(async (disk) => ({ target: targetOf(disk), ...(await sizesOf(domain, disk)) })),
    );
    return table(rows, {
      Target: ({ target }) => target,
      Capacity: ({ capacity }) => size(capacity),
      Allocation: ({ allocation }) => size(allocation),
      Physical: ({ physical }) => size(physical),
    });
  },
});

/** In the order printed: libvirt's name, the short name, and the label for --human. */
const BLOCK_COUNTERS = [
  ["rd_operations", "rd_req", "number of read operations:"],
  ["rd_bytes", "rd_bytes", "number of bytes read:"],
  ["wr_operations", "wr_req", "number of write operations:"],
  ["wr_bytes", "wr_bytes", "number of bytes written:"],
  ["errs", "errs", "error count:"],
  ["flush_operations", "flush_operations", "number of flush operations:"],
  ["rd_total_times", "rd_total_times", "total duration of reads (ns):"],
  ["wr_total_times", "wr_total_times", "total duration of writes (ns):"],
  ["flush_total_times", "flush_total_times", "total duration of flushes (ns):"],
] as const;

/** By short name. A driver without the newer call still has the first five. */
async function blockCounters(owner: Domain, device: string): Promise<[string, libvirt.ParamValue][]> {
  const params = await unless(vir.virDomainBlockStatsFlags(owner, device), libvirt.VIR_ERR_NO_SUPPORT);
  if (!params) return Object.entries(await vir.virDomainBlockStats(owner, device)).filter(([, count]) => count >= 0);
  const values = paramValues(params);
  const names = new Set([...BLOCK_COUNTERS.map(([name]) => name), ...Object.keys(values)]);
  const shortName = (name: string) => BLOCK_COUNTERS.find(([each]) => each === name)?.[1] ?? name;
  return [...names].flatMap((name) => (values[name] === undefined ? [] : [[shortName(name), values[name]]]));
}

export const domblkstat = command({
  name: "domblkstat",
  summary: "Print the I/O counters of a disk, or of all disks together",
  options: {
    domain: domain({ state: "active" }),
    device: diskTarget(undefined, { allowEmpty: true }),
    human: flag("describe each counter in words"),
  },
  async run({ domain, device = "", human }) {
    const counters = await blockCounters(domain, device);
    const label = (name: string) => BLOCK_COUNTERS.find(([, short]) => short === name)?.[2] ?? name;
    return result({ device: device || null, ...camelKeys(counters) }, () =>
      human
        ? asLines([`Device: ${device}`, ...counters.map(([name, count]) => ` ${label(name).padEnd(31)} ${count}`)])
        : asLines(counters.map(([name, count]) => `${device} ${name} ${count}`)),
    );
  },
});

export const domblkerror = command({
  name: "domblkerror",
  summary: "List the disks on which a guest met I/O errors",
  options: { domain: domain({ state: "active" }) },
  async run({ domain }) {
    const { result: most } = await vir.virDomainGetDiskErrors(domain, 0);
    const { errors } = await vir.virDomainGetDiskErrors(domain, most);
    const names = ["no error", "unspecified error", "no space"];
    return result(
      errors.map(({ disk, error }) => ({ disk, error: names[error] ?? "unknown error" })),
      (rows) => asLines(rows.map(({ disk, error }) => `${disk}: ${error}`)) || "No errors found\n",
    );
  },
});
