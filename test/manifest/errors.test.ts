import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatProblem, ManifestError } from "../../src/manifest/problems.ts";
import { doc, load, problems, refusal, seeded } from "./support.ts";

test("an error shows the place, the line and a hint", async () => {
  const { message } = await refusal(load({ "lab/web.yaml": doc("Domain", "web", "vcpus: 1\nmemroy: 2GiB") }));
  expect(message).toBe(`lab/web.yaml:7:3: unknown field "memroy" in Domain web. Did you mean "memory"?
  7 |   memroy: 2GiB
    |   ^^^^^^`);
});

test("errors of every sort come at once, in order", async () => {
  const disks = "disks:\n- {path: /a, target: vda}\n- {path: /b, buss: ide}\n- {path: /c, target: vda}";
  const found = await problems({
    "a.yaml": doc("Domain", "a", "title: 'open") + doc("Domain", "b", `vcpus: 0\n${disks}`),
    "b.yaml": doc("Domian", "c") + doc("Domain", "b"),
  });
  expect(found).toEqual([
    "a.yaml:6:10: invalid YAML: this quote is never closed.",
    "a.yaml:12:10: vcpus of Domain b must be a whole number from 1 to 65535.",
    'a.yaml:15:16: unknown field "buss" in disks[1] of Domain b. Did you mean "bus"?',
    'a.yaml:16:24: disks[2].target of Domain b: duplicate target "vda": disks[0] has it too.',
    'b.yaml:3:7: unknown kind "Domian". Did you mean "Domain"?',
    'b.yaml:10:18: duplicate Domain "b". See a.yaml:10:18.',
  ]);
});

test("a file that cannot be read does not make its variables and Profiles unknown", async () => {
  const files = {
    "a.yaml": doc("Stack", "s", "vars: {a: 1"),
    "b.yaml": doc("Domain", "d", "extends: p\ntitle: ${{ vars.a }}"),
  };
  expect(await problems(files, { set: { a: "2" } })).toEqual([expect.stringMatching(/^a.yaml:6:\d+: invalid YAML/)]);
});

test.each([
  ["boot:\n\tkernel: /a", "a tab is used as indentation"],
  ["vcpus:\u00a01\ntpm: true", "no-break or wide space"],
  ["// two\nvcpus: 2", "a comment starts with #"],
  ["vcpus: 2\n```", "code fence"],
  ["vcpus: 1\nvcpus: 2", 'duplicate key "vcpus"'],
  ["boot: {cmdline: a-${{ name }}}", "needs quotes"],
  ["title: a: b", 'quote a value that holds ": "'],
  ["title: !a b", "tags are not supported"],
  ["memory: 1,5G", "decimal comma"],
  ["shutdown: {timeout: 0,5m}", "decimal comma"],
  ["ram: 1G", 'Did you mean "memory"?'],
  ["labels: {a: b}", 'It belongs under "metadata"'],
  ["boot: {vcpus: 1}", "Check its indentation"],
  ["state: runing", 'Did you mean "running"?'],
  ["autostart: maybe", "must be true or false"],
  ["graphics: {port: 5900}", 'graphics of Domain a needs "type"'],
  ["wait: {for: ssh}", "one of ip, agent, or a whole number"],
  ["dependsOn: db", "must be a list"],
  ['title: "a\\e[0m"', "U+001B, which XML cannot hold"],
  ['title: "a\\nb"', "on one line"],
  ["boot: {kernel: vmlinuz}", "absolute path"],
  ["__proto__: {}", "cannot be a key"],
  ["constructor: 1", 'unknown field "constructor"'],
])("%j is refused with its cause", async (spec, message) => {
  expect(await problems(doc("Domain", "a", spec))).toEqual([expect.stringContaining(message)]);
});

describe("XML", () => {
  const xml = "<domain>\n  <a></b>\n</domain>\n";

  test("an error points inside the block, or into the file", async () => {
    const block = `xml: |\n${xml.replace(/^(?=.)/gm, "  ")}`;
    expect(await problems(doc("Domain", "a", block))).toEqual([
      expect.stringMatching(/^8:13: xml of Domain a: invalid XML/),
    ]);
    expect(await problems({ "a.yaml": doc("Domain", "a", "xmlFile: a.xml"), "a.xml": xml })).toEqual([
      expect.stringMatching(/^a.xml:2:9: xmlFile of Domain a: invalid XML/),
    ]);
  });

  test.each([
    ["Domain", "xml: <cputune/>", "must be <domain>"],
    ["Domain", "xml: <!DOCTYPE a><domain/>", "DOCTYPE"],
    ["Domain", "xml: <domain/>\nxmlFile: a.xml", "not both"],
    ["Volume", "pool: p\nxml: <volume><name>../b</name></volume>", "Leave the name to metadata.name"],
  ])("%s with %j is refused", async (kind, spec, message) => {
    expect(await problems(doc(kind, "a", spec))).toEqual([expect.stringContaining(message)]);
  });
});

