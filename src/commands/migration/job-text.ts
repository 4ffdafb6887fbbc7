// A job's statistics, in virsh's layout.
import type { ParamValue } from "../../libvirt/index.ts";
import { prettyBytes } from "../../ui/text.ts";

type Stats = Partial<Record<string, ParamValue>>;
type Format = (value: ParamValue) => string;
type Row = [label: string, value: ParamValue | undefined, format: Format];

const size: Format = (value) => prettyBytes(Number(value), 3);
const speed: Format = (value) => `${size(value)}/s`;
const padded =
  (width: number, unit = ""): Format =>
  (value) =>
    `${String(value).padEnd(width)}${unit}`;
const plain = padded(12);
const wide = padded(13);
const time = padded(12, " ms");

/** The three amounts of one sort and the rows that go with them, or nothing when the job moves none of it. */
function amounts(stats: Stats, label: string, prefix: string, ...more: Row[]): Row[] {
  const rows = ["processed", "remaining", "total"].map(
    (part): Row => [`${label} ${part}`, stats[`${prefix}_${part}`] ?? 0, size],
  );
  if (rows.every(([, value]) => !value)) return [];
  return [...rows, [`${label} bandwidth`, stats[`${prefix}_bps`] || undefined, speed], ...more];
}

function statisticsRows(type: string, stats: Stats): Row[] {
  return [
    ["Time elapsed", stats.time_elapsed ?? 0, time],
    ["Time elapsed w/o network", stats.time_elapsed_net, time],
    ["Time remaining", type === "Bounded" ? (stats.time_remaining ?? 0) : undefined, time],
    ...amounts(stats, "Data", "data"),
    ...amounts(
      stats,
      "Memory",
      "memory",
      ["Dirty rate", stats.memory_dirty_rate, padded(12, " pages/s")],
      ["Page size", stats.memory_page_size, padded(12, " bytes")],
      ["Iteration", stats.memory_iteration, plain],
      ["Postcopy requests", stats.memory_postcopy_requests, plain],
    ),
    ...amounts(stats, "File", "disk"),
    ["Constant pages", stats.memory_constant, plain],
    ["Normal pages", stats.memory_normal, plain],
    ["Normal data", stats.memory_normal_bytes, size],
    [type === "Completed" ? "Total downtime" : "Expected downtime", stats.downtime, time],
    ["Downtime w/o network", stats.downtime_net, time],
    ["Setup time", stats.setup_time, time],
    ["Compression cache", stats.compression_cache, size],
    ["Compressed data", stats.compression_bytes, size],
    ["Compressed pages", stats.compression_pages, wide],
    ["Compression cache misses", stats.compression_cache_misses, wide],
    ["Compression overflows", stats.compression_overflow, wide],
    ["Auto converge throttle", stats.auto_converge_throttle, wide],
    ["Temporary disk space use", stats.disk_temp_used, size],
    ["Temporary disk space total", stats.disk_temp_total, size],
    ["Error message", stats.errmsg, String],
  ];
}

export function jobLines(type: string, stats: Stats, withStatistics: boolean): string[] {
  const rows: Row[] = [
    ["Job type", type, plain],
    ["Operation", stats.operation, plain],
    ...(withStatistics ? statisticsRows(type, stats) : []),
  ];
  return rows.flatMap(([label, value, format]) =>
    value === undefined ? [] : [`${`${label}:`.padEnd(17)} ${format(value)}`],
  );
}
