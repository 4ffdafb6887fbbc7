import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, parseAllDocuments, stringify } from "yaml";
import { Budget } from "../../src/manifest/limits.ts";
import { readCommonYaml, Unusual } from "../../src/manifest/yaml/fast.ts";
import { readFullYaml } from "../../src/manifest/yaml/full.ts";
import { printJson, printYaml } from "../../src/manifest/yaml/print.ts";
import { splitDocuments } from "../../src/manifest/yaml/split.ts";
import { Quoted } from "../../src/manifest/yaml/value.ts";
import { seeded } from "./support.ts";

const fast = (text) => readCommonYaml(text, new Budget(""));
const full = (text) => readFullYaml(text, new Budget(""));

/** Whether the fast reader took the text. If it did, the library must find no fault and the same value. */
function agrees(text) {
  const value = fast(text);
  if (value instanceof Unusual) return false;
  const { value: expected, faults } = full(text);
  expect(faults).toEqual([]);
  expect(value).toStrictEqual(expected);
  return true;
}

const piece = fc.constantFrom(
  ...[
    "a",
    "b",
    "c1",
    "007",
    "-1",
    "null",
    "~",
    "é",
    "😀",
    "x y",
    "a:b",
    "${{ x }}",
    "<<",
    ".",
    "...",
    "---",
    "__proto__",
  ],
  ...[
    " ",
    " ",
    "  ",
    "\n",
    "\n",
    "\n  ",
    "\n ",
    ": ",
    ": ",
    ":",
    "- ",
    "-",
    "#",
    " #",
    ",",
    ", ",
    "\t",
    "\u00a0",
    "\u2028",
  ],
  ...["[", "]", "{", "}", '"', "'", "\\", "\\n", "\\u0041", "|", "|-", "|+", ">", "&a ", "*a", "!", "?", "%", "@", "`"],
);
const word = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom(
      "a",
      "web-1",
      "2 GiB",
      "007",
      "/srv/vm",
      "10.0.0.1/24",
      "52:54:00:aa",
      "a\nb\n",
      "a\n\n b",
    ),
  },
  { weight: 1, arbitrary: fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join("")) },
);
const key = fc.constantFrom("a", "b", "name", "x.y", "1", "on");
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.option(word, { freq: 10 }),
    fc.array(tie("tree"), { maxLength: 3 }),
    fc.dictionary(key, tie("tree"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const printed = fc.oneof(
  fc
    .tuple(
      tree,
      fc.integer({ min: 1, max: 4 }),
      fc.boolean(),
      fc.constantFrom("any", "any", "flow"),
      fc.constantFrom(0, 20),
    )
    .map(([value, indent, indentSeq, collectionStyle, lineWidth]) =>
      stringify({ spec: value }, { indent, indentSeq, collectionStyle, lineWidth, aliasDuplicateObjects: false }),
    ),
  fc
    .tuple(tree, fc.constantFrom(0, 2, "\t"))
    .map(([value, indent]) => `${JSON.stringify({ spec: value }, null, indent)}\n`),
);

/** The documents of a text, as the loader hands them to the readers. */
function documents(text) {
  const whole = text.endsWith("\n") ? text : `${text}\n`;
  return Array.from(splitDocuments(whole), ([start, end]) => whole.slice(start, end));
}

describe("the fast reader", () => {
  test("takes manifests as they are usually written", () => {
    const text = `--- # first
kind: Domain   # trailing
metadata: {name: "web", labels: {a: 'b'}}

spec:
  memory: \${{ vars.memory }}
  disks:
  - name: root
    size: 20 GiB
  - {pool: lab,
     volume: a.iso}
  empty:
  userData: |
    #cloud-config

      indented: yes
  # comment
  list: [1, [], -2]
`;
    expect(agrees(text)).toBe(true);
  });

  test("agrees with the library on printed values", () => {
    let taken = 0;
    const options = seeded(1000);
    fc.assert(
      fc.property(printed, (text) => {
        if (agrees(text)) taken++;
      }),
      options,
    );
    expect(taken).toBeGreaterThan(options.numRuns / 2);
  });

  test("agrees with the library on damaged documents", () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.option(piece, { nil: "" })), {
      minLength: 1,
      maxLength: 3,
    });
    const damage = (text, [place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    };
    fc.assert(
      fc.property(printed, edits, (text, changes) => void documents(changes.reduce(damage, text)).map(agrees)),
      seeded(3000),
    );
  });

  test("agrees with the library on lines of any indentation", () => {
    const lead = fc.constantFrom(
      "a:",
      "b:",
      "c: ",
      "d: ",
      "- ",
      "-",
      "- e: ",
      "- - ",
      "f: |",
      "- |-",
      "g: [",
      "]",
      "",
      "",
      "# c",
    );
    const line = fc.tuple(fc.nat(4), lead, fc.option(piece, { nil: "", freq: 2 }));
    fc.assert(
      fc.property(fc.array(line, { maxLength: 5 }), (lines) => {
        documents(lines.map(([indent, start, rest]) => `${" ".repeat(indent)}${start}${rest}\n`).join("")).map(agrees);
      }),
      seeded(6000),
    );
  });
});

test("documents are split where the library splits them", () => {
  const part = fc.constantFrom(
    "a: 1\n",
    "---\n",
    "--- # c\n",
    "--- b\n",
    "...\n",
    "# c\n",
    "\n",
    "%YAML 1.2\n---\n",
    "---x: 1\n",
    "t: |\n  ---\n",
  );
  const contents = (text) => {
    const parsed = parseAllDocuments(text);
    return parsed.some(({ errors }) => errors.length > 0)
      ? undefined
      : parsed.map((each) => each.toJS()).filter((value) => value !== null);
  };
  fc.assert(
    fc.property(fc.array(part, { maxLength: 7 }), (parts) => {
      const expected = contents(parts.join(""));
      fc.pre(expected !== undefined);
      const found = documents(parts.join("")).map(contents);
      expect(found.flat()).toEqual(expected);
      expect(found.every((each) => each.length <= 1)).toBe(true);
    }),
    seeded(500),
  );
});

describe("printing", () => {
  const quoted = (value) => {
    if (typeof value === "string") return new Quoted(value);
    if (value === null || Array.isArray(value)) return value?.map(quoted) ?? null;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, quoted(item)]));
  };

  test("quoted text reads back the same, as YAML 1.1 and as JSON", () => {
    fc.assert(
      fc.property(tree, (value) => {
        expect(parse(printYaml(quoted(value)), { version: "1.1" })).toEqual(value);
        expect(JSON.parse(printJson(quoted(value)))).toEqual(value);
      }),
      seeded(400),
    );
  });

  test("plain text never adds structure", () => {
    fc.assert(
      fc.property(tree, (value) => {
        const nullsAsText = JSON.parse(JSON.stringify({ value }), (_key, item) => item ?? "null");
        expect(parse(printYaml({ value }), { schema: "failsafe" })).toEqual(nullsAsText);
      }),
      seeded(400),
    );
  });
});
