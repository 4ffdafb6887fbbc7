import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { tempDir, writeFiles } from "./support/cli.ts";
import { describeWithDaemon } from "./support/daemon.ts";
import { projectRoot } from "./support/files.ts";
import { domain, Lab } from "./support/lab.ts";
import { run, succeed } from "./support/process.ts";

const npm = (cwd, ...args) => succeed(run("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], { cwd }));

describeWithDaemon("the installed package", (daemon) => {
  const clone = tempDir();

  // A copy, because packing builds, and other tests are running what is in dist/.
  beforeAll(async () => {
    const copy =
      'git -C "$1" ls-files -z --cached --others --exclude-standard | tar -C "$1" --null --ignore-failed-read -cT - | tar -x';
    const commit =
      "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test";
    await succeed(run("bash", ["-c", `${copy} && ${commit}`, "bash", projectRoot], { cwd: clone }));
  });

  async function expectWorking(name: string, command: string) {
    const lab = new Lab(daemon, name);
    lab.declare(lab.pool, domain(name, { disks: [lab.disk("root")] }));
    await succeed(run(command, ["-c", daemon.uri, "apply", lab.file, "--yes"]));
    expect(await daemon.virshOk("domblklist", name)).toContain(`${name}-root.qcow2`);
    return lab;
  }

  it("applies a manifest, from a git URL", async () => {
    const prefix = tempDir();
    await npm(prefix, "install", "--global", "--install-links", "--prefix", prefix, `git+file://${clone}`);
    await expectWorking("from-git", join(prefix, "bin/virtform"));
  }, 300_000);

  it("applies a manifest from a tarball, and gives a typed library, a man page and the notices", async () => {
    await succeed(run("ln", ["-s", join(projectRoot, "node_modules"), clone]));
    const packed = tempDir();
    await npm(clone, "pack", "--pack-destination", packed);
    const project = tempDir({ "package.json": '{"type":"module"}' });
    await npm(project, "install", join(packed, readdirSync(packed)[0]));
    const lab = await expectWorking("from-pack", join(project, "node_modules/.bin/virtform"));
    expect(readdirSync(join(project, "node_modules/virtform/man"))).toEqual(["virtform.1"]);
    const notices = readFileSync(join(project, "node_modules/virtform/dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    expect(notices).toMatch(/^yaml [\d.]+ \(ISC\).*\n\nCopyright /m);
    expect(notices).toContain("Contains xz-embedded");

    writeFiles(project, {
      "use.ts": `import { load, plan, type PlanReport } from "virtform";
        const report: PlanReport = await plan(await load([${JSON.stringify(lab.file)}]), { uri: ${JSON.stringify(daemon.uri)} });
        // @ts-expect-error
        report.nonsense;
        console.log(report.changes.length, report.unchanged);`,
    });
    const types = ["--types", "node", "--typeRoots", join(projectRoot, "node_modules/@types")];
    await succeed(
      run(
        join(projectRoot, "node_modules/.bin/tsc"),
        ["use.ts", "--strict", "--module", "nodenext", "--target", "es2023", ...types],
        { cwd: project },
      ),
    );
    expect(await succeed(run(process.execPath, ["use.js"], { cwd: project }))).toBe("0 2\n");
  }, 300_000);
});
