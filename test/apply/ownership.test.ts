import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { virtform } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief, domain, Lab, network, object } from "../support/lab.ts";
import { openTerminal } from "../support/terminal.ts";

const handMade = (name, more = "") =>
  `<domain type='qemu'><name>${name}</name><memory unit='MiB'>64</memory><os><type machine='pc-q35-6.2'>hvm</type></os>${more}</domain>`;

describeWithDaemon("ownership", (daemon) => {
  const names = async (prefix) =>
    (await daemon.virshOk("list --all --name; net-list --all --name; pool-list --all --name"))
      .split(/\s+/)
      .filter((name) => name.startsWith(prefix));

  it("takes over only with --adopt, and then changes only what is declared", async () => {
    const lab = new Lab(daemon, "adopt");
    const metadata = "<metadata><app:tag xmlns:app='urn:app' kind='x'>mine</app:tag></metadata>";
    const devices =
      "<devices><interface type='bridge'><source bridge='br9'/></interface><graphics type='vnc' passwd='hunter2'/></devices>";
    await lab.byHand("define", handMade("adopt-a", metadata + devices));
    const dump = async () => (await daemon.virshOk("dumpxml adopt-a --security-info")).replace(/\s*<virtform:.*/, "");
    const before = await dump();
    lab.declare(domain("adopt-a", { machine: "q35", interfaces: [{ bridge: "br9" }] }));
    expect(await lab.refused("apply")).toContain("--adopt");
    expect(await lab.refused("delete")).toContain("--adopt");
    const applied = await lab.apply("--adopt");
    expect(brief(applied)).toEqual(["adopt Domain adopt-a"]);
    expect(JSON.stringify(applied)).not.toContain("hunter2");
    expect(await dump()).toBe(before);
    expect(await lab.refused("plan", "--stack", "rival")).toContain('belongs to the stack "adopt"');
  });

  it("prunes only its own stack's objects, within the selection, from a whole read", async () => {
    const lab = new Lab(daemon, "prune");
    const keep = domain("prune-keep");
    await lab.byHand("define", handMade("prune-foreign"));
    await daemon.virshOk("pool-define-as", "prune-theirs", "dir", "--target", join(daemon.dir, "theirs"));
    await new Lab(daemon, "neighbour").declare(domain("prune-neighbour")).apply();
    const theirs = object("Pool", "prune-theirs");
    await lab
      .declare(
        keep,
        lab.pool,
        theirs,
        network("prune-net", 3),
        domain("prune-a", { disks: [lab.disk("root")] }, { role: "a" }),
        domain("prune-b", {}, { role: "b" }),
      )
      .apply();
    await lab.declare(keep).expectQuiet();

    expect(brief(await lab.plan("--prune", "--selector", "role=b"))).toEqual(["delete Domain prune-b"]);
    expect(brief(await lab.plan("--prune", "--only", "Domain/prune-keep"))).toEqual([]);
    expect(await lab.declare().refused("apply", "--prune")).toContain("declare no object");
    const empty = join(dirname(lab.file), "half.yaml");
    writeFileSync(empty, "");
    expect(await lab.declare(keep).refused("apply", empty, "--prune")).toContain("holds no manifest");
    const unnamed = await virtform(["-c", daemon.uri, "plan", "-", "--prune"], { stdin: JSON.stringify(keep) });
    expect(unnamed.stderr).toContain("needs a named stack");

    expect(brief(await lab.apply("--prune"))).toEqual([
      "delete Domain prune-a",
      "delete Domain prune-b",
      "delete Network prune-net",
      "delete Pool prune",
    ]);
    expect(await names("prune")).toEqual(["prune-foreign", "prune-keep", "prune-neighbour", "prune-theirs"]);
    await lab.declare(lab.pool).apply();
    const { warnings } = await lab
      .declare(domain("prune-a", { disks: [lab.disk("root")] }))
      .json("delete", "--delete-data");
    expect(warnings[0].message).toContain("virtform vol-delete prune-a-root.qcow2 --pool prune");
    expect(existsSync(join(lab.poolDir, "prune-a-root.qcow2"))).toBe(true);
  });

  it("removes a guest with snapshots, NVRAM and a TPM whole or not at all", async () => {
    const lab = new Lab(daemon, "whole");
    const declare = (state, more = {}) =>
      lab.declare(
        lab.pool,
        domain("whole-a", { state, disks: [lab.disk("root")] }),
        domain("whole-b", { state, firmware: "efi", tpm: true, memory: "256MiB", ...more }),
      );
    await declare("running").apply();
    await daemon.virshOk("snapshot-create-as whole-a first");
    const state = [
      daemon.pathOf("/var/lib/libvirt/qemu/nvram/whole-b_VARS.fd"),
      daemon.pathOf(`/var/lib/libvirt/swtpm/${await daemon.virshOk("domuuid whole-b")}`),
    ];
    await declare("running", { title: "updated" }).apply();
    expect(await declare("absent").refused("apply", "--force")).toContain("would lose its snapshots");
    expect(await daemon.virshOk("domstate whole-b")).toBe("running");

    await lab.apply("--force", "--only", "Domain/whole-b");
    expect(state.map(existsSync)).toEqual([true, true]);
    await declare("stopped").apply("--force");
    await declare("absent").apply("--delete-data");
    expect([...state.map(existsSync), await lab.volumes(), await names("whole-")]).toEqual([false, false, [], []]);
  });

  it("leaves ignored fields and held domains alone", async () => {
    const lab = new Lab(daemon, "hold");
    const xml = "<domain><cputune><shares>2048</shares></cputune></domain>";
    await lab
      .declare(domain("hold-a", { vcpus: 1, title: "ours", xml, ignore: ["memory", "state", "xml:/domain/cputune"] }))
      .apply();
    await daemon.virshOk(
      "setmaxmem hold-a 128M --config; setmem hold-a 128M --config; schedinfo hold-a --config cpu_shares=5; schedinfo hold-a --config cpu_shares=0; start hold-a",
    );
    await lab.expectQuiet();

    expect((await virtform(["-c", daemon.uri, "hold", "hold-a"])).status).toBe(0);
    await daemon.virshOk("desc hold-a --title --config --live theirs");
    expect(await lab.plan()).toMatchObject({ changes: [], held: [{ kind: "Domain", name: "hold-a" }] });
    expect(brief(await lab.json("delete", "--force"))).toEqual([]);
    await virtform(["-c", daemon.uri, "unhold", "hold-a"]);
    expect(brief(await lab.apply())).toEqual(["update Domain hold-a: spec.title (live)"]);
    expect(await daemon.virshOk("dumpxml hold-a --inactive")).toContain(">131072</memory>");
  });

  it("notices a host that changed between the plan and the yes", async () => {
    const lab = new Lab(daemon, "ask");
    await lab.declare(domain("ask-a")).apply();
    lab.declare(domain("ask-a", { title: "new" }));
    const ask = async (answer, meanwhile = async () => {}) => {
      const terminal = await openTerminal(["virtform", "-c", daemon.uri, "apply", lab.file]);
      await terminal.shows("[y/N]");
      await meanwhile();
      await terminal.type(answer);
      await terminal.press("Enter");
      return terminal;
    };
    await (await ask("n")).shows("nothing was changed");
    await (await ask("y", () => daemon.virshOk("desc ask-a --config meanwhile"))).shows("the host changed");
    expect(await daemon.virshOk("dumpxml ask-a")).not.toContain("<title>");
    await (await ask("yes")).shows("Done: 1 updated.");
  });

  it("refuses metadata from a newer format, and does not overwrite it", async () => {
    const lab = new Lab(daemon, "newer");
    await lab.byHand(
      "define",
      handMade("newer-a", "<metadata><v:managed xmlns:v='urn:virtform:v1' format='2' stack='newer'/></metadata>"),
    );
    for (const command of ["apply", "delete"])
      expect(await lab.declare(domain("newer-a")).refused(command, "--adopt")).toContain("a newer virtform");
    expect(await daemon.virshOk("dumpxml newer-a")).toContain('format="2"');
    // It is no obstacle to other stacks.
    await new Lab(daemon, "older")
      .declare(network("older", 8), domain("older-a", { interfaces: [{ network: "older", ip: "10.77.8.8" }] }))
      .apply("--prune");
  });
});
