import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitted, widthOf } from "../../src/util/layout.ts";
import { tempDir } from "../support/cli.ts";
import { projectRoot } from "../support/files.ts";
import { domain } from "../support/lab.ts";
import { run, succeed } from "../support/process.ts";
import { openTerminal } from "../support/terminal.ts";

const lab = readFileSync(join(projectRoot, "manifests/lab/lab.yaml"), "utf8");

async function printedBy(script: string, files, options = {}) {
  const terminal = await openTerminal(["sh", "-c", script], { cwd: tempDir(files), ...options });
  await terminal.shows("[ended with");
  return (await terminal.printed()).replace(/ +$/gm, "");
}

it("wrapping keeps every word, and only a single word may run over", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab日é  \n", "\x1b[1m"), maxLength: 200, size: "max" });
  const wordsOf = (lines) => lines.split(/\s+/).filter(Boolean);
  fc.assert(
    fc.property(text, fc.integer({ min: 1, max: 40 }), (lines, columns) => {
      const shown = fitted(lines, columns);
      expect(wordsOf(shown)).toEqual(wordsOf(lines));
      expect(shown.split("\n").filter((line) => widthOf(line) > columns && line.includes(" "))).toEqual([]);
    }),
    { seed: 5, numRuns: 500 },
  );
});

describe("a terminal", () => {
  it("of 40 columns holds all of our own text", async () => {
    const files = {
      "lab.yaml": lab,
      "more.yaml": lab.replace("maxMemory: 2GiB", "maxMemory: 4GiB\n  title: far too long a title for just one line"),
      "bad.yaml": lab.replace("size: 10GiB", "size: 10"),
    };
    const commands =
      "apply lab.yaml -y; plan more.yaml; status lab.yaml; hold web-1; validate bad.yaml; doctor; start x";
    const printed = await printedBy(`virtform --help; virtform '${commands}'`, files, { columns: 40 });
    expect(printed.split("\n").filter((line) => line.length > 40 && line.trim().includes(" "))).toEqual([]);
    expect(printed).toContain("    maxMemory  2 GiB → 4 GiB\n      at next boot\n");
    expect(printed).toMatch(/^ Name +web-1\n State +running\n/m);
    expect(printed).toContain("  33 | …ab, size: 10 }\n     |            ^^\n");
  });

  it("of any width gets virsh's tables as virsh prints them", async () => {
    const [ours] = (await printedBy("virtform net-list", {}, { columns: 30 })).split("[ended with");
    expect(ours).toBe(await succeed(run("virsh", ["-c", "test:///default", "net-list"])));
  });

  it("is shown control characters, and does not get them", async () => {
    const files = { "a.json": JSON.stringify(domain("a", { type: "test", title: "x\u009b2Jy" })) };
    const printed = await printedBy("virtform 'render a.json; apply a.json -y; list --all --title'", files);
    for (const place of ["<title>", "title +", "shut off +"]) {
      expect(printed).toMatch(new RegExp(String.raw`${place}x\\xc2\\x9b2Jy`));
    }
  });
});
