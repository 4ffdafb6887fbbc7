import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openConnection } from "../../src/libvirt/index.ts";
import { loadManifests } from "../../src/manifest/load.ts";
import { applyStack, changesOf, planStack } from "../../src/reconcile/stack.ts";
import { findAll } from "../../src/xml/tree.ts";
import { eventually } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief, domain, Lab, network } from "../support/lab.ts";
import { succeed } from "../support/process.ts";

describeWithDaemon("rerunning is the recovery", (daemon) => {
  const everything = () => daemon.virshOk("-q", "list --all; net-list --all; pool-list --all");
  const stackOf = (lab, { guests = 1, disks = ["root"], mode = "nat", last = 9, ...more } = {}) => [
    network("lan", 5, { mode, autostart: true }),
    lab.pool,
    domain("vm-${{ index }}", {
      count: guests,
      state: "running",
      machine: "pc",
      autostart: true,
      disks: disks.map((name) => lab.disk(name)),
      interfaces: [{ network: "lan", ip: `10.77.5.\${{ index + ${last} }}` }],
      ...more,
    }),
  ];
  const clear = async (lab) => {
    await lab.json("delete", "--force", "--delete-data");
    expect(await everything()).toBe("");
  };

  /** Makes one step of a fresh plan at a time, as if each run were killed after its first. */
  async function stepByStep(lab, options) {
    const stack = await loadManifests([lab.file]);
    const connection = await openConnection(daemon.uri, { offload: true });
    const made = [];
    try {
      for (;;) {
        const plan = await planStack(stack, options, async () => connection);
        if (changesOf(plan.targets[0]).length === 0) return made;
        const stop = new AbortController();
        const stepEnded = (_, { operation }) => {
          made.push(operation.type);
          // Building a pool leaves no trace in libvirt, so it would be the first step for ever.
          if (operation.type !== "buildPool") stop.abort();
        };
        const results = await applyStack(plan, { signal: stop.signal, listen: () => ({ stepEnded }) });
        expect([...results.values()].filter(({ status }) => status === "failed").map(({ reason }) => reason)).toEqual(
          [],
        );
        expect(made.length).toBeLessThan(60);
      }
    } finally {
      connection.release();
    }
  }

  it("finishes after a stop between any two steps of a creation, an update and a deletion", async () => {
    const lab = new Lab(daemon, "steps");
    lab.declare(...stackOf(lab));
    expect(await stepByStep(lab, {})).toEqual(
      expect.arrayContaining(["define", "createVolume", "netUpdate", "autostart", "start"]),
    );
    await lab.expectQuiet();

    lab.declare(...stackOf(lab, { disks: ["other"], mode: "route", last: 19, maxVcpus: 2 }));
    await stepByStep(lab, { restart: true, force: true, deleteData: true });
    await lab.expectQuiet([], "--delete-data");
    expect(await lab.volumes()).toEqual(["vm-1-other.qcow2"]);
    expect((await daemon.virshOk("net-dumpxml lan; net-dumpxml lan --inactive")).match(/ip='[\d.]+'/g)).toEqual(
      Array(4).fill("ip='10.77.5.20'"),
    );
    expect((await daemon.exec("ip", ["-o", "link"])).stdout).toMatch(/vnet\d+:.*master virbr/);

    await stepByStep(lab, { remove: true, force: true, deleteData: true });
    expect(await everything()).toBe("");
    expect((await daemon.exec("ls", ["-A", lab.poolDir])).stdout).toBe("");
  });

  it("does not forget a network's dropped records between any two steps", async () => {
    const lab = new Lab(daemon, "records");
    await lab.declare(network("lan", 5)).json("apply");
    await lab.declare(network("lan", 5, { dns: { txt: [{ name: "old", value: "x" }] } })).json("apply");
    await stepByStep(lab.declare(network("lan", 5)), {});
    expect(await daemon.virshOk("net-dumpxml lan")).not.toContain("<txt");
    await clear(lab);
  });

  it("finishes after SIGKILL at any time, and after losing its daemon, with no orphan", async () => {
    const lab = new Lab(daemon, "killed");
    lab.declare(...stackOf(lab, { guests: 3, disks: ["a", "b"] }));
    // The next tests kill the daemon while it starts a network, at known moments.
    await lab.json("apply", "--only", "Network");
    for (const [index, delay] of [0, 20, 50, 100, 150, 250].entries()) {
      const applying = lab.run("apply");
      await eventually(() => /to create|to update|No changes/.test(applying.output.stdout), { interval: 2 });
      await new Promise((resolve) => setTimeout(resolve, delay));
      if (index === 3) {
        await daemon.restart();
        expect((await applying).stdout).toContain("Not finished");
      } else applying.child.kill("SIGKILL");
      await applying;
    }
    // What the daemon was still doing for a killed client may end at any moment.
    await eventually(() => lab.apply());
    expect(await lab.volumes()).toHaveLength(6);
    expect((await daemon.virshOk("list --name")).split("\n").sort()).toEqual(["vm-1", "vm-2", "vm-3"]);
    await clear(lab);
  });

  const bridges = async () => (await daemon.exec("ip", ["-br", "link", "show", "type", "bridge"])).stdout;

  /** Applies, and kills the daemon when it runs `program` with arguments like `pattern`. `late` lets the program run first. */
  async function killDaemonAt(lab, program, pattern, late = false) {
    const [path, copy, trap] = [`/usr/sbin/${program}`, join(daemon.dir, program), join(daemon.dir, "trap")];
    const real = `(exec -a "$0" ${copy} "$@")`;
    copyFileSync(path, copy);
    const script = `case "$*" in ${pattern}) ${late ? real : ":"}; kill -KILL $PPID ;; *) ${real} ;; esac`;
    writeFileSync(trap, `#!/bin/bash\n${script}\n`, { mode: 0o755 });
    await succeed(daemon.exec("mount", ["--no-mtab", "--bind", trap, path]));
    const { stdout } = await lab.run("apply");
    await succeed(daemon.exec("umount", ["--no-mtab", "--lazy", path]));
    expect(stdout).toContain("Not finished");
    await daemon.restart();
    expect(await bridges()).toContain("virbr0");
  }

  it.each([
    ["has no address yet", "iptables", "*virbr0*"],
    ["is up", "dnsmasq", "--conf-file*"],
  ])("finishes after losing its daemon while a network's bridge %s", async (_, program, pattern) => {
    const lab = new Lab(daemon, "bridge");
    await killDaemonAt(lab.declare(...stackOf(lab)), program, pattern);
    const { status, stderr } = await lab.run("apply");
    expect([status, stderr]).toEqual([0, expect.stringContaining("removed the bridge virbr0")]);
    await lab.expectQuiet();
    expect((await daemon.exec("ip", ["-o", "link"])).stdout).toMatch(/vnet\d+:.*master virbr0/);
    await clear(lab);
    expect(await bridges()).toBe("");
  });

  it("names the dnsmasq that a lost daemon left beside its bridge, which libvirt cannot end", async () => {
    const lab = new Lab(daemon, "dnsmasq");
    await killDaemonAt(lab.declare(network("lan", 5)), "dnsmasq", "--conf-file*", true);
    const [, pidFile] = /end the process in (\S+)/.exec((await lab.run("apply")).stdout);
    await succeed(daemon.exec("sh", ["-c", `kill $(cat ${pidFile})`]));
    await lab.apply();
    await clear(lab);
  });

  it("leaves a bridge alone that has another MAC address, or that is in use", async () => {
    const lab = new Lab(daemon, "foreign");
    const ip = (words) => succeed(daemon.exec("ip", words.split(" ")));
    lab.declare(network("lan", 5, { bridge: "br-lan", mac: "52:54:00:00:05:01" }));
    await ip("link add br-lan address 52:54:00:00:05:02 type bridge");
    expect((await lab.run("apply")).stdout).toMatch(/File exists$/m);
    await ip("link set br-lan address 52:54:00:00:05:01");
    await ip("link add cable master br-lan type veth");
    expect((await lab.run("apply")).stdout).toContain('run "ip link delete br-lan"');
    await ip("link delete cable");
    await Promise.all([lab.run("apply"), lab.run("apply")]);
    await lab.expectQuiet();
    expect(await ip("-br address show br-lan")).toContain("10.77.5.1/24");
    await clear(lab);
  });

  it("takes no harm from two applies at once", async () => {
    const lab = new Lab(daemon, "twice");
    const race = async () => {
      await Promise.all([lab.run("apply"), lab.run("apply")]);
      await lab.apply();
    };
    lab.declare(...stackOf(lab, { guests: 2 }));
    await race();
    lab.declare(
      ...stackOf(lab, { guests: 2, disks: ["root", "more"], interfaces: [{ network: "lan" }, { network: "lan" }] }),
    );
    await race();
    await lab.expectQuiet();
    for (const xml of [await lab.xml("vm-1"), await lab.xml("vm-2"), await lab.xml("vm-2", "--inactive")]) {
      expect([findAll(xml, "devices/disk").length, findAll(xml, "devices/interface").length]).toEqual([2, 2]);
    }
    expect(await lab.volumes()).toHaveLength(4);
    await clear(lab);
  });

  it("stops at Ctrl-C, and says where", async () => {
    const lab = new Lab(daemon, "interrupted");
    await lab.declare(domain("deaf", { state: "running" })).apply();
    const applying = lab
      .declare(
        domain("deaf", { state: "running", maxVcpus: 2 }),
        domain("quick"),
        domain("later", { state: "running", dependsOn: ["deaf"] }),
      )
      .run("apply", "--restart");
    await eventually(() => applying.output.stderr.includes("created Domain quick"));
    await eventually(() => applying.output.stderr.includes("working on Domain deaf: shutdown deaf"));
    applying.child.kill("SIGINT");
    expect(await applying).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /stopped Domain deaf, before the end of shutdown deaf\nstopped Domain later, before the end of start later\nInterrupted: 1 created, 2 stopped/,
      ),
    });
    await clear(lab);
  });

  it("stops only what depends on a failed step, and carries on from it", async () => {
    const lab = new Lab(daemon, "failing");
    const path = join(daemon.dir, "later/disk.raw");
    lab.declare(
      domain("broken", { state: "running", disks: [{ path }] }),
      domain("after", { state: "running", dependsOn: ["broken"] }),
      domain("apart", { state: "running" }),
    );
    const { status, stdout } = await lab.run("apply", "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).results).toMatchObject([
      {
        name: "broken",
        status: "failed",
        nextStep: ["start", "broken"],
        reason: expect.stringContaining(path),
        code: 38,
      },
      { name: "after", status: "skipped", reason: "it needs Domain broken" },
      { name: "apart", status: "done" },
    ]);
    mkdirSync(join(daemon.dir, "later"));
    writeFileSync(path, Buffer.alloc(512));
    expect(brief(await lab.apply())).toEqual([
      "update Domain broken: spec.state (live)",
      "update Domain after: spec.state (live)",
    ]);
    await clear(lab);
  });
});
