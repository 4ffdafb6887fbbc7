import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadManifests } from "../../src/manifest/load.ts";
import { doc, folder, load, problems, refusal, specOf } from "./support.ts";

const names = ({ objects }) => objects.map(({ name }) => name);
const KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5 me";

describe("folders", () => {
  test("are read recursively, in order, without hidden files", async () => {
    const stack = await load({
      "b.YML": doc("Domain", "b"),
      "a é/x y.yaml": doc("Domain", "a"),
      "c.json": JSON.stringify([{ apiVersion: "virtform/v1", kind: "Pool", metadata: { name: "c" } }]),
      ".hidden.yaml": "{",
      ".git/x.yaml": "{",
      "README.md": "{",
    });
    expect(names(stack)).toEqual(["a", "b", "c"]);
    expect(stack).toMatchObject({ name: "default", named: false, emptyFiles: [], warnings: [] });
  });

  test("a file that is reached twice is read once", async () => {
    const cwd = folder({ "a.yaml": doc("Domain", "a") });
    symlinkSync("a.yaml", join(cwd, "b.yaml"));
    expect(names(await loadManifests([".", "a.yaml", cwd], { cwd }))).toEqual(["a"]);
  });

  test("any other YAML file is an error", async () => {
    expect(
      await problems({ "a.yaml": doc("Domain", "a"), "notes.yaml": "a: 1", "k.yaml": "apiVersion: v1\nkind: Secret" }),
    ).toEqual([
      expect.stringMatching(/^k.yaml:1:13: unknown apiVersion "v1"/),
      expect.stringMatching(/^notes.yaml:1:1: this is not a manifest/),
    ]);
  });

  test("empty files and folders are reported, so that nothing is pruned", async () => {
    const cwd = folder({
      "a/full.yaml": `---\n${doc("Domain", "a")}---\n`,
      "a/empty.yaml": "# soon\n---\n",
      "b/README": "",
    });
    const stack = await loadManifests(["a", "b"], { cwd });
    expect(stack.emptyFiles).toEqual([join(cwd, "b"), join(cwd, "a/empty.yaml")]);
    expect(stack.warnings).toHaveLength(2);
    expect((await load("")).emptyFiles).toEqual(["-"]);
  });

  test.each([
    ["sub/up", "..", "cycle"],
    ["self.yaml", "self.yaml", "cycle"],
    ["gone.yaml", "nothing", "leads nowhere"],
  ])("the link %s to %s is refused", async (name, target, cause) => {
    const cwd = folder({ "sub/a.yaml": doc("Domain", "a") });
    symlinkSync(target, join(cwd, name));
    expect((await refusal(loadManifests(["."], { cwd }))).message).toMatch(new RegExp(`^${name}: .*${cause}`));
  });

  test("a missing path is an error, and so is none", async () => {
    expect((await refusal(loadManifests(["nope"], { cwd: folder({}) }))).message).toBe("nope: no such file or folder");
    expect((await refusal(loadManifests([]))).message).toMatch("No manifests");
  });
});

