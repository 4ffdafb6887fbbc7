import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tempDir, virtform, virtformOk } from "../support/cli.ts";
import { projectRoot } from "../support/files.ts";
import { domain, network, object } from "../support/lab.ts";
import { openTerminal } from "../support/terminal.ts";

const lab = join(projectRoot, "manifests/lab");
const builtIn = (commands, files = {}) => virtform(["-c", "test:///default", commands], { cwd: tempDir(files) });
const guest = (name, spec = {}, labels?) => domain(name, { type: undefined, ...spec }, labels);
const json = (...objects) => JSON.stringify(objects);

describe("the manifest commands, on the built-in hypervisor", () => {
  it("apply the example, list it, and plan nothing more", async () => {
    const { status, stdout, stderr } = await builtIn(`apply ${lab} --yes; list --all; plan ${lab} --detailed-exitcode`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Done: 6 created\.\n[\s\S]*( \d +web-[12] +running\n){2}\nNo changes\. 4 unchanged\.\n$/);
    expect(stderr).toContain("created Domain web-1\n");
  });

  it("draw an update as a table of old and new values", async () => {
    const files = {
      "a.json": json(guest("web", { vcpus: 2, description: "old" }), guest("db")),
      "b.json": json(guest("web", { vcpus: 4, memory: "1.5GiB", title: "\u009b31m" }), guest("db")),
    };
    const { stdout, status } = await builtIn("apply a.json -y --json; plan b.json --detailed-exitcode", files);
    expect(status).toBe(2);
    expect(stdout.slice(stdout.indexOf("~ Domain"))).toBe(`~ Domain web
  + title        \\xc2\\x9b31m       live
    memory       64 MiB → 1.5 GiB  live
    vcpus        2 → 4             live
  - description  old               live

1 to update, 1 unchanged.
`);
  });

  it("draw a new object without old values", async () => {
    const { stdout } = await builtIn("plan a.json", { "a.json": json(network("lab", 1, { mode: "route" })) });
    expect(stdout).toMatch(/^ {4}mode +route$/m);
  });

  it("refuse to ask without a terminal, before reading anything", async () => {
    for (const command of ["apply", "delete"]) {
      expect(await builtIn(`${command} missing.yaml`)).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining("--yes"),
      });
    }
  });

  it("ask on a terminal", async () => {
    const terminal = await openTerminal(["virtform", "-c", "test:///default", "apply", lab]);
    await terminal.shows("6 to create.\nApply these changes? [y/N]");
    await terminal.press("y", "Enter");
    await terminal.shows(/Done: 6 created\.\n.*\[ended with 0\]/s);
  });

  it("take -f, -c, --set, --only, --selector and standard input", async () => {
    const names = async (...words) =>
      JSON.parse(
        await virtformOk(["--json", "plan", "-c", "test:///default", ...words], { stdin: json(guest("piped")) }),
      ).changes.map(({ name }) => name);
    expect(await names("-f", lab, "-f", "-", "--only", "networks", "--only", "domain/piped")).toEqual(["lab", "piped"]);
    const files = { "a.json": json(guest("a", {}, { role: "x" }), guest("b", {}, { role: "y" })) };
    expect(await names(tempDir(files), "--selector", "role=y")).toEqual(["b"]);
    expect(await virtformOk(["render", lab, "--set", "memory=768MiB"])).toContain("<currentMemory unit='KiB'>786432<");
    expect((await builtIn(`plan ${lab} --only Domain/web-3`)).stderr).toContain('Did you mean "Domain/web-1"?');
    expect((await builtIn(`plan ${lab} --selector role=db`)).stderr).toContain("selects no object");
  });

  it("report every error at the start of a line, or as JSON", async () => {
    const files = {
      "a.yaml": "apiVersion: virtform/v1\nkind: Domain\nmetadata: {name: web}\nspec:\n  memroy: 2GiB\n  vcpus: many\n",
    };
    const { status, stderr } = await builtIn("validate a.yaml", files);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.yaml:5:3: .*Did you mean "memory"\?\n.*\n.*\na\.yaml:6:10: /);
    expect(JSON.parse((await builtIn("validate a.yaml --json", files)).stderr).error.problems).toMatchObject([
      { location: { line: 5 } },
      { location: { line: 6 } },
    ]);
    expect(await virtformOk(["-c", "nowhere:///", "validate", lab])).toBe("4 objects are valid.\n");
  });

  it("print the schema that editors use", async () => {
    expect(JSON.parse(await virtformOk(["schema"]))).toEqual(
      JSON.parse(readFileSync(join(projectRoot, "schemas/generated/virtform.schema.json"), "utf8")),
    );
  });

  it("show state and drift in a table", async () => {
    const files = {
      "a.json": json(
        guest("a", { state: "running" }),
        guest("b", { state: "running" }),
        object("Network", "n", { mode: "isolated" }),
      ),
    };
    const { stdout } = await builtIn("apply a.json -y --only Domain; suspend b; status a.json", files);
    expect(stdout).toMatch(
      /Network +n +missing +drifted[^\n]*\n Domain +a +running +in sync[^\n]*\n Domain +b +paused +drifted/,
    );
  });
});

describe("the library", () => {
  it("loads, plans and applies, and notices a stale plan", async () => {
    const { load, plan, apply, disconnect } = await import("../../dist/library/index.mjs");
    const stack = await load([lab]);
    const options = { uri: "test:///default" };
    const [first, stale] = [await plan(stack, options), await plan(stack, options)];
    expect(JSON.parse(JSON.stringify(first))).toEqual(JSON.parse(await virtformOk(["plan", lab, "--json"])));
    expect((await apply(first)).results.map(({ status }) => status)).toEqual(Array(6).fill("done"));
    expect((await plan(stack, options)).changes).toEqual([]);
    await expect(apply(stale)).rejects.toThrow("the host changed");
    await disconnect();
  });
});
