import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findAll, valueAt } from "../../src/xml/tree.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief, domain, Lab, object } from "../support/lab.ts";
import { run, succeed } from "../support/process.ts";

describeWithDaemon("volumes", (daemon) => {
  const volume = (lab, name, spec = {}) => object("Volume", name, { pool: lab.name, size: "16MiB", ...spec });
  const capacity = async (lab, name) =>
    Number(/Capacity: +(\d+)/.exec(await daemon.virshOk("vol-info", name, "--pool", lab.name, "--bytes"))[1]);
  const sources = async (lab, name) =>
    findAll(await lab.xml(name, "--inactive"), "devices/disk").map((disk) =>
      valueAt(disk, "source/@file").slice(lab.poolDir.length + 1),
    );

  it("grow in place, and never shrink or change their format, pool or backing file", async () => {
    const lab = new Lab(daemon, "grow");
    const elsewhere = object("Pool", "elsewhere", { path: join(daemon.dir, "elsewhere") });
    const declare = (own, standalone = {}) =>
      lab.declare(
        lab.pool,
        elsewhere,
        volume(lab, "base"),
        volume(lab, "other"),
        volume(lab, "data", standalone),
        domain("db", { disks: [lab.disk("root", "20MB", { from: "base", ...own })] }),
      );
    await declare({}).apply();
    const root = join(lab.poolDir, "db-root.qcow2");
    await succeed(run("qemu-io", ["-c", "write -P 9 0 4k", root]));
    await declare({ size: "19531.25 KiB" }, { size: "0.015625Gi" }).expectQuiet();

    const grown = await declare({ size: "64MiB" }, { size: "32MiB" }).apply();
    expect(grown.changes[0].fields).toEqual([
      { path: "spec.size", from: 2 ** 24, to: 2 ** 25, unit: "bytes", effect: "live" },
    ]);
    expect([await capacity(lab, "db-root.qcow2"), await capacity(lab, "data")]).toEqual([2 ** 26, 2 ** 25]);
    await succeed(run("qemu-io", ["-c", "read -P 9 0 4k", root]));

    const size = "64MiB";
    const errors = await declare({ size: "32MiB" }, { size: "32MiB", format: "raw" }).refused("apply", "--delete-data");
    expect(errors).toContain("shrinking grow/db-root.qcow2 from 64 MiB to 32 MiB");
    expect(errors).toContain("changing the format of grow/data from qcow2 to raw");
    for (const [own, cause] of [
      [{ format: "raw", from: undefined }, "changing the format"],
      [{ pool: "elsewhere", from: "grow/base" }, "changing the pool"],
      [{ from: "other" }, "changing the backing file"],
    ]) {
      expect(await declare({ size, ...own }, { size: "32MiB" }).refused("plan")).toContain(cause);
    }
    expect(await lab.declare(object("Pool", "grow", { path: `${lab.poolDir}-2` })).refused("plan")).toContain(
      "cannot change while it holds volumes",
    );
  });

  it("are deleted only with --delete-data, and never while a domain or an overlay uses them", async () => {
    const lab = new Lab(daemon, "used");
    await lab.declare(lab.pool, ...["base", "attached", "free", "hidden"].map((name) => volume(lab, name))).apply();
    await daemon.virshOk("vol-create-as used top 16M --format qcow2 --backing-vol base --backing-vol-format qcow2");
    await lab.byHand(
      "define",
      `<domain type='qemu'><name>theirs</name><memory>65536</memory><os><type>hvm</type></os><devices>
      <disk type='volume'><source pool='used' volume='attached'/><target dev='vda'/></disk></devices></domain>`,
    );
    const absent = (...names) => lab.declare(lab.pool, ...names.map((name) => volume(lab, name, { state: "absent" })));

    expect(await lab.declare(lab.pool, volume(lab, "new", { size: undefined })).refused("apply")).toContain(
      "needs size",
    );
    expect(await absent("free").refused("apply")).toContain("--delete-data");
    const errors = await absent("base", "attached", "free").refused("apply", "--delete-data");
    expect(errors).toContain("used by the overlay used/top");
    expect(errors).toContain("used by the domain theirs");
    expect(await lab.volumes()).toHaveLength(5);

    // The pool has not seen this overlay, so only the look just before deleting finds it.
    await succeed(
      run("qemu-img", [
        "create",
        "-f",
        "qcow2",
        "-F",
        "qcow2",
        "-b",
        join(lab.poolDir, "hidden"),
        join(lab.poolDir, "unlisted"),
      ]),
    );
    expect((await absent("hidden").run("apply", "--delete-data")).stdout).toContain(
      "still used by the overlay used/unlisted",
    );

    const applied = await absent("free", "base", "top").apply("--delete-data");
    expect(applied.changes.map(({ fields }) => fields[0].effect)).toEqual(Array(3).fill("destructive"));
    expect(await lab.volumes()).toEqual(["attached", "hidden", "unlisted"]);
  });

  it.each([
    ["running", ""],
    ["running", "--no-metadata"],
    ["stopped", ""],
    ["stopped", "--no-metadata"],
  ])("leave a %s guest on the overlay of an external snapshot %s", async (state, flag) => {
    const name = `snap-${state}${flag}`;
    const lab = new Lab(daemon, name);
    const declare = (size, more = {}) =>
      lab.declare(lab.pool, domain(name, { state, disks: [lab.disk("root", size)], ...more }));
    await declare("16MiB").apply();
    await daemon.virshOk(`snapshot-create-as ${name} first --disk-only ${flag}`);
    await lab.expectQuiet();
    await declare("16MiB", { title: "changed" }).apply();
    expect(await lab.refused("delete", "--delete-data", "--force")).toContain("overlay");

    await daemon.virshOk("pool-refresh", name);
    await declare("32MiB").apply();
    expect(await sources(lab, name)).toEqual([`${name}-root.first`]);
    expect([await capacity(lab, `${name}-root.first`), await capacity(lab, `${name}-root.qcow2`)]).toEqual([
      2 ** 25,
      2 ** 24,
    ]);

    await daemon.virsh(`destroy ${name}; undefine ${name} --snapshots-metadata`);
    expect(await lab.refused("apply")).toContain("used by the overlay");
  });

  it("leave a disk on its overlay when it is declared in xml, and never put an old chain back", async () => {
    const lab = new Lab(daemon, "chain");
    const file = (name) => `<source file='${join(lab.poolDir, name)}'/>`;
    const xml = `<domain><devices><disk type='file'><driver type='qcow2'/>${file("top")}<target dev='vda'/>
      <backingStore type='file'><format type='qcow2'/>${file("base")}</backingStore></disk></devices></domain>`;
    const declare = (title) => lab.declare(lab.pool, domain("chain", { state: "running", title, xml }));
    await lab.declare(lab.pool, volume(lab, "base"), volume(lab, "top", { from: "base" })).apply();
    await declare("one").apply();
    await daemon.virshOk("blockpull chain vda --wait");
    await lab.expectQuiet();
    await daemon.virshOk("snapshot-create-as chain first --disk-only");
    await declare("two").apply();
    await lab.expectQuiet();
    expect(await sources(lab, "chain")).toEqual(["top.first"]);
    await daemon.virshOk("destroy chain");
  });

  it("keep an overlay that no pool has seen through a change of bus, and guard its base once it is dropped", async () => {
    const lab = new Lab(daemon, "unseen");
    const declare = (...disks) => lab.declare(lab.pool, domain("unseen", { disks }));
    await declare(lab.disk("root")).apply();
    const diskspec = `vda,file=${join(lab.poolDir, "later.qcow2")}`;
    await daemon.virshOk(`snapshot-create-as unseen first --disk-only --no-metadata --diskspec ${diskspec}`);
    await declare(lab.disk("root", "16MiB", { bus: "scsi" })).apply();
    expect(await daemon.virshOk("-q", "domblklist unseen")).toMatch(/^sda .*later.qcow2$/);
    await declare().apply();
    expect(await declare(lab.disk("root")).refused("apply")).toContain("used by the overlay unseen/later.qcow2");
  });

  it("keep a dropped disk that a managed save still needs", async () => {
    const lab = new Lab(daemon, "saved");
    await lab.declare(lab.pool, domain("saved", { state: "running", disks: [lab.disk("a")] })).apply();
    await daemon.virshOk("managedsave saved");
    const { pending } = await lab.declare(lab.pool, domain("saved", { disks: [] })).apply("--delete-data");
    expect(pending[0].fields).toMatchObject([{ reason: "the guest has a managed save" }]);
    await daemon.virshOk("start saved; destroy saved");
  });

  it("never give a guest a format that it could have forged", async () => {
    const lab = new Lab(daemon, "forged");
    const disks = [lab.disk("own", "16MiB", { format: "raw" }), { pool: "forged", volume: "theirs.img" }];
    await lab.declare(lab.pool).apply();
    await daemon.virshOk("vol-create-as forged theirs.img 16M --format raw");
    await lab.declare(lab.pool, domain("forger", { disks })).apply();
    await succeed(
      run("qemu-img", [
        "create",
        "-f",
        "qcow2",
        "-u",
        "-F",
        "raw",
        "-b",
        "/etc/hostname",
        join(daemon.dir, "header"),
        "1G",
      ]),
    );
    for (const name of ["forger-own.raw", "theirs.img"])
      await succeed(run("dd", [`if=${daemon.dir}/header`, `of=${lab.poolDir}/${name}`, "conv=notrunc"]));
    await daemon.virshOk("pool-refresh forged");
    await lab.expectQuiet();

    await daemon.virshOk("undefine forger");
    expect(await lab.refused("apply")).toContain("Declare its format");
    await lab.declare(lab.pool, domain("forger", { disks: [disks[0], { ...disks[1], format: "raw" }] })).apply();
    expect(findAll(await lab.xml("forger"), "devices/disk/driver").map(({ attrs }) => attrs.type)).toEqual([
      "raw",
      "raw",
    ]);
  });

  it("are made in parallel while the pool is being refreshed, and again when removed by hand", async () => {
    const lab = new Lab(daemon, "many");
    await lab.declare(lab.pool).apply();
    let refreshing = true;
    const refreshes = (async () => {
      while (refreshing) await daemon.virsh(Array(10).fill("pool-refresh many").join(";"));
    })();
    await lab
      .declare(lab.pool, volume(lab, "v${{ index }}", { count: 20 }))
      .json("apply")
      .finally(() => (refreshing = false));
    await refreshes;
    expect(await lab.volumes()).toHaveLength(20);
    rmSync(join(lab.poolDir, "v7"));
    expect(brief(await lab.apply())).toEqual(["create Volume v7"]);
  });

  it("follow a pool's declared mode", async () => {
    const lab = new Lab(daemon, "mode");
    for (const mode of ["0750", "711"]) {
      await lab.declare(object("Pool", "mode", { path: `${lab.poolDir}/`, permissions: { mode } })).apply();
      expect(statSync(lab.poolDir).mode & 0o777).toBe(Number.parseInt(mode, 8));
    }
  });
});
