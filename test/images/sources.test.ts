import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { valueAt } from "../../src/xml/tree.ts";
import { eventually, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { projectRoot } from "../support/files.ts";
import { brief, domain, Lab, object } from "../support/lab.ts";
import { fileWith, imageInfo, MIB, qcow2Image, runScript, serve, sum } from "./support.ts";

const server = await serve();
const image = qcow2Image();

const volume = (lab: Lab, name: string, spec: object) => object("Volume", name, { pool: lab.name, ...spec });
const pathIn = (lab: Lab, name: string) => join(lab.poolDir, name);
const holds = (lab: Lab, name: string, content: Buffer) =>
  expect(sum(readFileSync(pathIn(lab, name)))).toBe(sum(content));
const filesOf = (lab: Lab) =>
  readdirSync(lab.poolDir)
    .map((name) => name.replace(/[a-f\d]{12}/g, "#"))
    .sort();

/** Serves the first 1.5 MiB of the image, and the rest only once `finish` is called. */
function stalling(path: string) {
  const waiting: (() => void)[] = [];
  const url = server.at(path, (_, response) => {
    response.writeHead(200, { "content-length": image.length }).write(image.subarray(0, 1.5 * MIB));
    waiting.push(() => response.end(image.subarray(1.5 * MIB)));
  });
  return { url, finish: () => waiting.forEach((end) => void end()), mend: () => server.at(path, image) };
}

const isFilling = (lab: Lab, name: string) => eventually(() => statSync(pathIn(lab, name)).size >= MIB);

describeWithDaemon("images", (daemon) => {
  it("uploads files and downloads, plain and packed, and gives overlays and disks the true format", async () => {
    const lab = new Lab(daemon, "kinds");
    const sparse = Buffer.concat([randomBytes(MIB), Buffer.alloc(30 * MIB), randomBytes(1000)], 40 * MIB);
    const xz = execFileSync("xz", ["-0"], { input: image, maxBuffer: 9 * MIB });
    const gzip = gzipSync(sparse);
    const url = server.at("/moved.img", (_, response) => response.writeHead(302, { location: "cloud.img" }).end());
    server.at("/cloud.img", image);
    const file = fileWith(sparse);
    execFileSync("fallocate", ["--dig-holes", file]);
    const objects = [
      lab.pool,
      volume(lab, "overlay", { from: "cloud.img" }),
      volume(lab, "cloud.img", { source: { url, sha256: sum(image).toUpperCase() } }),
      volume(lab, "xz.img", { size: "20MiB", source: { url: server.at("/a.xz", xz), sha512: sum(xz, "sha512") } }),
      volume(lab, "gzip.img", { source: { url: server.at("/a.gz", gzip) } }),
      volume(lab, "file.img", { source: { file, sha256: sum(sparse) } }),
      volume(lab, "grown.img", { size: "64MiB", source: { file } }),
      domain("kinds", {
        disks: [
          lab.disk("root", "1GiB", { from: "cloud.img" }),
          { pool: "kinds", volume: "xz.img" },
          { pool: "kinds", volume: "gzip.img" },
        ],
      }),
    ];
    await lab.declare(...objects).apply();

    holds(lab, "cloud.img", image);
    for (const name of ["gzip.img", "file.img"]) {
      holds(lab, name, sparse);
      expect(statSync(pathIn(lab, name)).blocks * 512).toBeLessThan(4 * MIB);
    }
    expect(imageInfo(pathIn(lab, "xz.img"))).toMatchObject({ format: "qcow2", "virtual-size": 20 * MIB });
    execFileSync("qemu-img", ["compare", "-q", pathIn(lab, "xz.img"), pathIn(lab, "cloud.img")]);
    expect(statSync(pathIn(lab, "grown.img")).size).toBe(64 * MIB);
    expect(imageInfo(pathIn(lab, "overlay"))).toMatchObject({
      "backing-filename-format": "qcow2",
      "virtual-size": 8 * MIB,
    });
    expect(imageInfo(pathIn(lab, "kinds-root.qcow2"))["backing-filename-format"]).toBe("qcow2");
    const formats = await daemon.virshOk("dumpxml", "kinds", "--xpath", "//disk/driver/@type");
    expect(formats.match(/qcow2|raw/g)).toEqual(["qcow2", "qcow2", "raw"]);

    // From a machine that has none of the files, on a connection that cannot write.
    rmSync(file);
    server.requests.length = 0;
    expect((await lab.plan("-c", daemon.readOnlyUri)).changes).toEqual([]);
    expect(server.requests).toEqual([]);

    // A guest forges a header in its raw disk. An overlay must not follow it.
    await daemon.virshOk("undefine", "kinds");
    execFileSync("qemu-img", ["create", "-q", "-f", "qcow2", pathIn(lab, "gzip.img"), "1M"]);
    await daemon.virshOk("pool-refresh", "kinds");
    lab.declare(
      lab.pool,
      volume(lab, "forged", { from: "gzip.img" }),
      volume(lab, "copy", { from: "gzip.img", clone: true }),
    );
    expect((await lab.run("apply")).stderr).toContain("gzip.img is raw but looks like qcow2");
    expect(imageInfo(pathIn(lab, "forged"))["backing-filename-format"]).toBe("raw");
    expect(filesOf(lab).filter((name) => name.startsWith("copy"))).toEqual([]);
  });

  it("streams a download through a fixed amount of memory", async () => {
    const lab = new Lab(daemon, "large");
    const blocks = new Array(1024).fill(Buffer.alloc(MIB));
    let peakKib = 0;
    const url = server.at("/large.raw", async (_, response) => {
      response.writeHead(200, { "content-length": blocks.length * MIB });
      await pipeline(blocks.slice(1), response, { end: false }).catch(() => {});
      peakKib = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${applying.child.pid}/status`, "utf8"))?.[1]);
      response.end(blocks[0]);
    });
    const applying = lab.declare(lab.pool, volume(lab, "large", { source: { url } })).run("apply");
    expect((await applying).status).toBe(0);
    expect(statSync(pathIn(lab, "large")).size).toBe(1024 * MIB);
    expect(peakKib).toBeGreaterThan(0);
    expect(peakKib * 1024).toBeLessThan(200e6);
  });

  it("leaves nothing of a wrong checksum or a short download, and fetches it again", async () => {
    const lab = new Lab(daemon, "broken");
    const short = server.at("/short.qcow2", (_, response) => {
      response
        .writeHead(200, { "content-length": image.length })
        .write(image.subarray(0, 1.5 * MIB), () => response.destroy());
    });
    const url = server.at("/whole.qcow2", image);
    const declare = (sha256: string) =>
      lab.declare(
        lab.pool,
        volume(lab, "short", { source: { url: short } }),
        volume(lab, "wrong", { source: { url, sha256 } }),
        domain("broken", { disks: [lab.disk("root", "1GiB", { from: "short" })] }),
      );
    const { status, stdout } = await declare("0".repeat(64)).run("apply");
    expect(status).toBe(1);
    expect(stdout).toMatch(/broken\/short.*broke off after \d+ of \d+ bytes/);
    expect(stdout).toContain(`wrong checksum: the sha256 of ${url} is ${sum(image)}`);
    expect(stdout).toContain("skipped Domain broken");
    expect(filesOf(lab)).toEqual([]);

    server.at("/short.qcow2", image);
    await declare(sum(image)).apply();
    holds(lab, "short", image);
  });

  it("cleans up after Ctrl-C, and does not trust what a killed run left", async () => {
    const lab = new Lab(daemon, "killed");
    const { url, mend } = stalling("/killed.qcow2");
    lab.declare(
      lab.pool,
      volume(lab, "base", { source: { url } }),
      domain("killed", { disks: [lab.disk("root", "1GiB", { from: "base" })] }),
    );
    for (const signal of ["SIGINT", "SIGKILL"] as const) {
      const running = lab.run("apply");
      await isFilling(lab, "base");
      running.child.kill(signal);
      await running;
      expect(filesOf(lab)).toEqual(signal === "SIGINT" ? [] : ["base", "base.virtform-partial-#"]);
    }
    expect(await lab.refused("plan", "--only", "Domain")).toContain("killed/base is incomplete");
    mend();
    await lab.apply();
    holds(lab, "base", image);
    expect(filesOf(lab)).toEqual(["base", "base.virtform-image-#-none-qcow2", "killed-root.qcow2"]);
  });

  it("ends with one whole image when two applies run at once, or one takes over from the other", async () => {
    const lab = new Lab(daemon, "race");
    await lab.declare(lab.pool).json("apply");
    lab.declare(lab.pool, volume(lab, "both", { source: { url: server.at("/both.img", image) } }));
    const both = await Promise.all([lab.run("apply"), lab.run("apply")]);
    expect(both.map(({ status }) => status)).toContain(0);
    holds(lab, "both", image);

    const { url, finish, mend } = stalling("/slow.img");
    const slow = lab.declare(lab.pool, volume(lab, "taken", { source: { url } })).run("apply");
    await isFilling(lab, "taken");
    mend();
    await lab.json("apply");
    finish();
    expect((await slow).stdout).toContain("another run took it over");
    holds(lab, "taken", image);
    expect(filesOf(lab)).toEqual([
      "both",
      "both.virtform-image-#-none-qcow2",
      "taken",
      "taken.virtform-image-#-none-qcow2",
    ]);
  });

  it("replaces an image only with --delete-data, never under its users, and deletes its marker with it", async () => {
    const lab = new Lab(daemon, "change");
    const file = fileWith(image);
    const base = volume(lab, "base", { source: { file } });
    const guest = (state: string) => domain("user", { state, disks: [lab.disk("root", "1GiB", { from: "base" })] });
    await lab.declare(lab.pool, base, guest("stopped")).json("apply");

    const newer = qcow2Image();
    writeFileSync(file, newer);
    expect(await lab.refused("apply", "--delete-data")).toContain(
      "while it is used by the overlay change/user-root.qcow2",
    );
    await lab.declare(guest("absent")).json("apply", "--delete-data");
    expect(await lab.declare(lab.pool, base).refused("apply")).toContain("Add --delete-data to replace it");
    holds(lab, "base", image);
    expect(brief(await lab.apply("--delete-data"))).toEqual(["update Volume base: spec.source (destructive)"]);
    holds(lab, "base", newer);

    await lab.json("delete", "--delete-data");
    expect(filesOf(lab)).toEqual([]);
  });

  it("keeps what a pool that was not running turns out to hold", async () => {
    const lab = new Lab(daemon, "hidden");
    const ours = volume(lab, "ours", { source: { url: server.at("/hidden.qcow2", image) } });
    const disc = volume(lab, "disc", { format: "iso", source: { url: server.at("/disc", Buffer.alloc(MIB)) } });
    await lab.declare(lab.pool).json("apply");
    await lab.declare(lab.pool, ours, disc).json("apply");
    await daemon.virshOk("pool-destroy hidden; pool-undefine hidden");
    const precious = qcow2Image();
    writeFileSync(pathIn(lab, "theirs.img"), precious);

    server.requests.length = 0;
    lab.declare(
      lab.pool,
      ours,
      disc,
      volume(lab, "theirs.img", { source: { file: fileWith(image) } }),
      volume(lab, "top", { from: "ours" }),
    );
    expect((await lab.run("apply")).stdout.match(/^failed .*/gm)).toEqual([
      expect.stringMatching(/hidden\/theirs.img.*already there, with other content/),
    ]);
    expect(server.requests).toEqual([]);
    expect(await lab.refused("apply")).toContain("it exists, and was not uploaded by virtform");
    await lab.json("apply", "--adopt");
    await lab.expectQuiet();
    holds(lab, "theirs.img", precious);

    // After a reboot of the host, from a machine that lacks the file.
    await daemon.virshOk("pool-destroy", "hidden");
    lab.declare(lab.pool, volume(lab, "theirs.img", { source: { file: join(lab.poolDir, "elsewhere") } }));
    expect(brief(await lab.json("apply"))).toEqual(["update Pool hidden: spec.state (live)"]);
  });

  it("copies an image at the declared size, and copies again what was left half done", async () => {
    const lab = new Lab(daemon, "clones");
    const from = { from: "base.img", clone: true };
    lab.declare(
      lab.pool,
      volume(lab, "base.img", { source: { file: fileWith(image) } }),
      volume(lab, "same", from),
      volume(lab, "raw", { ...from, format: "raw", size: "32MiB" }),
      domain("clones", { disks: [lab.disk("root", "1GiB", from)] }),
    );
    await lab.json("apply");
    writeFileSync(pathIn(lab, "raw"), "half");
    await daemon.virshOk("vol-create-as", "clones", "raw.virtform-partial-0", "1");
    expect(brief(await lab.apply())).toEqual(["create Volume raw"]);
    for (const [name, format, size] of [
      ["same", "qcow2", 8],
      ["raw", "raw", 32],
      ["clones-root.qcow2", "qcow2", 1024],
    ] as const) {
      const info = imageInfo(pathIn(lab, name));
      expect([info.format, info["virtual-size"], info["backing-filename"]]).toEqual([format, size * MIB, undefined]);
      execFileSync("qemu-img", ["compare", "-q", pathIn(lab, name), pathIn(lab, "base.img")]);
    }
    expect(filesOf(lab).filter((name) => name.includes("partial"))).toEqual([]);
  });

  it("refuses what cannot work before it writes anything", async () => {
    const lab = new Lab(daemon, "refused");
    const file = fileWith(image);
    const vmdk = `${file}.vmdk`;
    execFileSync("qemu-img", ["convert", "-O", "vmdk", file, vmdk]);
    const errors = await lab
      .declare(
        lab.pool,
        volume(lab, "fixed", { size: "9MiB", source: { file: vmdk } }),
        volume(lab, "exact", { size: "8MiB", source: { file: vmdk } }),
        volume(lab, "x".repeat(220), { source: { file } }),
        volume(lab, "base", { source: { file } }),
        volume(lab, "small", { from: "base", size: "1MiB" }),
        volume(lab, "tight", { size: "1MiB", source: { file } }),
        volume(lab, "mistaken", { format: "raw", source: { file } }),
        volume(lab, "lost", { source: { file: `${file}.gone` } }),
        volume(lab, "gone", {
          source: { url: `${server.base.replace("//", "//me:hunter2@")}/gone.img?token=hunter2` },
        }),
      )
      .refused("apply");
    expect(errors).toContain("small: it must be at least as large as base, which has 8 MiB");
    expect(errors).toContain("tight: it must be at least as large as its image, which has 8 MiB");
    expect(errors).toContain("is a qcow2 image, not raw");
    expect(errors.match(/\w+: a vmdk image cannot grow/g)).toEqual(["fixed: a vmdk image cannot grow"]);
    expect(errors).toContain("its name is 4 bytes too long");
    expect(errors).toContain(`cannot read ${file}.gone`);
    expect(errors).toContain(`cannot download ${server.base}/gone.img?…: the server answered 404`);
    expect((await daemon.virsh("pool-info", "refused")).status).toBe(1);
  });

  it("checks what the plan took from a URL's ending, and names the seeds that a failed apply left", async () => {
    const lab = new Lab(daemon, "endings");
    lab.declare(
      lab.pool,
      volume(lab, "page", { source: { url: server.at("/page.iso", Buffer.from("<html>Log in</html>")) } }),
      volume(lab, "other", { source: { url: server.at("/other.raw", image) } }),
      domain("unborn", { disks: [lab.disk("root", "1GiB", { from: "other" })], cloudInit: {} }),
    );
    const { stdout } = await lab.run("apply");
    expect(stdout).toContain("page.iso is a web page");
    expect(stdout).toContain("other.raw is a qcow2 image, not raw");
    expect(filesOf(lab)).toEqual(["unborn-cidata-#.iso"]);
    expect((await lab.run("delete", "--delete-data")).stderr).toContain("vol-delete unborn-cidata-");
  });

  it("refuses an overlay smaller than a packed image once that is unpacked", async () => {
    const lab = new Lab(daemon, "late");
    const source = { file: fileWith(gzipSync(Buffer.alloc(4 * MIB))) };
    lab.declare(lab.pool, volume(lab, "base", { source }), volume(lab, "small", { from: "base", size: "1MiB" }));
    expect((await lab.run("apply")).stdout).toContain("at least as large as base, which has 4 MiB");
    expect(filesOf(lab)).toEqual(["base", "base.virtform-image-#-none-raw"]);
  });

  it("applies the cluster example", async () => {
    const example = [join(projectRoot, "manifests/cluster"), "--set", `image=${server.at("/example.qcow2", image)}`];
    const run = (...words: string[]) => virtformOk(["-c", daemon.uri, ...words, ...example]);
    // The image boots nothing, so the guests are only planned.
    await run("apply", "--yes", "--only", "Pool", "--only", "Volume");
    const created = brief(JSON.parse(await run("plan", "--json"))).filter((change) => change.includes("Domain"));
    expect(created).toEqual([1, 2, 3].map((index) => `create Domain node-${index}`));
  });

  it("scripts sources, clones and seeds so that the next plan is empty", async () => {
    const lab = new Lab(daemon, "script");
    const packed = gzipSync(image);
    lab.declare(
      lab.pool,
      volume(lab, "it's base.img", {
        size: "16MiB",
        source: { url: server.at("/s.img.gz", packed), sha256: sum(packed) },
      }),
      volume(lab, "local.img", { source: { file: fileWith(image) } }),
      domain("scripted", {
        disks: [
          lab.disk("root", "1GiB", { from: "it's base.img" }),
          lab.disk("copy", "1GiB", { from: "local.img", clone: true }),
        ],
        cloudInit: { userData: { password: "hunter2" } },
        ignition: { config: { secret: "hunter2" } },
      }),
    );
    const { script, status, stderr } = await runScript(lab);
    expect(status, stderr).toBe(0);
    expect(script).not.toContain("hunter2");
    await lab.expectQuiet();
    holds(lab, "local.img", image);
    expect(imageInfo(pathIn(lab, "scripted-copy.qcow2"))["virtual-size"]).toBe(1024 * MIB);
    expect(readFileSync(valueAt(await lab.xml("scripted"), "sysinfo/entry/@file") ?? "", "utf8")).toContain("hunter2");
  });
});
