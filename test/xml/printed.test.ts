import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseXml } from "../../src/xml/parse.ts";
import { printXml } from "../../src/xml/print.ts";
import { readPrinted } from "../../src/xml/printed.ts";
import { descendants, element } from "../../src/xml/tree.ts";
import { projectRoot } from "../support/files.ts";

const corpus = join(projectRoot, "../shared/corpus");

const plain = ({ line, ...node }) => ({ ...node, attrs: { ...node.attrs }, children: node.children.map(plain) });

/** Whether the quick reader took the document. If so, saxes must agree, and no element may be in the tree twice. */
function agrees(source) {
  const quick = readPrinted(source);
  if (!quick) return false;
  expect(quick).toEqual(plain(parseXml(source, { positions: true })));
  const all = [...descendants(quick)];
  expect(new Set(all).size).toBe(all.length);
  return true;
}

const words = fc.constantFrom("", "a", "b c", " ", "\n", "\t", "\u00a0", "é", "<&>", `"'`, "]]>");
const { node: trees } = fc.letrec((tie) => ({
  node: fc
    .tuple(
      fc.constantFrom("devices", "metadata", "disk", "a.b-c"),
      fc.dictionary(fc.constantFrom("type", "id", "xmlns", "xmlns:q"), words, { maxKeys: 1 }),
      fc.oneof({ maxDepth: 3 }, words, fc.array(tie("node"), { maxLength: 3 })),
    )
    .map(([name, attrs, content]) => element(name, attrs, content)),
}));
const documents = fc.array(trees, { maxLength: 4 }).map((parts) => printXml(element("domain", {}, [parts, parts])));
const pieces = fc.constantFrom(
  ...["", " ", "\n", "\r", "\t", "\0", "\ud800", "😀", "\uffff", "\u2028", "x", "q:", "xml:", "<", ">", "/", "'", '"'],
  ...["&", "&amp;", "&#65;", "&nbsp;", "]]>", "<!--c-->", "<![CDATA[x]]>", "<?pi?>", "<disk/>", "</disk>", "<q:a/>"],
  ...[" id='1'", " q:id='1'", " xmlns:q='u'", " constructor='1'", " __proto__='1'"],
);

describe("the quick reader", () => {
  it("gives the tree that saxes gives, or none", () => {
    let taken = 0;
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), pieces), { maxLength: 2 });
    const property = fc.property(documents, edits, (printed, changes) => {
      const edited = changes.reduce((text, [place, cut, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + cut);
      }, printed);
      // The first leaves its subtrees behind for the second.
      agrees(printed);
      if (agrees(edited)) taken++;
    });
    fc.assert(property, { seed: 8, numRuns: 3000 });
    expect(taken).toBeGreaterThan(600);
  });

  it("shares a device between documents", () => {
    const [first, second] = ["a", "b"].map((name) =>
      readPrinted(printXml(element("domain", {}, [element("name", {}, name), element("devices", {}, element("rng"))]))),
    );
    expect(second.children[1].children[0]).toBe(first.children[1].children[0]);
    expect(second.children[0].text).toBe("b");
  });

  it("leaves deep nesting to saxes, which refuses it", () => {
    expect(agrees("<a>".repeat(64) + "</a>".repeat(64))).toBe(true);
    expect(() => parseXml("<a>".repeat(65) + "</a>".repeat(65))).toThrow("nested more than 64");
  });

  it.skipIf(!existsSync(corpus))("takes nearly all of libvirt's own samples, and agrees on them", () => {
    const files = readdirSync(corpus, { recursive: true }).filter((name) => name.endsWith(".xml"));
    const taken = files.filter((name) => agrees(readFileSync(join(corpus, name), "utf8")));
    expect(taken.length).toBeGreaterThan(files.length * 0.8);
  });
});
