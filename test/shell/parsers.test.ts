// Properties of the small parsers behind the commands. Those of YAML, XML, sizes and words are beside their other tests.
import fc from "fast-check";
import { expect, it } from "vitest";
import { diskAddress } from "../../src/commands/device/address.ts";
import { cpuRanges } from "../../src/commands/frame/cpu-lists.ts";
import { parseInteger, parseScaled } from "../../src/commands/frame/numbers.ts";
import { globalOptions } from "../../src/commands/frame/settings.ts";
import { readSettings, splitSpec } from "../../src/commands/frame/specs.ts";
import { parseExactly, prettyJson, qmpRequest, returnValue } from "../../src/commands/guest/qmp.ts";
import { cpusIn } from "../../src/commands/tuning/host-cpus.ts";
import { formats } from "../../src/manifest/formats.ts";
import { readHeader } from "../../src/reconcile/images/header.ts";
import { ArgumentReader } from "../../src/shell/arguments.ts";
import { readGlobalOptions } from "../../src/shell/global-options.ts";
import { UserError } from "../../src/util/errors.ts";

const holds = (...property) => fc.assert(fc.property(...property), { seed: 9, numRuns: 300 });
const madeOf = (...units) => fc.string({ unit: fc.constantFrom(...units) });
const junk = madeOf(
  ...'019af-+^,.:=/ {}"\\é',
  "--",
  "0x",
  "pci:",
  "KiB",
  "10.0.0.1",
  "constructor",
  "QFI\xfb",
  "QED\0",
);

/** What the parser gives, or undefined if it refuses. Any other failure would reach the user as a stack trace. */
function unlessRefused(parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

it.each(
  Object.entries({
    integers: (text) => parseInteger(text, "n", "uint", true),
    "scaled integers": (text) => parseScaled(text, "n", 1024),
    "CPU lists": (text) => cpusIn(text, 64),
    "disk addresses": (text) => diskAddress(text, "vda", false),
    specs: (text) => readSettings(splitSpec(text), ["a", "f"], "spec"),
    "global options": (text) => readGlobalOptions(globalOptions, text.split(" ")),
    "QMP requests": (text) => JSON.parse(qmpRequest(text.split(" "))),
    "image headers": (text) => readHeader(Buffer.from(text, "latin1"), undefined, "image"),
  }),
)("%s are read or refused, whatever the text", (_, parse) => {
  holds(junk, (text) => void unlessRefused(() => parse(text)));
});

it("a manifest value's canonical spelling is its own canonical spelling", () => {
  const padded = fc.oneof(junk, fc.uuid(), fc.ipV4(), fc.ipV6()).map((text) => ` ${text.toUpperCase()}`);
  holds(fc.oneof(junk, padded), (text) => {
    for (const format of Object.values(formats)) {
      const spelled = unlessRefused(() => format(text));
      if (spelled !== undefined) expect(format(spelled)).toBe(spelled);
    }
  });
});

it("options mean the same in any order and spelling", () => {
  const options = { one: { kind: "value" }, two: { kind: "value" }, all: { kind: "flag" } };
  const spelled = (name, value, isJoined) => (isJoined ? [`--${name}=${value}`] : [`--${name}`, value]);
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  holds(junk, junk, fc.boolean(), order, (one, two, isJoined, places) => {
    const parts = [spelled("one", one, isJoined), spelled("two", two, !isJoined), ["--all"]];
    for (const words of [places.flatMap((at) => parts[at]), ["--all", "--", one, two]]) {
      const { given, problems } = new ArgumentReader({ name: "x", summary: "x", options }, words);
      expect([Object.fromEntries(given), problems]).toEqual([{ one: [one], two: [two], all: [] }, []]);
    }
  });
});

it("an integer is taken exactly, or refused if it does not fit", () => {
  holds(fc.bigInt({ min: -(2n ** 65n), max: 2n ** 65n }), (value) => {
    const read = unlessRefused(() => parseInteger(String(value), "n", "long"));
    expect(read).toBe(BigInt.asIntN(64, value) === value ? value : undefined);
  });
});

it("a printed CPU list reads back", () => {
  holds(fc.uniqueArray(fc.nat(15), { minLength: 1 }), (cpus) => {
    cpus.sort((a, b) => a - b);
    expect(cpusIn(cpuRanges(cpus), 16)).toEqual(cpus);
  });
});

it("the values of a spec keep their doubled commas", () => {
  holds(madeOf(..."a,= é"), madeOf(..."a,= é"), (file, driver) => {
    const spec = Object.entries({ file, driver }).map(([key, value]) => `${key}=${value.replaceAll(",", ",,")}`);
    expect(readSettings(splitSpec(spec.join()), ["file", "driver"], "diskspec")).toEqual({ file, driver });
  });
});

it("QEMU's JSON keeps its value and all its digits", () => {
  holds(fc.json(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 64n }), (json, huge) => {
    const reply = prettyJson(`{"id":{"return":0},"return":[${json},${huge}]}`);
    expect(JSON.parse(returnValue(reply))[0]).toEqual(JSON.parse(json));
    expect(parseExactly(returnValue(reply))[1]).toBe(huge);
  });
});
