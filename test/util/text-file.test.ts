import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText, readTextFile, readTextLines, readTextStream, TextFileError } from "../../src/util/text-file.ts";

const seeded = { seed: 7, numRuns: 500 };
const encoders = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

test("encodings, byte-order marks and line ends make no difference", () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(..."a é€😀\t#") }));
  const saved = [
    fc.constantFrom(...encoders),
    fc.constantFrom("", "\ufeff"),
    fc.constantFrom("\n", "\r\n", "\r"),
  ] as const;
  fc.assert(
    fc.property(lines, ...saved, (rest, encode, mark, end) => {
      const all = ["a:", ...rest];
      expect(decodeText(encode(mark + all.join(end)), "f")).toBe(all.join("\n"));
    }),
    seeded,
  );
});

test("lines are the same however they end, and wherever the stream is cut", async () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(..."a é😀") }));
  const ends = fc.constantFrom("\n", "\r\n", "\r");
  await fc.assert(
    fc.asyncProperty(lines, fc.constantFrom(...encoders), ends, fc.nat(6), async (rest, encode, end, extra) => {
      const all = ["echo", ...rest];
      const bytes = encode(`${all.join(end)}${end}\x1a`);
      const chunks = [bytes.subarray(0, 4)];
      for (let at = 4; at < bytes.length; at += extra + 1) chunks.push(bytes.subarray(at, at + extra + 1));
      const read = [];
      for await (const line of readTextLines(Readable.from(chunks), "f")) read.push(line);
      expect(read).toEqual(all);
    }),
    seeded,
  );
});

test("any bytes give text or a clear error", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      try {
        return !/[\0\r]/.test(decodeText(Buffer.from(bytes), "f"));
      } catch (error) {
        return error instanceof TextFileError;
      }
    }),
    seeded,
  );
});

test("files that were joined lose each mark", () => {
  expect(decodeText(Buffer.from("\ufeffa\r\n\ufeffb\r\n\x1a"), "f")).toBe("a\nb\n");
});

test("a legacy code page is refused at its first odd byte, unless XML declares it", () => {
  expect(() => decodeText(Buffer.from("a\ncafé", "latin1"), "f")).toThrow(/^f:2:4: .*legacy code page/);
  const xml = '<?xml version="1.0" encoding="ISO-8859-1"?><a>café</a>';
  expect(decodeText(Buffer.from(xml, "latin1"), "f")).toBe(xml);
});

test("failures name the file and the cause", () => {
  expect(() => readTextFile("/nonexistent/a", "a")).toThrow("a: no such file or folder");
  expect(() => readTextFile("/")).toThrow("/: this is a folder");
  expect(() => readTextFile("/dev/zero")).toThrow("limit of 64 MiB");
});

test("a stream may split a character, and may not go on for ever", async () => {
  expect(await readTextStream([Buffer.from([0x61, 0xc3]), Buffer.from([0xa9])], "in")).toBe("aé");
  await expect(readTextStream(Array(65).fill(Buffer.alloc(2 ** 20, "a")), "in")).rejects.toThrow("limit of 64 MiB");
});
