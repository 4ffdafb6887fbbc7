import { join } from "node:path";
import { expect, test } from "vitest";
import { run, succeed } from "../support/process.ts";
import { doc, folder, load, problems } from "./support.ts";

const MiB = 2 ** 20;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const counted = (spec) => doc("Domain", '"w${{ index }}"', `count: 100000\n${spec}`);

test("what is past a limit is refused by name, under a 512 MB heap", async () => {
  const cases = {
    "size.yaml": [Buffer.alloc(64 * MiB + 1, "#"), "limit of 64 MiB"],
    "flow.yaml": ["[".repeat(MiB), "64 levels"],
    "block.yaml": ["? ".repeat(MiB), "64 levels"],
    "alias-depth.yaml": [`a0: &a0 []\n${times(70, (n) => `a${n + 1}: &a${n + 1} [*a${n}]\n`)}`, "64 levels"],
    "aliases.yaml": [
      `a0: &a0 x\n${times(30, (n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]\n`)}`,
      "3,000,000 values",
    ],
    "values.yaml": [`[${"{},".repeat(4 * MiB)}]`, "3,000,000 values"],
    "unusual.yaml": [`a: &a [${"1,".repeat(3 * MiB)}]`, "4 MiB"],
    "objects.yaml": [counted("") + doc("Pool", "p"), "100,000 objects"],
    "count.yaml": [doc("Domain", "a", "count: 1000000000"), "from 0 to 100000"],
    "copies.yaml": [counted(`cloudInit: {metaData: ${"a".repeat(MiB)}}`), "128 MiB of text"],
    "vars.yaml": [
      doc("Stack", "s", `vars:\n  v0: a\n${times(40, (n) => `  v${n + 1}: ${`\${{ vars.v${n} }}`.repeat(4)}\n`)}`),
      "128 MiB of text",
    ],
    "xml.yaml": [doc("Domain", "a", `xml: <domain>${"<a/>".repeat(MiB)}</domain>`), "250,000 XML tags"],
    "extends.yaml": [
      doc("Profile", "p0") + times(65, (n) => doc("Profile", `p${n + 1}`, `extends: p${n}`)),
      "64 levels",
    ],
  };
  const cwd = folder(Object.fromEntries(Object.entries(cases).map(([name, [content]]) => [name, content])));
  const script = `
    const { loadManifests } = await import(${JSON.stringify(join(import.meta.dirname, "../../src/manifest/load.ts"))});
    const [cwd, ...names] = process.argv.slice(1);
    for (const name of names) await loadManifests([name], { cwd }).catch((error) => console.log(error.message.split("\\n")[0]));`;
  const node = ["--max-old-space-size=512", "--import=tsx", "--input-type=module", "--eval", script];
  const output = await succeed(run(process.execPath, [...node, cwd, ...Object.keys(cases)]));
  expect(output.trim().split("\n")).toEqual(
    Object.entries(cases).map(([name, [, limit]]) => expect.stringMatching(new RegExp(`^${name}:.*${limit}`))),
  );
});

test.each([
  ["the fast reader", ""],
  ["the library", "&a "],
])("%s takes 64 levels and no more", async (_reader, anchor) => {
  const nested = (levels) =>
    doc("Domain", "a", `cloudInit:\n  userData:\n    a: ${anchor}${"[".repeat(levels - 4)}x${"]".repeat(levels - 4)}`);
  expect((await load(nested(64))).objects).toHaveLength(1);
  expect(await problems(nested(65))).toEqual([expect.stringContaining("64 levels")]);
});

test("a long cycle of dependencies is found and shown briefly", async () => {
  const chain =
    doc("Domain", '"w${{ index }}"', 'count: 20000\ndependsOn: ["w${{ index + 1 }}"]') +
    doc("Domain", "w20001", "dependsOn: [w1]");
  expect(await problems(chain)).toEqual([expect.stringMatching(/cycle: w1 → .* → w10 → … → w1\.$/)]);
});

test("a flood of errors stops, and says so", async () => {
  const found = await problems(doc("Domain", "a", `filesystems: [${"{},".repeat(2000)}]`));
  expect(found).toHaveLength(1001);
  expect(found.at(-1)).toBe("Stopped after 1,000 problems.");
});
