import { UserError } from "../../util/errors.ts";
import type { Option } from "./command.ts";
import { parsed, type Traits } from "./options.ts";

const ranges = {
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  uint: [0n, 2n ** 32n - 1n],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
  ulong: [0n, 2n ** 64n - 1n],
} as const;

type Width = keyof typeof ranges;

interface NumberTraits extends Traits {
  /** A negative number counts down from the top, so that -1 is the largest. */
  wrap?: boolean;
}

/** A decimal that fits the C type, read as strictly as virsh reads it. */
export function parseInteger(word: string, name: string, width: Width, wrap = false): bigint {
  const [least, most] = ranges[width];
  if (/^\s*[+-]?\d+$/.test(word)) {
    const value = BigInt(word);
    if (value >= least && value <= most) return value;
    if (wrap && value < 0n && -value <= most) return most + 1n + value;
  }
  throw malformed(word, name);
}

/** Bytes in a number with one of virsh's suffixes. `unit` is the bytes that a bare number counts in. */
export function parseScaled(word: string, name: string, unit: number, most: bigint = ranges.ulong[1]): bigint {
  const match = /^\s*\+?(\d+)(?:(b|bytes?)|([kmgtpe])(ib|b)?)?$/.exec(word.toLowerCase());
  if (!match?.[1]) throw malformed(word, name);
  const [, digits, bytes, prefix, suffix] = match;
  const base = suffix === "b" ? 1000n : 1024n;
  const scale = prefix ? base ** BigInt("kmgtpe".indexOf(prefix) + 1) : BigInt(bytes ? 1 : unit);
  const value = BigInt(digits) * scale;
  if (value > most) throw malformed(word, name);
  return value;
}

function malformed(word: string, name: string): UserError {
  return new UserError(`Numeric value '${word}' for <${name}> option is malformed or out of range`);
}

function integer<Value>(width: Width, convert: (value: bigint) => Value) {
  return (description: string, { wrap, ...traits }: NumberTraits = {}): Option<Value | undefined> =>
    parsed(description, (word, { name }) => convert(parseInteger(word, name, width, wrap)), {
      placeholder: "number",
      ...traits,
    });
}

export const int = integer("int", Number);
export const uint = integer("uint", Number);
export const long = integer("long", BigInt);
export const ulong = integer("ulong", BigInt);

export const KiB = 1024;
export const MiB = 1024 * KiB;

/** A size such as `4G`. The argument is in bytes; a bare number counts in `unit`. */
export function scaled(
  description: string,
  unit = 1,
  { most, ...traits }: Traits & { most?: bigint } = {},
): Option<bigint | undefined> {
  const parse = (word: string, { name }: { name: string }): bigint => parseScaled(word, name, unit, most);
  return parsed(description, parse, { placeholder: "number", ...traits });
}

/** Whole KiB, rounded up, as libvirt takes memory sizes. */
export function toKiB(bytes: bigint): bigint {
  return (bytes + 1023n) / 1024n;
}

/** The numbers of open files, joined by commas. */
export function fileDescriptors(description: string, traits?: Traits): Option<number[] | undefined> {
  const parse = (list: string, { name }: { name: string }): number[] =>
    list.split(",").map((word) => Number(parseInteger(word, name, "int")));
  return parsed(description, parse, traits);
}

/** A whole number from `least` to `most`. */
export function bounded(
  description: string,
  least: number,
  { most = Number(ranges.int[1]), ...traits }: Traits & { most?: number } = {},
): Option<number | undefined> {
  const parse = (word: string, { name }: { name: string }): number => {
    const value = Number(parseInteger(word, name, "int"));
    if (value < least || value > most) throw malformed(word, name);
    return value;
  };
  return parsed(description, parse, { placeholder: "number", ...traits });
}

/** A time limit, short enough for a timer to count it in milliseconds. */
export function seconds(description: string, traits?: Traits): Option<number | undefined> {
  return bounded(description, 1, { most: Math.floor(Number(ranges.int[1]) / 1000), ...traits });
}
