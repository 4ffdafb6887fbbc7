import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sameTree } from "../../src/xml/match.ts";
import { parseXml } from "../../src/xml/parse.ts";
import { printXml } from "../../src/xml/print.ts";
import { element, find } from "../../src/xml/tree.ts";

describe("parsing and printing", () => {
  it("keeps any text as text", () => {
    const name = fc.constantFrom("a", "disk", "x-y");
    const text = fc
      .string({ unit: fc.constantFrom(..."<>&'\"]\t\r\n aé😀") })
      .filter((value) => value === "" || value.trim() !== "");
    const attributes = fc.dictionary(name, text);
    const { tree } = fc.letrec((tie) => ({
      tree: fc
        .tuple(name, attributes, fc.oneof({ maxDepth: 3 }, text, fc.array(tie("tree"), { maxLength: 3 })))
        .map((parts) => element(...parts)),
    }));
    fc.assert(
      fc.property(tree, fc.boolean(), (root, oneLine) => sameTree(parseXml(printXml(root, { oneLine })), root)),
      { seed: 2, numRuns: 300 },
    );
  });

  it("keeps other programs' metadata to the letter", () => {
    const entry = `<app:note xmlns:app='urn:app' app:by='x'>one <b>two</b> <!-- three --></app:note>`;
    expect(printXml(parseXml(`<domain><metadata>${entry}</metadata></domain>`))).toContain(entry);
  });

  it("declares a namespace wherever its element is printed", () => {
    const root = parseXml(`<domain xmlns:q='urn:q' xmlns:r='urn:r'><q:line r:at='1'><q:arg/></q:line></domain>`);
    expect(printXml(find(root, "q:line"), { oneLine: true })).toBe(
      `<q:line r:at='1' xmlns:q='urn:q' xmlns:r='urn:r'><q:arg/></q:line>`,
    );
  });

  it.each([
    ["<!DOCTYPE a [<!ENTITY b 'c'>]><a/>", "DOCTYPE"],
    ["<a><b></a>", "close tag"],
    ["<a><q:b/></a>", 'prefix "q"'],
    ["<a>loose<b/></a>", "stray text"],
    ["<a>".repeat(65), "64 levels"],
    ["", "root element"],
  ])("refuses %j", (xml, message) => {
    expect(() => parseXml(xml)).toThrow(message);
  });
});
