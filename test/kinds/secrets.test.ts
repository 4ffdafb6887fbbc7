import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parse } from "yaml";
import { describeWithDaemon } from "../support/daemon.ts";
import { guestImage, serialXml, waitForConsole } from "../support/guest.ts";
import { run as runProgram, succeed } from "../support/process.ts";
import { manifest, workbench } from "../support/workbench.ts";

describeWithDaemon("secrets", (daemon) => {
  const { run, write, dir } = workbench();
  const VALUE = "correct horse";
  const virtform = (line: string, env = { KEY: VALUE }) => run(daemon.uri, line.split(" "), env);
  const declare = (stack: string, ...manifests: string[]) =>
    write("s.yaml", manifest("Stack", stack) + manifests.join(""));
  const apply = async (flags = "") => {
    const { status, stderr, stdout } = await virtform(`apply s.yaml --yes --json ${flags}`.trim());
    expect(status, stderr).toBe(0);
    expect(stdout + stderr).not.toContain(VALUE);
    expect(JSON.parse((await virtform("plan s.yaml --json")).stdout).changes).toEqual([]);
    return JSON.parse(stdout).changes;
  };
  const uuids = async () => (await daemon.virshOk("secret-list")).match(/[\da-f-]{36}(?<!-)/g) ?? [];
  const heldBy = (uuid: string) => daemon.virshOk("-q", "secret-get-value", uuid, "--plain");
  const stored = (uuid: string) =>
    Buffer.from(readFileSync(daemon.pathOf(`/etc/libvirt/secrets/${uuid}.base64`), "utf8"), "base64").toString();

  it("sets a value, notices a change on either side, and never shows it", async () => {
    write("key.txt", VALUE);
    declare("one", manifest("Secret", "key", { description: "a key", value: { file: "key.txt" } }));
    await apply();
    const [uuid] = await uuids();
    expect(await heldBy(uuid)).toBe(VALUE);

    await daemon.virshOk("secret-set-value", uuid, "--base64", "b3RoZXI=");
    for (const line of [
      "plan s.yaml",
      "plan s.yaml --script",
      "render s.yaml",
      "status s.yaml",
      "export secret --full",
    ]) {
      const { stdout, stderr, status } = await virtform(line);
      expect(status, stderr).toBe(0);
      expect(stdout + stderr).not.toMatch(/horse|Y29ycmVjdCBob3JzZQ|b3RoZXI/);
    }
    expect((await virtform("status s.yaml")).stdout).toMatch(/Secret +key +present +drifted/);
    expect((await run(daemon.readOnlyUri, ["-r", "plan", "s.yaml", "--detailed-exitcode"])).status).toBe(0);
    expect((await apply())[0].fields).toEqual([
      { path: "spec.value", from: "(hidden)", to: "(hidden)", effect: "live" },
    ]);
    expect(await heldBy(uuid)).toBe(VALUE);
  });

  it("is exported with its UUID, and the export prunes nothing", async () => {
    const [uuid] = await uuids();
    const { stdout, stderr } = await virtform("export --stack one");
    expect(stderr).toContain("its value is never exported");
    expect(parse(stdout.split("---")[1])).toMatchObject({
      metadata: { name: "a-key" },
      spec: { uuid, description: "a key" },
    });
    write("exported.yaml", stdout);
    expect((await virtform("plan exported.yaml --prune --delete-data --detailed-exitcode")).status).toBe(0);
  });

  it("is deleted only with --delete-data, and pruned only by its own stack", async () => {
    expect((await virtform("delete s.yaml --yes")).stderr).toContain("it is kept. Add --delete-data");
    declare("one", manifest("Secret", "key", { state: "absent" }));
    expect((await virtform("apply s.yaml --yes")).stderr).toContain("deleting it loses its value");
    declare("two", manifest("NetworkFilter", "other", { state: "absent" }));
    expect(await apply("--prune --delete-data")).toEqual([]);
    declare("one", manifest("NetworkFilter", "other", { state: "absent" }));
    expect(await apply("--prune")).toEqual([]);
    expect(await apply("--prune --delete-data")).toMatchObject([{ kind: "Secret", action: "delete" }]);
    expect(await uuids()).toEqual([]);
  });

  it("needs its value only to be created", async () => {
    declare("one", manifest("Secret", "key", { value: { env: "NOT_SET" } }));
    expect((await virtform("plan s.yaml")).stderr).toContain("the environment variable NOT_SET is not set");
    await run(daemon.uri, ["apply", "s.yaml", "--yes"], { NOT_SET: "now" });
    expect(await virtform("plan s.yaml --detailed-exitcode")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("its value is not compared"),
    });
    await virtform("delete s.yaml --yes --delete-data");
  });

  it("finishes a private secret from its script, stopped before the value", async () => {
    const usage = { type: "ceph", id: "client.a" };
    declare("one", manifest("Secret", "key", { private: true, usage, value: { env: "KEY" } }));
    const { stdout: script } = await virtform("plan s.yaml --script");
    expect(script).not.toContain(VALUE);
    const env = { LIBVIRT_DEFAULT_URI: daemon.uri };
    expect((await runProgram("sh", ["-c", script], { env: { ...env, KEY: "" } })).status).not.toBe(0);
    const [uuid] = await uuids();
    const { stdout: rest } = await virtform("plan s.yaml --script");
    await succeed(runProgram("sh", ["-c", rest], { env: { ...env, KEY: VALUE } }));
    expect(stored(uuid)).toBe(VALUE);
    expect(await daemon.virshOk("secret-dumpxml", uuid)).toContain("ephemeral='no' private='yes'");
    expect(await apply()).toEqual([]);

    declare("one", manifest("Secret", "key", { private: false, usage: { ...usage, id: "client.b" } }));
    const { stderr } = await virtform("plan s.yaml");
    expect(stderr).toContain("cannot change the usage");
    expect(stderr).toContain("never reveals a private secret");
  });

  it("takes another's secret by its usage, and changes it only with --adopt", async () => {
    const usage = { type: "ceph", id: "client.a" };
    const [uuid] = await uuids();
    const pool = { type: "iscsi", state: "stopped", path: "/dev/disk/by-path" };
    const source = (secret: string) => ({
      hosts: [{ name: "san.test" }],
      devices: ["iqn.a"],
      auth: { type: "chap", username: "u", secret },
    });
    declare(
      "two",
      manifest("Secret", "theirs", { usage }),
      manifest("Pool", "san", { ...pool, source: source("theirs") }),
    );
    expect(await apply()).toMatchObject([{ kind: "Pool" }]);
    expect(await daemon.virshOk("pool-dumpxml", "san")).toContain(`<secret uuid='${uuid}'/>`);

    declare("two", manifest("Secret", "theirs", { usage, description: "rotated", value: { env: "NEW" } }));
    expect((await run(daemon.uri, ["apply", "s.yaml", "--yes"], { NEW: "next" })).stderr).toContain("Add --adopt");
    await run(daemon.uri, ["apply", "s.yaml", "--yes", "--adopt"], { NEW: "next" });
    expect(stored(uuid)).toBe("next");
    expect((await virtform("delete s.yaml --yes --delete-data --adopt")).stderr).toContain("it is used by Pool san");

    declare("two", manifest("Pool", "san", { ...pool, source: source("lost") }));
    expect(await virtform("plan s.yaml")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('there is no secret "lost"'),
    });
    declare("two", manifest("Pool", "san", { ...pool, state: "running", source: source("lost") }));
    expect((await virtform("plan s.yaml")).status).toBe(1);
  });

  // Each unlocking of the disk takes two seconds of CPU time, by design.
  it("encrypts a guest's disk, which grows while the guest runs and while it is off", {
    timeout: 300_000,
  }, async () => {
    const boot = await guestImage();
    const xml = `<domain><devices>${serialXml(daemon, "vault")}</devices></domain>`;
    const stack = (size: string, state: string, secret = "key") =>
      declare(
        "luks",
        manifest("Secret", "key", { value: { env: "KEY" } }),
        manifest("Pool", "vault", { path: join(daemon.dir, "vault") }),
        manifest("Domain", "vault", {
          state,
          memory: "256MiB",
          boot,
          xml,
          disks: [{ name: "data", pool: "vault", size, secret }],
        }),
      );
    stack("8MiB", "running", "kye");
    expect((await virtform("plan s.yaml")).stderr).toContain('there is no secret "kye"');
    stack("8MiB", "running");
    await apply();
    await waitForConsole(daemon, "vault", "guest ready");
    await daemon.virshOk("pool-refresh", "vault");
    stack("16MiB", "running");
    await apply();
    expect(await daemon.virshOk("domblkinfo", "vault", "vda")).toMatch(/Capacity: +16777216/);
    await daemon.virshOk(
      "qemu-monitor-command",
      "vault",
      "--hmp",
      'qemu-io -d /machine/peripheral/virtio-disk0/virtio-backend "write -P 0x5a 15M 4k"',
    );
    expect((await virtform("plan s.yaml", { KEY: "other" })).stderr).toContain(
      "does not change the passphrase of Domain vault",
    );

    await daemon.virshOk("destroy", "vault");
    const before = await uuids();
    stack("24MiB", "stopped");
    await apply();
    expect(await uuids()).toEqual(before);
    const file = join(daemon.dir, "vault/vault-data.qcow2");
    expect(readFileSync(file).includes(Buffer.alloc(64, 0x5a))).toBe(false);
    const image = [
      "--object",
      `secret,id=key,file=${join(dir, "key.txt")}`,
      "--image-opts",
      `driver=qcow2,file.filename=${file},encrypt.key-secret=key`,
    ];
    expect(await succeed(runProgram("qemu-io", ["-c", "read -P 0x5a 15M 4k", "-c", "length", ...image]))).toMatch(
      /^read 4096.*\n24 MiB/s,
    );

    write("exported.yaml", (await virtform("export --stack luks")).stdout);
    expect((await virtform("plan exported.yaml --prune --delete-data")).stdout).toBe("No changes. 3 unchanged.\n");
    expect((await virtform("delete s.yaml --yes --delete-data")).status).toBe(0);
    expect(await uuids()).toHaveLength(before.length - 1);
  });
});