describe("files that a manifest refers to", () => {
  test("are read relative to the document that names them, and are not manifests", async () => {
    const cwd = folder({
      "common/base.yaml": doc("Profile", "base", "xmlFile: extra.xml\ncloudInit: {userDataFile: user.yaml}"),
      "common/extra.xml": Buffer.from("\ufeff<domain/>\r\n", "utf16le"),
      "common/user.yaml": "\ufeff#cloud-config\r\na: {{ jinja }} ${{ kept }}\r\n",
      "web/web.yaml":
        doc("Domain", "web", "extends: base\ncloudInit: {sshKeys: [~/id.pub]}\nignition: {file: ign.json}") +
        doc("Volume", "v", "pool: p\nsource: {file: ../img.qcow2}") +
        doc("Secret", "s", "value: {file: secret.yaml}"),
      "web/ign.json": '{"ignition": {}}',
      "web/secret.yaml": doc("Domain", "not-a-manifest"),
      "id.pub": `# mine\r\n${KEY}\r\n\r\n${KEY}2\r\n`,
    });
    const stack = await loadManifests(["."], { cwd, env: { HOME: cwd } });
    expect(stack.objects.map(({ spec }) => spec)).toEqual([
      {
        xml: "<domain/>\n",
        cloudInit: { userData: "#cloud-config\na: {{ jinja }} ${{ kept }}\n", sshKeys: [KEY, `${KEY}2`] },
        ignition: { config: '{"ignition": {}}' },
      },
      { pool: "p", source: { file: join(cwd, "img.qcow2") } },
      { value: { file: join(cwd, "web/secret.yaml") } },
    ]);
    expect(stack.files).toHaveLength(8);
    expect(stack.files).toContain(join(cwd, "common/extra.xml"));
  });

  test("stay so when they are overridden or unused", async () => {
    const stack = await load({
      "a.yaml":
        doc("Profile", "used", "cloudInit: {userDataFile: one.yaml}") +
        doc("Profile", "unused", "cloudInit: {userDataFile: two.yaml}") +
        doc("Domain", "a", "extends: used\ncloudInit: {userData: '#!/bin/sh'}") +
        doc("Domain", "b", "count: 0\ncloudInit: {userDataFile: three.yaml}"),
      "one.yaml": "a: 1",
      "two.yaml": "{",
      "three.yaml": "",
    });
    expect(stack.objects.map(({ spec }) => spec)).toEqual([{ cloudInit: { userData: "#!/bin/sh" } }]);
    expect(stack.emptyFiles).toEqual([]);
  });

  test("cannot make a manifest vanish by naming itself", async () => {
    expect(await problems({ "a.yaml": doc("Secret", "s", "value: {file: a.yaml}") })).toEqual([
      expect.stringContaining("refers to itself"),
    ]);
  });

  test("are listed on the error when they are missing", async () => {
    const error = await refusal(load({ "a.yaml": doc("Domain", "a", "xmlFile: gone.xml") }));
    expect(error.message).toMatch("a.yaml:6:12: xmlFile of Domain a: cannot read gone.xml: no such file or folder.");
    expect(error.files.some((path) => path.endsWith("/gone.xml"))).toBe(true);
  });

  test("a private key is refused", async () => {
    const files = {
      "a.yaml": doc("Domain", "a", "cloudInit: {sshKeys: [id]}"),
      id: "-----BEGIN OPENSSH PRIVATE KEY-----\nabc\n",
    };
    expect(await problems(files)).toEqual([expect.stringContaining("id is a private key")]);
  });
});

describe("ordinary files mean the same as clean ones", () => {
  test("scalars take the type of their field", async () => {
    const text = doc(
      "domain",
      "007, labels: {a: 1e3, b: yes}",
      'autostart: Yes\ntpm: "off"\nvcpus: "02"\nstate: Stopped\ntitle: 1.10\nmemory:',
    );
    expect((await load(text)).objects[0]).toEqual({
      kind: "Domain",
      name: "007",
      labels: { a: "1e3", b: "yes" },
      spec: { autostart: true, tpm: false, vcpus: 2, state: "stopped", title: "1.10" },
      locate: expect.any(Function),
    });
  });

  test("values get their canonical spelling", async () => {
    const spec =
      "machine: Q35\ncpu: Host-Model\ngraphics: VNC\nwait: {for: '22'}\ninterfaces: [{network: a, mac: 52-54-00-AB-00-01}]\nhostdevs: [{pci: 0A:00.0}]";
    expect(await specOf("Domain", spec)).toEqual({
      machine: "q35",
      cpu: "host-model",
      graphics: "vnc",
      wait: { for: 22 },
      interfaces: [{ network: "a", mac: "52:54:00:ab:00:01" }],
      hostdevs: [{ pci: "0000:0a:00.0" }],
    });
    expect(await specOf("Domain", "cpu: EPYC-Rome")).toEqual({ cpu: "EPYC-Rome" });
    for (const mode of ["0750", "750", "0o750", '"0750"']) {
      expect(await specOf("Pool", `permissions: {mode: ${mode}}`)).toEqual({ permissions: { mode: "0750" } });
    }
  });

  test("directives, end markers and folded text are YAML too", async () => {
    const stack = await load(
      `%YAML 1.1\n${doc("Domain", "a", "title: >-\n  one\n  two")}...\n${doc("Domain", "b")}... # end`,
    );
    expect(stack.objects.map(({ spec }) => spec)).toEqual([{ title: "one two" }, {}]);
  });

  test("mappings become text that means the same to the guest", async () => {
    const content = "{files: [{mode: 0644, on: yes, text: '0644', line: \"a: b\\n\"}], ok: true, none: []}";
    expect(
      await specOf("Domain", `cloudInit: {userData: ${content}, metaData: {a: 1}}\nignition: {config: ${content}}`),
    ).toEqual({
      cloudInit: {
        userData:
          '#cloud-config\nfiles:\n  - mode: 0644\n    "on": yes\n    text: "0644"\n    line: "a: b\\n"\nok: true\nnone: []\n',
        metaData: "a: 1\n",
      },
      ignition: { config: '{"files":[{"mode":420,"on":"yes","text":"0644","line":"a: b\\n"}],"ok":true,"none":[]}' },
    });
  });
});
