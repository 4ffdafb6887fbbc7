import { existsSync, readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { generatedFiles } from "../../scripts/schemas/files.ts";
import { transform, typedSchemas } from "../../scripts/schemas/sources.ts";
import { formats } from "../../src/manifest/formats.ts";
import { loadManifests } from "../../src/manifest/load.ts";
import { doc, folder } from "./support.ts";

const editor = new Ajv({ strictTypes: false }).compile(
  JSON.parse(readFileSync("schemas/generated/virtform.schema.json", "utf8")),
);

test("what is generated from the schemas is up to date", async () => {
  const stale = Object.entries(await generatedFiles()).filter(([path, text]) => readFileSync(path, "utf8") !== text);
  expect(stale.map(([path]) => path)).toEqual([]);
});

test.each(Object.entries(typedSchemas))(
  "%s describes every field, allows no other, and uses known formats",
  (_name, schema) => {
    transform(schema, (node) => {
      if (node.format) expect([...Object.keys(formats), "xml", "content"]).toContain(node.format);
      if (node.properties) expect(node.additionalProperties).toBe(false);
      for (const [name, field] of Object.entries(node.properties ?? {})) expect(field.description, name).toMatch(/\.$/);
      return node;
    });
  },
);

describe("the schema for editors", () => {
  test.each([
    doc(
      "Domain",
      "007",
      "vcpus: ${{ vars.n }}\nmemory: ${{ vars.m }}\nautostart: yes\nstate: Running\ngraphics: ${{ vars.g }}",
    ),
    doc("pool", "p", "permissions: {mode: 0750, owner: '107'}"),
    doc("Volume", "v", "extends: p\nsize: 1.5 GiB"),
    doc("Domain", "d", "extends: p\ngraphics: {port: 5900}"),
    doc("Profile", "p", "size: 1G"),
    doc("Network", "n"),
  ])("accepts %j", (text) => expect(editor(parse(text)), JSON.stringify(editor.errors)).toBe(true));

  test.each([
    doc("Domain", "d", "memroy: 1G"),
    doc("Domain", "d", "memory: 1024"),
    doc("Domain", "d", "vcpus: many"),
    doc("Domain", "d", "graphics: {port: 5900}"),
    doc("Volume", "v", "size: 1G"),
    doc("Profile", "p", "memroy: 1G"),
    doc("Domian", "d"),
  ])("flags %j", (text) => expect(editor(parse(text))).toBe(false));
});

describe("manifests shown in the documentation", () => {
  const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
    (path) => path.endsWith(".md") && existsSync(path),
  );
  const examples = pages.flatMap((page) => {
    const text = readFileSync(page, "utf8");
    return Array.from(text.matchAll(/^( *)```ya?ml\n(.*?)^\1```/gms), ({ 1: margin, 2: block, index }) => ({
      place: `${page}:${text.slice(0, index).split("\n").length}`,
      yaml: block.replace(new RegExp(`^${margin}`, "gm"), ""),
    })).filter(({ yaml }) => /^(- )?(apiVersion|kind):/m.test(yaml));
  });

  test("there are some", () => expect(examples.length).toBeGreaterThan(0));

  test.each(examples)("$place is valid", async ({ yaml }) => {
    // The reader has a key of their own, and is told which variables to set.
    const key = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5 reader\n";
    const home = folder({ ".ssh/id_ed25519.pub": key, ".ssh/id_rsa.pub": key });
    const env = Object.fromEntries(Array.from(yaml.matchAll(/\benv\.(\w+)/g), ([, name]) => [name, "value"]));
    const stack = await loadManifests(["-"], { stdin: yaml, env: { ...env, HOME: home } });
    expect(stack.warnings).toEqual([]);
    for (const document of parseAllDocuments(yaml, { merge: true })) {
      expect(editor(document.toJS()), JSON.stringify(editor.errors)).toBe(true);
    }
  });
});
