import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findAll, valueAt } from "../../src/xml/tree.ts";
import { cliPath, eventually, tempDir, virtform } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { guestPort, waitForConsole } from "../support/guest.ts";
import { booting, brief, domain, Lab, network, object, pendingOf } from "../support/lab.ts";
import { succeed } from "../support/process.ts";
import { imageInfo, qcow2Image, serve, sum } from "./support.ts";

const server = await serve();

const seedsIn = (lab: Lab) => readdirSync(lab.poolDir).filter((name) => /-(cidata|ignition)-/.test(name));

describeWithDaemon("first boot and waiting", (daemon) => {
  /** On the private host, from where the guests' ports can be reached. */
  const applyInside = (lab: Lab, ...flags: string[]) =>
    daemon.exec(process.execPath, [cliPath, "-c", daemon.uri, "apply", lab.file, "--yes", ...flags]);

  it("takes a checksummed image to three booted guests at their reserved addresses", async () => {
    const lab = new Lab(daemon, "cluster");
    const image = qcow2Image();
    const source = { url: server.at("/cloud.img", image), sha256: sum(image) };
    const declare = async (password: string, more = {}) => {
      const nodes = [1, 2, 3].map(async (index) =>
        domain(`node-${index}`, {
          ...(await booting(daemon, `node-${index}`, { agent: index === 2 })),
          disks: [lab.disk("root", "1GiB", { from: "cloud.img" })],
          interfaces: [{ network: "cluster", ip: `10.77.1.1${index}` }],
          cloudInit: { userData: { password: index === 1 ? password : "other" } },
          wait: { for: index === 2 ? "agent" : "ip", timeout: "100s" },
          ...(index === 1 && more),
        }),
      );
      const base = object("Volume", "cloud.img", { pool: "cluster", source });
      return lab.declare(lab.pool, network("cluster", 1), base, ...(await Promise.all(nodes)));
    };
    const first = await (await declare("hunter2")).run("apply");
    expect(first.status, first.stderr).toBe(0);
    expect(first.stdout).toMatch(/Guest +State +Addresses\n-+\n( node-(\d) +running +10\.77\.1\.1\2\n){3}$/);
    expect(await waitForConsole(daemon, "node-1", "user-data ends")).toContain('#cloud-config\npassword: "hunter2"');
    for (const index of [1, 2, 3]) {
      await waitForConsole(daemon, `node-${index}`, `lease eth0 10.77.1.1${index}`);
      expect(imageInfo(join(lab.poolDir, `node-${index}-root.qcow2`))["backing-filename"]).toBe(
        join(lab.poolDir, "cloud.img"),
      );
    }
    // AppArmor's helper does not follow type='volume'.
    expect(findAll(await lab.xml("node-1"), "devices/disk").map(({ attrs }) => attrs.type)).toEqual(["file", "file"]);
    expect(first.stdout + first.stderr + (await daemon.virshOk("dumpxml", "node-1"))).not.toContain("hunter2");

    const lookUp = 'dns.setServers(["10.77.1.1"]); dns.resolve4("node-2", (_, found) => console.log(String(found)))';
    expect(await succeed(daemon.exec(process.execPath, ["-e", lookUp]))).toBe("10.77.1.12\n");

    server.requests.length = 0;
    const elsewhere = { env: { HOME: tempDir(), XDG_CACHE_HOME: tempDir(), TMPDIR: tempDir() } };
    const again = JSON.parse(
      await succeed(virtform(["-c", daemon.uri, "apply", lab.file, "--yes", "--json"], elsewhere)),
    );
    expect([again.changes, again.pending, server.requests]).toEqual([[], [], []]);
    expect(again.guests[2]).toEqual({ kind: "Domain", name: "node-3", state: "running", addresses: ["10.77.1.13"] });

    // New user data reaches the running guest as a new disc.
    const id = await daemon.virshOk("domid", "node-1");
    const changed = await (await declare("swordfish")).apply();
    expect(brief(changed)).toContain("update Domain node-1: spec.cloudInit (live)");
    expect(JSON.stringify(changed)).toContain("cloud-init will not run again");
    expect(JSON.stringify(changed)).not.toMatch(/hunter2|swordfish/);
    const disc = findAll(await lab.xml("node-1"), "devices/disk").find(({ attrs }) => attrs.device === "cdrom");
    expect(readFileSync(valueAt(disc, "source/@file") ?? "", "latin1")).toContain("swordfish");
    expect(seedsIn(lab)).toHaveLength(3);
    expect(await daemon.virshOk("domid", "node-1")).toBe(id);

    await lab.json("delete", "--delete-data", "--force");
    expect(readdirSync(lab.poolDir)).toEqual([]);
  });

  it("holds dependants back through time-outs, takes no old lease for proof, and deletes in reverse", async () => {
    const lab = new Lab(daemon, "order");
    const declare = (db: object) =>
      lab.declare(
        network("order", 2),
        domain("web", { state: "running", dependsOn: ["db"] }),
        domain("db", { state: "running", interfaces: [{ network: "order" }], ...db }),
      );
    const states = () => daemon.virshOk("-q", "domstate db; domstate web");
    const boots = await booting(daemon, "db");

    declare({ ...boots, wait: { for: guestPort + 1, timeout: "1s" } });
    expect((await applyInside(lab)).stdout).toMatch(/db was not ready within 1s.*left running\n/);
    await waitForConsole(daemon, "db", "lease eth0");
    const rerun = await applyInside(lab);
    expect(rerun.stdout).toMatch(/port 7778 did not open at 10\.77\.2\.\d+/);
    expect([rerun.status, await states()]).toEqual([1, "running\nshut off"]);

    declare({ ...boots, wait: { for: guestPort, timeout: "60s" } });
    await succeed(applyInside(lab));
    expect(await states()).toBe("running\nrunning");
    await lab.expectQuiet();

    // The same NIC in a guest that cannot ask for an address, while its lease and its neighbour entry live on.
    await daemon.virshOk("destroy db; destroy web");
    declare({ interfaces: [{ network: "order", link: "down" }], wait: { timeout: "1s" } });
    expect((await lab.run("apply")).stdout).toContain("db was not ready within 1s: it got no address");
    expect(await daemon.virshOk("domifaddr", "db")).toContain("10.77.2.");
    expect((await lab.run("apply", "--only", "Domain/web")).stdout).toContain("db was not ready");
    expect(await states()).toBe("running\nshut off");

    await daemon.virshOk("start", "web");
    const { script } = await lab.declare(network("order", 2)).plan("--prune", "--force", "--script");
    expect(script.match(/destroy \w+/g)).toEqual(["destroy web", "destroy db"]);
    await daemon.virshOk("destroy web; destroy db");
  });

  it("takes no link-local address for one, and waits through an agent that is not up yet", async () => {
    const lab = new Lab(daemon, "local");
    const guest = domain("static", {
      ...(await booting(daemon, "static", { agent: true })),
      interfaces: [{ network: "local" }],
      wait: { for: "ip", timeout: "100s" },
    });
    const running = lab.declare(object("Network", "local", { mode: "isolated" }), guest).run("apply");
    const addAddress = (address: string) =>
      eventually(
        async () => {
          const command = { path: "ip", arg: ["address", "add", address, "dev", "eth0"] };
          await daemon.virshOk(
            "qemu-agent-command",
            "static",
            JSON.stringify({ execute: "guest-exec", arguments: command }),
          );
          return (await daemon.virshOk("domifaddr", "static", "--source", "agent")).includes(address);
        },
        { timeout: 100_000 },
      );
    await addAddress("169.254.7.7/16");
    await addAddress("fe80::7/64");
    // A second run looks at least once, however slow the machine is.
    lab.declare(object("Network", "local", { mode: "isolated" }), {
      ...guest,
      spec: { ...guest.spec, wait: { timeout: "0" } },
    });
    expect((await lab.run("apply")).stdout).toContain("it got no address");
    await addAddress("10.77.9.7/24");
    expect((await running).stdout).toMatch(/static +running +10\.77\.9\.7\n$/);
    await daemon.virshOk("destroy", "static");
  });

  it("waits again after a kill", async () => {
    const lab = new Lab(daemon, "cut");
    const declare = (timeout: string) =>
      lab.declare(
        domain("first", { state: "running", wait: { for: "agent", timeout } }),
        domain("then", { state: "running", dependsOn: ["first"] }),
      );
    const running = declare("100s").run("apply");
    await eventually(async () => (await daemon.virshOk("dumpxml", "first")).includes("waiting"));
    running.child.kill("SIGKILL");
    await running;
    const { stdout } = await declare("1s").run("apply");
    expect(stdout).toContain("its agent did not answer");
    expect(stdout).toContain("skipped Domain then: it needs Domain first");

    await daemon.virshOk("start", "then");
    const { stderr } = await lab.run("delete", "--force");
    expect(stderr).toBe("deleted Domain then\ndeleted Domain first\n");
  });

  it("refuses a wait that cannot end, and a seed with nowhere to go", async () => {
    const errors = await new Lab(daemon, "hopeless")
      .declare(
        domain("deaf", { state: "running", wait: { for: "ip" } }),
        domain("off"),
        domain("after", { state: "running", dependsOn: ["off"] }),
        domain("diskless", { cloudInit: {} }),
        domain("odd", { cloudInit: { pool: "none", metaData: "[hunter2" } }),
      )
      .refused("plan");
    expect(errors).toContain("deaf: it waits for the network, and has no interface");
    expect(errors).toContain('after: it depends on "off", which will not be running');
    expect(errors).toContain('diskless: no disk is in a pool, so cloudInit needs "pool"');
    expect(errors).toContain("odd: cloudInit.metaData is not a valid YAML mapping");
    expect(errors).not.toContain("hunter2");
  });

  it("adds, mends, renews and drops the seeds of a running guest", async () => {
    const lab = new Lab(daemon, "seeds");
    const declare = (spec: object) =>
      lab.declare(lab.pool, domain("seeded", { state: "running", disks: [lab.disk("root")], ...spec }));
    const ignition = (version: string) => ({ config: { ignition: { version } } });
    await declare({ ignition: ignition("3.3.0") }).json("apply");
    const [config = ""] = seedsIn(lab);
    expect(readFileSync(daemon.pathOf("/var/log/libvirt/qemu/seeded.log"), "utf8")).toContain(
      `-fw_cfg name=opt/com.coreos/config,file=${join(lab.poolDir, config)}`,
    );

    const added = await declare({ ignition: ignition("3.4.0"), cloudInit: {} }).apply();
    expect(brief(added).at(-1)).toContain("spec.cloudInit (live)");
    expect(pendingOf(added)).toEqual(["seeded spec.ignition"]);
    expect(seedsIn(lab)).toContain(config);

    const disc = join(lab.poolDir, seedsIn(lab).find((name) => name.endsWith(".iso")) ?? "");
    const whole = readFileSync(disc);
    truncateSync(disc, 100);
    await lab.json("apply");
    expect(sum(readFileSync(disc))).toBe(sum(whole));

    declare({ ignition: ignition("3.4.0"), cloudInit: { metaData: { "instance-id": "second" } } });
    expect(JSON.stringify(await lab.json("apply", "--restart", "--force"))).toContain("cloud-init will run again");
    expect(seedsIn(lab)).toHaveLength(2);

    await declare({ state: "stopped" }).apply("--force");
    expect(await daemon.virshOk("dumpxml", "seeded")).not.toMatch(/cidata|ignition/);
    expect(seedsIn(lab)).toHaveLength(2);
    await lab.json("apply", "--delete-data");
    expect(seedsIn(lab)).toEqual([]);
  });
});
