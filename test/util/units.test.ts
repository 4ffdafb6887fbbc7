import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../src/util/errors.ts";
import { formatSize, parseDuration, parseSize } from "../../src/util/units.ts";

const seeded = { seed: 7, numRuns: 500 };

test.each([
  ["4GiB", 4 * 2 ** 30],
  ["4g", 4 * 2 ** 30],
  ["4Gi", 4 * 2 ** 30],
  ["4gb", 4e9],
  ["1.5 GiB", 1.5 * 2 ** 30],
  [" .5\u00a0M ", 2 ** 19],
  ["1.1GB", 1_100_000_000],
  ["0.3K", 308],
  ["512 bytes", 512],
])("the size %s is %d bytes", (text, bytes) => expect(parseSize(text)).toBe(bytes));

test.each([
  ["2048", 'Did you mean "2048MiB"?'],
  ["20", 'Did you mean "20GiB"?'],
  ["1,5G", 'decimal comma. Write "1.5G"'],
  ["1,024M", 'Write "1024M"'],
  ["-1G", "is not a size"],
  ["2 gigs", "is not a size"],
  ["9E", "too large"],
])("the size %s is refused", (text, message) => expect(() => parseSize(text)).toThrow(message));

test("sizes are printed in the largest binary unit", () => {
  expect([0, 1023, 2 ** 32, 1.5 * 2 ** 30, 5e8].map(formatSize)).toEqual([
    "0 B",
    "1023 B",
    "4 GiB",
    "1.5 GiB",
    "476.84 MiB",
  ]);
});

test("a printed size reads back to within its rounding", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 2 ** 52 }),
      (bytes) => Math.abs(parseSize(formatSize(bytes)) / bytes - 1) < 0.006,
    ),
    seeded,
  );
});

test("durations add up their parts", () => {
  expect(["0", "250ms", "2 Min", "1.5h"].map(parseDuration)).toEqual([0, 250, 120_000, 5_400_000]);
  fc.assert(
    fc.property(
      fc.nat(99),
      fc.nat(99),
      fc.nat(99),
      (h, m, s) => parseDuration(`${h}h${m}m ${s}s`) === ((h * 60 + m) * 60 + s) * 1000,
    ),
    seeded,
  );
});

test.each([
  ["60", 'Did you mean "60s"?'],
  ["1m30", "is not a duration"],
  ["2 weeks", "is not a duration"],
  ["", "is not a duration"],
  ["25d", "too long"],
])("the duration %j is refused", (text, message) => expect(() => parseDuration(text)).toThrow(message));

test.each([parseSize, parseDuration])("%o gives a whole number or a clear error for any text", (parser) => {
  const text = fc.string({ unit: fc.constantFrom(..."0159.,- bgimskeh") });
  fc.assert(
    fc.property(text, (input) => {
      try {
        return Number.isSafeInteger(parser(input));
      } catch (error) {
        return error instanceof UserError;
      }
    }),
    seeded,
  );
});