test.each([
  "graphics: {type: vnx, password: hunter2}",
  "graphics:\n  type: vnc\n  pasword: hunter2",
  "graphics: {type: vnc, password:hunter2}",
  "graphics:\n  type: vnc\n  password: *hunter2",
  "graphics:\n  type: vnc\n  password: |hunter2",
  'graphics:\n  type: vnc\n  password:\n    "hunter2\\q"',
  "cloudInit:\n  userData:\n    runcmd:\n    - echo hunter2 ${{ nope }}",
  "cloudInit:\n  userData: |\n    #cloud-config\necho hunter2",
  "cloudinit:\n  usrData: hunter2\ncloudInit: {usrData: hunter2}",
  "xml: |\n  <domain>\n  <graphics passwd='hunter2'></domain>",
])("a secret is not shown: %j", async (spec) => {
  const error = await refusal(load(doc("Domain", "a", spec)));
  expect(error.message + JSON.stringify(error.problems)).not.toContain("hunter2");
});

test("a line after user data is shown", async () => {
  const error = await refusal(load(doc("Domain", "a", "cloudInit:\n  userData: '#!/bin/sh'\nvcpus: many")));
  expect(error.message).toContain("8 |   vcpus: many");
});

test("long lines are cut around the place, and control characters are not printed", () => {
  const text = `${"a".repeat(500)}\x1bBAD${"b".repeat(500)}`;
  const [, line, carets] = formatProblem({
    message: "m",
    location: { file: "f", line: 1, column: 502, length: 3, text },
  }).split("\n");
  expect(line.length).toBeLessThan(140);
  expect(line).not.toContain("\x1b");
  expect(carets.indexOf("^^^")).toBe(line.indexOf("BAD"));
});

test("any value in any field gives a stack or a ManifestError", async () => {
  const sample = () =>
    [
      ["Stack", { vars: { a: "1" }, hosts: { h: "test:///default" } }],
      ["Profile", { cpu: { topology: { sockets: 1 } }, ignore: ["memory"], xml: "<domain/>" }],
      [
        "Network",
        {
          addresses: [{ cidr: "10.0.0.1/24", dhcp: { hosts: [{ ip: "10.0.0.2", name: "a" }] } }],
          routes: [{ cidr: "10.1.0.0/24", gateway: "10.0.0.2" }],
          portGroups: [{ name: "a" }, { name: "b" }],
        },
      ],
      ["Volume", { pool: "p", from: "b", permissions: { mode: "0600" } }],
      ["Pool", { path: "/a", source: { hosts: [{ name: "a" }] } }],
      ["Secret", { usage: { type: "tls", id: "a" }, value: { env: "A" } }],
      [
        "NetworkFilter",
        { include: ["b"], rules: [{ action: "drop", direction: "in", protocol: "tcp", match: { a: 1 } }] },
      ],
      [
        "Domain",
        {
          extends: ["x"],
          count: 1,
          memory: "${{ vars.a }}G",
          dependsOn: ["b"],
          disks: [{ name: "r", pool: "p", size: "1G" }],
          hostdevs: [{ usb: "0001:0002" }],
          interfaces: [{ network: "x", ip: "10.0.0.9" }],
          cloudInit: { userData: { a: [1] }, sshKeys: ["ssh-rsa AAAA"] },
          ignition: { config: { a: 1 } },
        },
      ],
    ].map(([kind, spec]) => ({
      apiVersion: "virtform/v1",
      kind,
      metadata: { name: "x", labels: { a: "b" }, ...(kind === "Domain" && { host: ["h"] }) },
      spec,
    }));
  const slots = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(typeof value === "object" ? slots(value) : []),
    ]);
  expect((await load(JSON.stringify(sample()))).objects).toHaveLength(6);
  const odd = fc.constantFrom(
    null,
    undefined,
    "",
    "x",
    -1,
    true,
    [],
    [null],
    [[]],
    [{}],
    {},
    { x: {} },
    "${{ x }}",
    "::1",
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(), odd), { minLength: 1, maxLength: 4 }), async (edits) => {
      const documents = sample();
      const places = slots(documents);
      for (const [place, value] of edits) Reflect.set(...places[place % places.length], structuredClone(value));
      await load(JSON.stringify(documents)).catch((error) => {
        if (!(error instanceof ManifestError)) throw error;
      });
    }),
    seeded(200),
  );
});
