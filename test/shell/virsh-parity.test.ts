import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { referenceFiles } from "../../scripts/reference/index.ts";
import { commandTable } from "../../src/commands/table.ts";
import { ArgumentReader } from "../../src/shell/arguments.ts";
import { positionalNames, visibleOptions } from "../../src/shell/syntax.ts";
import { tokenize } from "../../src/shell/tokenize.ts";
import { projectRoot } from "../support/files.ts";
import { run, succeed } from "../support/process.ts";
import { collectCases } from "../support/side-by-side.ts";

const virsh = (args: string[], stdin?: string) => run("virsh", ["-q", "-c", "test:///default", ...args], { stdin });
const projectFile = (path: string) => readFileSync(join(projectRoot, path), "utf8");

/** virsh's commands, each with the keyword of its group and its help. */
let theirs: { name: string; keyword: string; help: string }[];

beforeAll(async () => {
  const groups = (await succeed(virsh(["help"]))).split(/help keyword '/).slice(1);
  const listed = groups.flatMap((group) =>
    [...group.matchAll(/^ {4}(\S+)/gm)].map(([, name]) => ({ name, keyword: group.split("'")[0] })),
  );
  const helps = (await succeed(virsh([listed.map(({ name }) => `help ${name}`).join(";")]))).split("  NAME\n").slice(1);
  theirs = listed.map((command, index) => ({ ...command, help: helps[index] }));
  expect(theirs.length).toBeGreaterThanOrEqual(274);
});

async function inBoth() {
  const pairs = await Promise.all(theirs.map(async (each) => ({ ...each, ours: await commandTable.find(each.name) })));
  return pairs.filter(({ ours }) => ours);
}

describe("the table, against real virsh", () => {
  it("has every command, in the same group", () => {
    const ours = commandTable.groups.flatMap(({ keyword, files }) =>
      files.flatMap(({ names }) => names.map((name) => `${keyword}: ${name}`)),
    );
    expect(theirs.map(({ keyword, name }) => `${keyword}: ${name}`).filter((each) => !ours.includes(each))).toEqual([]);
  });

  it("has the same options, taking a value and required alike", async () => {
    for (const { name, help, ours } of await inBoth()) {
      const synopsis = /SYNOPSIS\n(.*)/.exec(help)[1];
      const listed = [
        ...(help.split("  OPTIONS\n")[1] ?? "").matchAll(/^ {4}(?:\[?--([\w-]+)\]?( <\w+>)?|\[?<([\w-]+)>)/gm),
      ];
      const expected = listed.map(([, dashed, value, bare]) => {
        const option = dashed ?? bare;
        const isRequired = new RegExp(` \\{?(<${option}>|--${option}( |$)|\\[--${option}\\] <\\w+>\\})`).test(synopsis);
        return `--${option}${value || bare ? " VALUE" : ""}${isRequired ? ", required" : ""}`;
      });
      const actual = visibleOptions(ours).map(
        ([option, { kind, required }]) =>
          `--${option}${kind === "flag" ? "" : " VALUE"}${required ? ", required" : ""}`,
      );
      expect.soft(actual.sort(), name).toEqual(expected.sort());
    }
  });

  it("knows the old spellings that virsh's help hides", async () => {
    const tuning = Object.keys((await commandTable.get("blkdeviotune")).options).filter((name) => name.includes("-"));
    const hidden = {
      "attach-disk": ["shareable"],
      blkdeviotune: tuning.map((name) => name.replaceAll("-", "_")),
      blockcopy: ["raw"],
      "domif-getlink": ["persistent"],
      "domif-setlink": ["persistent"],
      migrate: ["tunneled"],
      "nodedev-destroy": ["name"],
      setmaxmem: ["kilobytes"],
      setmem: ["kilobytes"],
      undefine: ["delete-snapshots"],
    };
    for (const [name, spellings] of Object.entries(hidden)) {
      const command = await commandTable.get(name);
      for (const old of spellings) expect.soft(new ArgumentReader(command, [`--${old}`]).problems).toEqual([]);
    }
    expect((await commandTable.get("nodedev-dettach")).name).toBe("nodedev-detach");
  });

  // virsh's help does not show this order, but its parser tells which option a bare word has filled.
  it("fills the same options with bare words", async () => {
    const probes = (await inBoth()).flatMap(({ name, ours }) => {
      // It ignores spare words, so there is nothing to see.
      if (name === "help") return [];
      const names = positionalNames(ours);
      const words = (count: number) => `${name}${" x".repeat(count)}`;
      const takesAll = ours.options[names.at(-1)]?.kind === "list";
      return [
        ...(takesAll ? names.slice(0, -1) : names).map((option, index) => ({
          line: `${words(index + 1)} --${option} x`,
          expected: `option --${option} already seen`,
        })),
        takesAll
          ? { line: `${words(names.length + 9)} --end`, expected: "option --end" }
          : { line: `${words(names.length)} extra`, expected: "unexpected data 'extra'" },
      ];
    });
    // An unknown command on the line keeps virsh from running any of it.
    const { stderr } = await virsh([], probes.map(({ line }) => `${line}; never-run\nnext-probe\n`).join(""));
    const answers = stderr.split("error: unknown command: 'next-probe'\n");
    for (const [index, { line, expected }] of probes.entries()) expect.soft(answers[index], line).toContain(expected);
  });
});

describe("the side-by-side cases", () => {
  const tried = new Set<string>();
  const succeeded = new Set<string>();
  beforeAll(async () => {
    for (const { run, fails } of await collectCases()) {
      const names = Array.isArray(run) ? [run[0]] : tokenize(run).commands.map((words) => words[0]?.text);
      for (const name of names) for (const set of fails ? [tried] : [tried, succeeded]) set.add(name);
    }
  });

  it("cover every command", () => {
    expect(theirs.map(({ name }) => name).filter((name) => !tried.has(name))).toEqual([]);
  });

  it("see every command succeed, unless the list of differences says why not", () => {
    const excused = projectFile("docs/virsh-differences.md").split("## Seen only to fail alike")[1];
    const unseen = theirs.map(({ name }) => name).filter((name) => !succeeded.has(name));
    expect(unseen.filter((name) => !excused.includes(`\`${name}\``))).toEqual([]);
  });
});

it("has a reference and a man page as new as the table (else: npm run generate)", async () => {
  for (const [path, content] of Object.entries(await referenceFiles())) {
    expect(projectFile(path) === content, path).toBe(true);
  }
  const { stdout, stderr } = await run("man", ["--warnings", "-l", join(projectRoot, "man/virtform.1")]);
  expect(stderr).toBe("");
  expect(stdout).toContain("domstate <domain> [--reason]");
});
