import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse, stringify } from "yaml";
import { quoteWord } from "../../src/util/quote.ts";
import { parseXml } from "../../src/xml/parse.ts";
import { valueAt } from "../../src/xml/tree.ts";
import { projectRoot } from "../support/files.ts";
import { changedFields, manifest, unmarked, workbench } from "../support/workbench.ts";

const corpus = join(projectRoot, "../shared/corpus");

/** For each folder: virsh's prefix, and one small edit with the line that it must add to the XML. */
const FOLDERS = {
  domains: { prefix: "", edit: { title: "edited" }, line: /\n *<title>.*<\/title>/ },
  networks: {
    prefix: "net-",
    edit: { portGroups: [{ name: "edited" }] },
    line: /\n *<portgroup name='edited'>\s*<\/portgroup>/,
  },
  pools: { prefix: "pool-", edit: { autostart: true }, line: undefined },
};

if (!existsSync(corpus)) process.stderr.write(`SKIPPED "the corpus": there is none at ${corpus}\n`);

describe.skipIf(!existsSync(corpus))("the corpus", () => {
  const { each, write, emptyHost } = workbench();

  for (const [folder, { prefix, edit, line }] of Object.entries(FOLDERS)) {
    const files = existsSync(corpus) ? readdirSync(join(corpus, folder)) : [];
    it.each(files)(`${folder}/%s`, async (file) => {
      const path = join(corpus, folder, file);
      const name = quoteWord(valueAt(parseXml(readFileSync(path, "utf8")), "name") ?? "");
      const dump = `${prefix}dumpxml ${name}${prefix ? "" : " --security-info"}`;
      const [, original, full, short] = await each(emptyHost, [
        `${prefix}define ${path}`,
        dump,
        "export --full",
        "export",
      ]);
      write("original.xml", original);
      write("full.yaml", `${full}\n`);
      write("short.yaml", `${short}\n`);

      const [, copy, afterCopy] = await each(emptyHost, ["apply full.yaml --yes", dump, "plan full.yaml --json"]);
      expect(unmarked(copy)).toBe(original);
      expect(JSON.parse(afterCopy).changes).toEqual([]);

      const exported = parse(`${short}\n`);
      const portGroups = edit.portGroups && [...(exported.spec.portGroups ?? []), ...edit.portGroups];
      write("edited.yaml", stringify({ ...exported, spec: { ...exported.spec, ...edit, portGroups } }));
      const [, baseline, adoption, , adopted, afterAdoption, , edited] = await each(emptyHost, [
        `${prefix}define original.xml`,
        dump,
        "plan short.yaml --adopt --json",
        "apply short.yaml --adopt --yes",
        dump,
        "plan short.yaml --json",
        "apply edited.yaml --yes",
        dump,
      ]);
      expect(changedFields(adoption)).toEqual([]);
      // libvirt may sort some devices anew at any second definition.
      expect(unmarked(adopted)).toBe(baseline);
      expect(JSON.parse(afterAdoption).changes).toEqual([]);
      if (line) expect(edited).toMatch(line);
      expect(unmarked(edited).replace(line ?? "", "")).toBe(baseline.replace(line ?? "", ""));

      // On an empty host the short form makes an object that is described in the same words.
      const [, afterShort, described] = await each(emptyHost, [
        "apply short.yaml --yes",
        "plan short.yaml --json",
        "export",
      ]);
      expect(JSON.parse(afterShort).changes).toEqual([]);
      expect({ ...parse(`${described}\n`).spec }).toEqual({ ...exported.spec, ignore: undefined });
    });
  }

  it("takes each pool's own XML as `xml`, and goes quiet", async () => {
    for (const file of readdirSync(join(corpus, "pools"))) {
      // Only the built-in hypervisor's host files have volumes inside pools.
      const xml = readFileSync(join(corpus, "pools", file), "utf8").replace(/<volume .*<\/volume>/s, "");
      write("pool.yaml", manifest("Pool", valueAt(parseXml(xml), "name"), { xml }));
      const [, next] = await each(emptyHost, ["apply pool.yaml --yes", "plan pool.yaml --json"]);
      expect(JSON.parse(next), file).toMatchObject({ changes: [], pending: [] });
    }
  });
});
