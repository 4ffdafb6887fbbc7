import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseScaled } from "../../src/commands/frame/numbers.ts";
import { tableFaults } from "../../src/shell/check-table.ts";
import { readGlobalOptions } from "../../src/shell/global-options.ts";
import { parseCommands, splitCommands } from "../../src/shell/parse.ts";
import { CommandTable } from "../../src/shell/table.ts";
import { tokenize } from "../../src/shell/tokenize.ts";
import { fixed, prettyBytes, toJson } from "../../src/ui/text.ts";
import { quoteWord, scriptWord } from "../../src/util/quote.ts";
import { run } from "../support/process.ts";

const awkward = fc.string({ unit: fc.constantFrom(..."ab -=;#'\"\\\n\r\t$`é日\ufeff"), maxLength: 8 });

describe("quoting and tokenizing", () => {
  it("round-trips any words, in any number of commands", () => {
    const word = fc.oneof(awkward, fc.string({ unit: "grapheme" }));
    const commands = fc.array(fc.array(word, { minLength: 1 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(commands, fc.constantFrom(";", "\n", "\r\n", "\r", " # ' ;\n", " # ' ;\r"), (words, between) => {
        expect(splitCommands(words.map((each) => each.map(quoteWord).join(" ")).join(between))).toEqual(words);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("splits text as real virsh does", async () => {
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."ab  #'\"\\\t"), maxLength: 12 }), {
      seed: 2,
      numRuns: 400,
    });
    const finished = texts.filter((text) => ["blank", "word", "comment"].includes(tokenize(text).ending));
    const script = finished.map((text) => `echo --split x ${text}\necho |`).join("\n");
    const { stdout } = await run("virsh", ["-q", "-c", "test:///default", script]);
    const ours = finished.map(
      (text) => `${["x", ...splitCommands(text)[0]].map((word) => word && `${word}\n`).join(" ")}`,
    );
    expect(finished.length).toBeGreaterThan(150);
    expect(stdout.split("|").slice(0, -1)).toEqual(ours);
  });

  it("reads a script saved on Windows", () => {
    expect(splitCommands("\ufeffecho a \\\r\n b\r\n# note\r\necho 'c\r'\r")).toEqual([
      ["echo", "a", "b"],
      [],
      ["echo", "c\r"],
      [],
    ]);
  });

  it("joins lines that end with a lone carriage return", () => {
    expect(splitCommands("echo a \\\r b\recho c")).toEqual([
      ["echo", "a", "b"],
      ["echo", "c"],
    ]);
  });

  it("spells any word for a script without a control character, and sh reads it back", async () => {
    const unit = fc.constantFrom(..."a %'\"\\$`-\n\t\r\x01\x1b\x7f\x9b0é");
    const words = fc.sample(fc.string({ unit, maxLength: 8 }), { seed: 3, numRuns: 100 });
    const script = `printf '%s\\0' ${words.map(scriptWord).join(" ")}`;
    expect(script).not.toMatch(/[^\P{Cc}\n\t]/u);
    for (const shell of ["sh", "bash"])
      expect((await run(shell, ["-c", script])).stdout.split("\0").slice(0, -1)).toEqual(words);
  });
});

const tableOf = (commands, names = commands.map(({ name }) => name)) =>
  new CommandTable([{ keyword: "all", title: "All", files: [{ names, load: async () => ({ ...commands }) }] }]);

describe("short options", () => {
  const options = {
    file: { kind: "list", short: "f", description: "x" },
    set: { kind: "list", named: true, description: "x" },
    yes: { kind: "flag", short: "y", description: "x" },
  };
  const table = tableOf([{ name: "apply", summary: "Apply", options }]);
  const given = async (line) => Object.fromEntries((await parseCommands(table, splitCommands(line)))[0].given);

  it("mix with paths, standard input and repeated options", async () => {
    expect(await given("apply a - -yf b --set k=1 -fc --set=l=2 d -- -y")).toEqual({
      file: ["a", "-", "b", "c", "d", "-y"],
      set: ["k=1", "l=2"],
      yes: [],
    });
  });

  it("are refused when unknown or unfinished", async () => {
    await expect(given("apply -x")).rejects.toThrow("doesn't support option -x");
    await expect(given("apply -f")).rejects.toThrow("expected syntax: --file");
  });
});

it("reads global options as getopt does", () => {
  const options = { connect: { short: "c", placeholder: "URI" }, quiet: { short: "q" }, quick: {} } as never;
  const expected = { values: { connect: "u", quiet: "" }, rest: ["list", "-q"] };
  for (const words of ["-qcu", "-q -c u", "--conn=u --quie", "--connect u -q --"]) {
    expect(readGlobalOptions(options, [...words.split(" "), "list", "-q"])).toEqual(expected);
  }
  expect(() => readGlobalOptions(options, ["--qui"])).toThrow("could be --quiet or --quick");
  expect(() => readGlobalOptions(options, ["--quiet=1"])).toThrow("takes no value");
  expect(() => readGlobalOptions(options, ["--conect"])).toThrow('Did you mean "--connect"?');
});

it("finds the faults of a table", async () => {
  const options = { json: { kind: "flag", description: "" } };
  const faulty = { name: "a", summary: "bad.", options, exclusive: [["json", "x"]], spellings: { old: "json=1" } };
  expect(await tableFaults(tableOf([faulty], ["b", "b"]))).toEqual([
    "b: is listed twice",
    "b: is listed, but its file does not export it",
    "b: is listed, but its file does not export it",
    "a: is exported, but not listed",
    "a: the summary must start with a capital, and have no full stop",
    "a: --json cannot be an option's name",
    "a: --json has no description",
    "a: a constraint names the unknown --x",
    "a: --old stands for the impossible --json=1",
  ]);
});

it("scales integers by virsh's suffixes", () => {
  const bytes = (word) => parseScaled(word, "size", 1024);
  expect(["2", "2b", "2bytes", "2k", "2KB", "2MiB", "15E"].map(bytes)).toEqual(
    [2048, 2, 2, 2048, 2000, 2 * 2 ** 20, 15 * 2 ** 60].map(BigInt),
  );
  for (const word of ["16E", "-1", "1.5G", "2 G", "2Gi", "0x10", "G"]) expect(() => bytes(word)).toThrow("malformed");
});

it("prints numbers as C does", () => {
  expect([fixed(0.125, 2), fixed(0.375, 2), fixed(2.5, 0), fixed(1.005, 2)]).toEqual(["0.12", "0.38", "2", "1.00"]);
  expect([0, 1023, 1152, 2 ** 40].map((size) => prettyBytes(size))).toEqual([
    "0.00 B",
    "1023.00 B",
    "1.12 KiB",
    "1.00 TiB",
  ]);
  expect(toJson({ most: 2n ** 64n - 1n, text: "1" })).toBe('{"most":18446744073709551615,"text":"1"}');
});
