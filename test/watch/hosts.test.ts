import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { eventually, tempDir, virtform, virtformOk } from "../support/cli.ts";
import { describeWithRoot, startDaemon } from "../support/daemon.ts";
import { guestImage, serialXml, waitForConsole } from "../support/guest.ts";
import { succeed } from "../support/process.ts";
import { startSshd } from "./sshd.ts";
import { bare, becomes, clearDomains, manifest, save, startWatch, stateOf, stopped } from "./support.ts";

describeWithRoot("a stack on two hosts, one of them behind ssh", () => {
  let left;
  let right;
  let sshd;
  let dir;
  const nowhere = () => `qemu+unix:///system?socket=${dir}/no-socket`;
  const declare = (objects, hosts = {}) =>
    save(
      dir,
      "stack.yaml",
      manifest("Stack", "pair", { hosts: { left: left.uri, right: sshd.uri, ...hosts } }) + objects,
    );
  const apply = (...flags) => virtform(["apply", dir, "--yes", ...flags]);
  const applied = (...flags) => succeed(apply(...flags));
  const inSync = () => virtformOk(["plan", dir, "--detailed-exitcode"]);
  const states = (name) => Promise.all([stateOf(left, name), stateOf(right, name)]);
  // Each daemon has a folder of its own under this path.
  const images = "/var/lib/libvirt/images";
  const pool = manifest("Pool", "images", { path: images });
  const disks = [{ name: "root", pool: "images", size: "8MiB", format: "raw" }];

  beforeAll(async () => {
    dir = tempDir();
    [left, right] = await Promise.all([startDaemon(), startDaemon()]);
    await left.link(right);
    sshd = await startSshd(right);
  });
  afterAll(() => Promise.all([sshd?.stop(), left?.stop(), right?.stop()]));
  afterEach(async () => {
    for (const daemon of [left, right]) await clearDomains(daemon);
  });

  it("applies, lists and deletes on both, and starts a guest after one on the other host", async () => {
    declare(
      manifest("Network", "lan", { mode: "isolated" }) +
        bare("web", { dependsOn: ["db"] }, "left") +
        bare("db", {}, "right"),
    );
    const { stderr } = await apply();
    expect(stderr).toMatch(/created Domain db on right[\s\S]*created Domain web on left/);
    expect([await states("web"), await states("db")]).toEqual([
      ["running", "missing"],
      ["missing", "running"],
    ]);
    const { objects } = JSON.parse(await virtformOk(["status", dir, "--json"]));
    expect(objects.map(({ host, name, sync }) => `${host} ${name} ${sync}`)).toEqual([
      "left lan in sync",
      "left web in sync",
      "right lan in sync",
      "right db in sync",
    ]);
    await virtformOk(["delete", dir, "--yes", "--force"]);
    for (const daemon of [left, right])
      expect(await daemon.virshOk("list --all --name; net-list --all --name")).toBe("");
  });

  it("takes -c as the choice of one of its hosts", async () => {
    declare(stopped("a", {}, "left") + stopped("b", {}, "right"));
    expect(await apply("-c", "test:///default")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("left, right"),
    });
    await applied("-c", "right");
    expect([await stateOf(left, "a"), await stateOf(right, "b")]).toEqual(["missing", "shut off"]);
    await applied("-c", left.uri);
    await inSync();
  });

  it("reports a host that hangs at connect, and works on the other", async () => {
    declare(bare("a", {}, "left") + stopped("b", {}, "right"));
    await applied();
    await left.virshOk("destroy", "a");
    await right.freeze();
    const { status, stderr } = await apply("--connect-timeout", "2s");
    expect(stderr).toContain("host right: no answer within 2s");
    expect([status, await stateOf(left, "a")]).toEqual([1, "running"]);
  });

  it("gives up on a host that stops answering in the middle of an apply", async () => {
    declare(bare("deaf", {}, "left"));
    await applied();
    declare(stopped("deaf", {}, "left") + stopped("other", {}, "right"), { right: right.uri });
    const running = apply("--connect-timeout", "2s");
    await eventually(() => running.output.stderr.includes("created Domain other"));
    await left.freeze();
    expect(await running).toMatchObject({ status: 1, stdout: expect.stringContaining("has stopped answering") });
  });

  it("moves a booted guest with its disk, identity and address, and only with --migrate", async () => {
    const network = manifest("Network", "nat", { addresses: [{ cidr: "10.61.0.1/24", dhcp: true }] });
    const spec = {
      type: "qemu",
      memory: "192MiB",
      autostart: true,
      boot: await guestImage(),
      cloudInit: { userData: "#cloud-config\n" },
      disks,
      interfaces: [{ network: "nat", ip: "10.61.0.9" }],
      xml: `<domain><devices>${serialXml(left, "guest")}</devices></domain>`,
    };
    const on = (host) => declare([pool, network].join("") + manifest("Domain", "guest", spec, host));
    on("left");
    await applied("-c", "left");
    await waitForConsole(left, "guest", "lease eth0 10.61.0.9");
    const disk = (daemon) => daemon.pathOf(`${images}/guest-root.raw`);
    execFileSync("dd", [`of=${disk(left)}`, "conv=notrunc", "status=none"], { input: "precious" });
    const identity = async (daemon) => (await daemon.virshOk("dumpxml", "guest")).match(/<uuid>.*|<mac .*/g);
    const before = await identity(left);

    on("right");
    const refused = await apply("--prune", "--force");
    expect(refused.stderr).toContain("its host changed from left to right. Add --migrate");
    expect([refused.status, ...(await states("guest"))]).toEqual([1, "running", "missing"]);
    expect(await virtformOk(["plan", dir, "--migrate"])).toMatch(/metadata.host +left → right/);

    await applied("--migrate", "--prune", "--delete-data");
    expect(await states("guest")).toEqual(["missing", "running"]);
    expect(await right.virshOk("domstate", "guest", "--reason")).toBe("running (migrated)");
    expect(await right.virshOk("dominfo", "guest")).toMatch(/Persistent: +yes\nAutostart: +enable/);
    expect(await identity(right)).toEqual(before);
    for (const daemon of [left, right]) expect(execFileSync("head", ["-c8", disk(daemon)]).toString()).toBe("precious");
    expect(await left.virshOk("net-dumpxml", "nat")).not.toContain("10.61.0.9");
    await eventually(() => succeed(right.exec("nc", ["-z", "-w1", "10.61.0.9", "7777"])));
    expect(await inSync()).not.toContain("restart");

    on("left");
    const back = await apply("--migrate");
    expect(back.stdout).toContain("left over from an earlier move");
    expect(await states("guest")).toEqual(["missing", "running"]);
  });

  it("moves a stopped guest only once its data is there", async () => {
    const on = (host) => declare(pool + stopped("cold", { disks }, host));
    const disk = (daemon) => daemon.pathOf(`${images}/cold-root.raw`);
    on("left");
    await applied();
    const uuid = await left.virshOk("domuuid", "cold");
    on("right");
    expect((await apply("--migrate")).stderr).toContain("the data of images/cold-root.raw is only on left");
    await right.virshOk("vol-create-as images cold-root.raw 8M");
    execFileSync("touch", ["-d", "1 hour ago", disk(right)]);
    expect((await apply("--migrate")).stdout).toContain("has another size or time than on left");
    rmSync(disk(right));
    execFileSync("cp", ["-p", disk(left), disk(right)]);
    await applied("--migrate");
    expect([await states("cold"), await right.virshOk("domuuid", "cold")]).toEqual([["missing", "shut off"], uuid]);
    await inSync();
  });

  it("starts no second guest while the old host is away, and moves the real one when it is back", async () => {
    const base = manifest("Volume", "base.qcow2", { pool: "images", size: "8MiB" });
    const overlay = [{ name: "root", pool: "images", from: "base.qcow2" }];
    const on = (host, hosts?) => declare(pool + base + bare("one", { disks: overlay }, host), hosts);
    on("left");
    await applied();
    const uuid = await left.virshOk("domuuid", "one");
    on("right", { left: nowhere() });
    for (const flags of [["--migrate"], []]) {
      expect(await apply(...flags)).toMatchObject({ status: 1, stderr: expect.stringContaining("--assume-down left") });
      expect(await states("one")).toEqual(["running", "shut off"]);
    }
    expect(await right.virshOk("vol-list", "images")).not.toContain("one-root");

    on("right", { right: nowhere() });
    await apply("--prune", "--force", "--migrate");
    expect(await stateOf(left, "one")).toBe("running");

    on("right");
    await applied("--migrate");
    expect([await states("one"), await right.virshOk("domuuid", "one")]).toEqual([["missing", "running"], uuid]);
    await inSync();
  });

  it("starts a new guest beside a host that is vouched to be down", async () => {
    declare(bare("fresh", {}, "right"), { left: nowhere() });
    await apply("--assume-down", "left");
    expect(await stateOf(right, "fresh")).toBe("running");
    expect((await apply("--assume-down", "lfet")).stderr).toContain('Did you mean "left"');
  });

  it("finishes a move whose apply was killed", async () => {
    const on = (host) => declare(pool + bare("torn", { disks: [{ ...disks[0], size: "48MiB" }] }, host));
    on("left");
    await applied();
    execFileSync("dd", [
      "if=/dev/urandom",
      `of=${left.pathOf(`${images}/torn-root.raw`)}`,
      "bs=1M",
      "count=48",
      "conv=notrunc",
      "status=none",
    ]);
    await left.virshOk("migrate-setspeed", "torn", "1");
    on("right");
    const killed = apply("--migrate");
    await becomes(right, "torn", "paused");
    killed.child.kill("SIGKILL");
    await killed;
    await left.virsh("migrate-setspeed", "torn", "1000");
    await eventually(async () => {
      expect(await states("torn")).not.toEqual(["running", "running"]);
      await applied("--migrate");
    });
    expect(await states("torn")).toEqual(["missing", "running"]);
    execFileSync(
      "cmp",
      [left, right].map((daemon) => daemon.pathOf(`${images}/torn-root.raw`)),
    );
    await inSync();
  });

  it("tells of a migration at its destination, and aborts its own on SIGTERM", async () => {
    const slow = (host) => pool + bare("slow", { disks: [{ ...disks[0], size: "48MiB" }] }, host);
    declare(slow("left"));
    const watch = startWatch([dir, "--migrate"]);
    await watch.logs({ event: "action", name: "slow" });
    writeFileSync(left.pathOf(`${images}/slow-root.raw`), randomBytes(48 << 20));
    await left.virshOk("migrate-setspeed", "slow", "1");
    declare(slow("right"));
    await eventually(async () => (await left.virshOk("domjobinfo", "slow")).includes("Data total"));
    const back = tempDir({ "a.yaml": manifest("Stack", "pair", { hosts: { left: left.uri, right: right.uri } }) });
    save(back, "b.yaml", slow("left"));
    expect((await virtform(["plan", back])).stderr).toContain("it is on right, in the middle of a migration");
    watch.running.child.kill("SIGTERM");
    expect((await watch.running).status).toBe(0);
    expect(await left.virshOk("domjobinfo", "slow")).toMatch(/Job type: +None/);
    expect(await states("slow")).toEqual(["running", "missing"]);
  });

  it("does not start a guest again that was migrated away by hand", async () => {
    const own = tempDir({ "a.yaml": bare("gone") });
    const watch = startWatch(["-c", left.uri, own]);
    await watch.logs({ event: "action" });
    await left.virshOk("migrate", "gone", right.uri, "--live", "--persistent", "--undefinesource");
    expect((await watch.logs({ event: "held" })).message).toContain("was migrated to another host");
    save(own, "a.yaml", bare("gone", { title: "edited" }) + bare("later"));
    await watch.logs({ event: "action", name: "later" });
    expect(await states("gone")).toEqual(["missing", "running"]);
  });

  it("starts no second guest after a migration by hand, when its new host is silent or libvirt forgets", async () => {
    declare(bare("gone", {}, "left"));
    await applied();
    await left.virshOk("migrate", "gone", right.uri, "--live");
    declare(bare("gone", {}, "left"), { right: nowhere() });
    expect((await apply()).stderr).toContain("--assume-down right");
    expect(await states("gone")).toEqual(["shut off", "running"]);

    const own = tempDir({ "a.yaml": bare("gone") + bare("later") });
    const watch = startWatch(["-c", left.uri, own, "--stack", "pair"]);
    await watch.logs({ event: "held" });
    await watch.logs({ event: "action", name: "later" });
    await left.restart();
    await left.virshOk("destroy", "later");
    await watch.logs({ event: "action", name: "later" }, 2);
    expect(await states("gone")).toEqual(["shut off", "running"]);
  });

  it("reconnects when only the ssh that carries its calls hangs", async () => {
    const watch = startWatch(["-c", sshd.uri, tempDir({ "a.yaml": stopped("a") })], ["-k", "1", "-K", "0"]);
    await watch.logs({ event: "action" });
    const { pid } = watch.running.child;
    const newest = Number(execFileSync("pgrep", ["--newest", "--parent", String(pid)]));
    process.kill(newest, "SIGSTOP");
    try {
      await right.virshOk("undefine", "a");
      await watch.logs({ event: "action", cause: "connected" }, 2);
    } finally {
      process.kill(newest, "SIGKILL");
    }
  });

  it("watches both, and moves a guest only with --migrate", async () => {
    declare(bare("roamer", {}, "left"));
    const timid = startWatch([dir, "--prune", "--prune-after", "0", "--force"]);
    await timid.logs({ event: "action", name: "roamer", host: "left" });
    declare(bare("roamer", {}, "right"));
    expect((await timid.logs({ event: "refused", host: "right" })).message).toContain("Add --migrate");
    timid.running.child.kill("SIGTERM");
    await timid.running;
    expect(await states("roamer")).toEqual(["running", "missing"]);

    const watch = startWatch([dir, "--migrate", "--prune", "--prune-after", "0", "--force"]);
    await watch.logs({ event: "action", name: "roamer", host: "right" });
    expect(await right.virshOk("domstate", "roamer", "--reason")).toBe("running (migrated)");
    await left.freeze();
    await right.virshOk("destroy", "roamer");
    await becomes(right, "roamer", "running");
    await left.thaw();
    expect(await stateOf(left, "roamer")).toBe("missing");
  });
});
