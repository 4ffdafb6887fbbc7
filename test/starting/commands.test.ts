import { chmodSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tempDir, virtform, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { manifest, workbench } from "../support/workbench.ts";

describe("init", () => {
  it("writes a valid starter with the user's key, and the schema that it names", async () => {
    const cwd = tempDir({ "home/.ssh/id_rsa.pub": "ssh-rsa AAAA user" });
    const options = { cwd, env: { HOME: join(cwd, "home") } };
    await virtformOk(["init", "demo"], options);
    const text = readFileSync(join(cwd, "demo/virtform.yaml"), "utf8");
    expect(text).toContain("sshKeys: [~/.ssh/id_rsa.pub]");
    const schema = /^# yaml-language-server: \$schema=(.*)/.exec(text)[1];
    expect(readFileSync(join(cwd, "demo", schema), "utf8")).toBe(await virtformOk(["schema"]));
    expect(await virtformOk(["validate", "demo"], options)).toBe("6 objects are valid.\n");
  });

  it("never overwrites, and says when there is no key", async () => {
    const cwd = tempDir({ "virtform.yaml": "mine", ".virtform.schema.json": "mine too" });
    const options = { cwd, env: { HOME: cwd } };
    expect(await virtform(["init"], options)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("virtform.yaml exists"),
    });
    expect((await virtform(["init", "other.yml"], options)).stderr).toContain("no public key");
    expect(["virtform.yaml", ".virtform.schema.json"].map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual([
      "mine",
      "mine too",
    ]);
    await virtformOk(["validate", "other.yml"], options);
  });
});

describe("graph", () => {
  const { run, write } = workbench();
  const graph = async (...args: string[]) => (await run("test:///no/such/host", ["graph", "g.yaml", ...args])).stdout;
  const xml = "<domain><devices><interface type='network'><source network='default'/></interface></devices></domain>";
  const name = 'a"]; <b>&lt;`\\N';
  write(
    "g.yaml",
    manifest("Network", name) +
      manifest("Pool", "idle") +
      manifest("Domain", "end", { interfaces: [{ network: name }], xml }),
  );

  it("draws Mermaid in which names stay text", async () => {
    expect(await graph()).toBe(`flowchart LR
  n1(["Network a#34;#93;#59; #60;b#62;#38;lt#59;#96;#92;N"])
  n2[["Pool idle"]]
  n3["Domain end"]
  n4(["Network default"]):::undeclared
  n3 --> n1
  n3 --> n4
  classDef undeclared stroke-dasharray: 4 4
`);
  });

  it("draws DOT, of a selection and what that needs", async () => {
    expect(await graph("--format", "dot", "--only", "domain/end")).toBe(`digraph {
  rankdir=LR;
  n1 [label="Domain end", shape=box];
  n2 [label="Network a\\"]; <b>&amp;lt;\`\\\\N", shape=ellipse];
  n3 [label="Network default", shape=ellipse, style=dashed];
  n1 -> n2;
  n1 -> n3;
}
`);
    expect(JSON.parse(await graph("--json")).nodes[0]).toEqual({ id: "n1", kind: "Network", name, declared: true });
  });
});

describeWithDaemon(
  "doctor",
  (daemon) => {
    const { run, dir } = workbench();
    const doctor = async (uri: string, ...flags: string[]) => {
      const { stdout, status } = await run(uri, [...flags, "doctor", "--json"]);
      return { status, ...Object.fromEntries(JSON.parse(stdout).checks.map((check) => [check.name, check])) };
    };

    it("finds the folder that keeps QEMU from a pool", async () => {
      const closed = join(daemon.dir, "closed");
      mkdirSync(join(closed, "pool"), { recursive: true });
      for (const path of [join(daemon.dir, ".."), daemon.dir]) chmodSync(path, 0o755);
      chmodSync(closed, 0o700);
      await daemon.virshOk("pool-define-as", "p", "dir", "--target", join(closed, "pool"));
      const found = await doctor(daemon.uri);
      expect(found).toMatchObject({
        status: 0,
        daemon: { status: "ok" },
        permissions: { status: "ok" },
        firmware: { status: "ok" },
      });
      expect(found["pool p"]).toMatchObject({
        status: "warning",
        remedy: expect.stringContaining(`setfacl -m u:65534:x ${closed}\``),
      });
      const hasKvm = (await daemon.virshOk("capabilities")).includes("<domain type='kvm'/>");
      expect(found.kvm.status).toBe(hasKvm ? "ok" : "warning");
      chmodSync(closed, 0o711);
      expect((await doctor(daemon.uri))["pool p"].status).toBe("ok");
    });

    it("fails for a connection that cannot write", async () => {
      expect(await doctor(daemon.readOnlyUri, "-r")).toMatchObject({
        status: 1,
        permissions: { status: "error" },
        firmware: { status: "skipped" },
        tpm: { status: "skipped" },
      });
    });

    it("says how to start a daemon that is not there, and skips the rest", async () => {
      const { stdout, status } = await run(`qemu+unix:///system?socket=${dir}/none`, ["doctor"]);
      expect(status).toBe(1);
      expect(stdout).toMatch(
        /^ok +library.*\nerror +daemon.*\n +Is libvirt's daemon running\?.*\nskipped +permissions/,
      );
    });
  },
  { qemuConf: 'user = "+65534"\ngroup = "+65534"' },
);
