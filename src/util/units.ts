import { UserError } from "./errors.ts";
import { memoize } from "./memoize.ts";

const PREFIXES = "kmgtpe";
const BINARY_UNITS = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"];
const BARE_NUMBER = /^(\d+|\d*\.\d+)$/;

function refuseComma(text: string, noun: string): void {
  if (!/\d,\d/.test(text)) return;
  const thousands = /\d,\d{3}(?!\d)/.test(text);
  const advice = thousands
    ? `Write "${text.replaceAll(",", "")}", or use a point for a fraction.`
    : `Write "${text.replace(",", ".")}".`;
  throw new UserError(`the ${noun} "${text}" has a ${thousands ? "" : "decimal "}comma. ${advice}`);
}

function likelyUnit(amount: number): string {
  if (amount < 128) return "GiB";
  if (amount < 2 ** 17) return "MiB";
  return amount < 2 ** 27 ? "KiB" : "B";
}

/** Bytes, rounded up, in a size such as `4GiB`, `1.5 G` or `500MB`. Only `KB`, `MB` and so on are decimal. */
export const parseSize = memoize((text): number => {
  const size = text.trim();
  const match = /^(?=\.?\d)(\d{0,30})(?:\.(\d{1,30}))?\s*(?:b|bytes?|([kmgtpe])(i?b?))$/.exec(size.toLowerCase());
  if (!match) {
    refuseComma(size, "size");
    if (BARE_NUMBER.test(size)) {
      throw new UserError(`the size ${size} needs a unit. Did you mean "${size}${likelyUnit(Number(size))}"?`);
    }
    throw new UserError(`"${size}" is not a size. Write a number and a unit, such as 512MiB or 20GB.`);
  }
  const [, whole = "", fraction = "", prefix, suffix] = match;
  const unit = prefix ? (suffix === "b" ? 1000n : 1024n) ** BigInt(PREFIXES.indexOf(prefix) + 1) : 1n;
  const scale = 10n ** BigInt(fraction.length);
  const bytes = Number((BigInt(whole + fraction) * unit + scale - 1n) / scale);
  if (!Number.isSafeInteger(bytes)) throw new UserError(`the size ${size} is too large. It must be under 8 PiB.`);
  return bytes;
});

/** A size for people, such as `4 GiB` or `476.84 MiB`: rounded to two decimals. */
export function formatSize(bytes: number): string {
  let power = 0;
  while (power < BINARY_UNITS.length - 1 && Math.abs(bytes) >= 1024 ** (power + 1)) power++;
  return `${Number((bytes / 1024 ** power).toFixed(2))} ${BINARY_UNITS[power]}`;
}

const TIME_UNITS: [RegExp, number][] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];

/** Node's timers fire at once when they are set for longer than 2^31 ms. */
const LONGEST_DAYS = 24;

/** Milliseconds in a duration such as `90s`, `2 min` or `1h30m`. */
export function parseDuration(text: string): number {
  const duration = text.trim();
  if (duration === "0") return 0;
  refuseComma(duration, "duration");
  if (BARE_NUMBER.test(duration)) {
    throw new UserError(`the duration ${duration} needs a unit. Did you mean "${duration}s"?`);
  }
  let total = 0;
  let read = 0;
  for (const [part, amount, unit = ""] of duration.toLowerCase().matchAll(/(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/gy)) {
    total += Number(amount) * (TIME_UNITS.find(([names]) => names.test(unit))?.[1] ?? Number.NaN);
    read += part.length;
  }
  if (read === 0 || read < duration.length || Number.isNaN(total)) {
    throw new UserError(`"${duration}" is not a duration. Write a number and a unit, such as 90s, 2m or 1h30m.`);
  }
  if (total > LONGEST_DAYS * 86_400_000) {
    throw new UserError(`the duration ${duration} is too long. The most is ${LONGEST_DAYS} days.`);
  }
  return Math.round(total);
}
