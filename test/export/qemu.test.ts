import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { parse, parseAllDocuments } from "yaml";
import { describeWithDaemon } from "../support/daemon.ts";
import { guestXml } from "../support/guest.ts";
import { changedFields, unmarked, workbench } from "../support/workbench.ts";

const SAMPLES = [
  { file: "workstation", kind: "domain", name: "workstation", prefix: "" },
  { file: "numa", kind: "domain", name: "numa", prefix: "" },
  { file: "bare", kind: "domain", name: "123", prefix: "" },
  { file: "network", kind: "network", name: "office", prefix: "net-" },
  { file: "pool", kind: "pool", name: "nfs", prefix: "pool-" },
  { file: "filter", kind: "networkfilter", name: "mixed", prefix: "nwfilter-" },
];

const specsIn = (text: string) =>
  Object.fromEntries(
    parseAllDocuments(`${text}\n`).map((each) => [each.getIn(["metadata", "name"]), each.toJS().spec]),
  );

describeWithDaemon(
  "export on QEMU",
  (daemon) => {
    const { each, run, write, dir } = workbench();
    const virtform = (...commands: string[]) => each(daemon.uri, commands);
    const steps = async (plan: string) => JSON.parse((await virtform(`plan ${plan} --json`))[0]).changes;

    it.each(SAMPLES)("gives the $file back", async ({ file, kind, name, prefix }) => {
      const dump = () => daemon.virshOk(`${prefix}dumpxml`, name, ...(prefix ? [] : ["--security-info"]));
      const undefine = () => daemon.virshOk(`${prefix}undefine`, name, ...(prefix ? [] : ["--nvram"]));
      await daemon.virshOk(`${prefix}define`, join(import.meta.dirname, `xml/${file}.xml`));
      write("again.xml", await dump());
      await daemon.virshOk(`${prefix}define`, join(dir, "again.xml"));
      const original = await dump();
      const [full, short] = await virtform(`export ${kind} ${name} --full`, `export ${kind} ${name}`);
      write("full.yaml", `${full}\n`);
      write("short.yaml", `${short}\n`);

      const [adoption] = await virtform("plan short.yaml --adopt --json", "apply short.yaml --adopt --yes");
      expect(changedFields(adoption)).toEqual([]);
      expect(unmarked(await dump())).toBe(original);
      await undefine();

      await virtform("apply full.yaml --yes");
      expect(unmarked(await dump())).toBe(original);
      expect(await steps("full.yaml")).toEqual([]);
      await undefine();

      const [, described] = await virtform("apply short.yaml --yes", `export ${kind} ${name}`);
      expect(await steps("short.yaml")).toEqual([]);
      expect(parse(`${described}\n`).spec).toEqual({ ...parse(`${short}\n`).spec, ignore: undefined });
      await undefine();
    });

    it("says no more about a plain guest than its author did", async () => {
      write(
        "plain.xml",
        `<domain type='qemu'><name>plain</name><memory unit='MiB'>64</memory>
        <os><type machine='q35'>hvm</type></os>
        <devices><disk type='file'><source file='/srv/a.img'/><target dev='vda'/></disk></devices></domain>`,
      );
      await daemon.virshOk("define", join(dir, "plain.xml"));
      expect((await virtform("export domain plain"))[0]).toMatchInlineSnapshot(`
        "apiVersion: virtform/v1
        kind: Domain
        metadata: { name: plain }
        spec:
          state: stopped
          defaults: false
          type: qemu
          machine: q35
          memory: 64MiB
          vcpus: 1
          disks:
            - { path: /srv/a.img, target: vda }"
      `);
      await daemon.virshOk("undefine", "plain");
    });

    it("shows a password only when asked to, and leaves it in place otherwise", async () => {
      write(
        "vnc.yaml",
        `{apiVersion: virtform/v1, kind: Domain, metadata: {name: vnc},
        spec: {state: stopped, graphics: {type: vnc, password: hunter2}}}`,
      );
      await virtform("apply vnc.yaml --yes");
      const short = await run(daemon.uri, ["export", "domain", "vnc"]);
      expect(short.stdout).not.toContain("hunter2");
      expect(short.stderr).toContain("its password is left out. Add --security-info");
      write("vnc.yaml", short.stdout);
      expect(await steps("vnc.yaml")).toEqual([]);
      for (const flag of ["--full", "--security-info"]) {
        const shown = await run(daemon.uri, ["export", "domain", "vnc", flag]);
        expect(parse(shown.stdout).spec.graphics.password).toBe("hunter2");
        expect(shown.stderr).toContain("its password is in the output");
      }
      expect((await run(daemon.readOnlyUri, ["-r", "export", "domain", "vnc", "--full"])).stderr).toContain(
        "not shown passwords",
      );
      await daemon.virshOk("undefine", "vnc");
    });

    it("writes guests that share a MAC address so that they load together", async () => {
      for (const name of ["twin-1", "twin-2"]) {
        write(
          "twin.xml",
          `<domain type='qemu'><name>${name}</name><memory>65536</memory><os><type>hvm</type></os><devices>
          <interface type='bridge'><source bridge='br0'/><mac address='52:54:00:00:00:01'/></interface></devices></domain>`,
        );
        await daemon.virshOk("define", join(dir, "twin.xml"));
      }
      write("twins.json", (await virtform("export domains twin-1 twin-2 --json"))[0]);
      expect(changedFields((await virtform("plan twins.json --adopt --json"))[0])).toEqual([]);
      await virtform("undefine twin-1", "undefine twin-2");
    });

    it("names what it cannot find", async () => {
      expect((await run(daemon.uri, ["export", "domian"])).stderr).toContain('Did you mean "Domain"?');
      const missing = await run(daemon.uri, ["export", "networkfilter", "clean-trafic"]);
      expect(missing).toMatchObject({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining('Did you mean "clean-traffic"?'),
      });
    });

    it("round-trips libvirt's own filters, and leaves them out of a host's export", async () => {
      const [host, filters] = await virtform("export", "export networkfilter");
      expect(host).not.toContain("clean-traffic");
      expect(Object.keys(specsIn(filters))).toContain("clean-traffic");
      write("stock.yaml", filters);
      expect(await steps("stock.yaml")).toEqual([]);
    });

    beforeAll(() => mkdirSync(join(daemon.dir, "pool")));

    it("keeps what makes a managed stack its own", async () => {
      write(
        "lab.yaml",
        `
- {apiVersion: virtform/v1, kind: Stack, metadata: {name: lab}}
- {apiVersion: virtform/v1, kind: Pool, metadata: {name: lab}, spec: {path: ${daemon.dir}/pool, autostart: true}}
- {apiVersion: virtform/v1, kind: Volume, metadata: {name: base.qcow2}, spec: {pool: lab, size: 16MiB}}
- {apiVersion: virtform/v1, kind: Network, metadata: {name: lab, labels: {tier: a}}, spec: {addresses: [{cidr: 10.63.0.1/24, dhcp: true}]}}
- apiVersion: virtform/v1
  kind: Domain
  metadata: {name: web, labels: {role: web}}
  spec:
    autostart: true
    memory: 64MiB
    maxVcpus: 2
    shutdown: {force: true, timeout: 1s}
    disks:
      - {name: root, pool: lab, size: 32MiB, from: base.qcow2}
      - {name: logs, pool: lab, size: 8MiB, format: raw}
      - {name: tools, device: cdrom}
    interfaces: [{name: lan, network: lab, ip: 10.63.0.9}]
    cloudInit: {userData: {runcmd: [ls]}}
    ignition: {config: {ignition: {version: 3.3.0}}}
    xml: <domain><on_crash>destroy</on_crash><devices><serial type='null'><target port='0'/></serial></devices></domain>
`,
      );
      await virtform("apply lab.yaml --yes");
      const plansAsEmpty = async () => {
        for (const form of ["", "--full"]) {
          const [text] = await virtform(`export --stack lab ${form}`);
          expect(text).not.toMatch(/virtform:managed|vnet\d|portid|<alias/);
          write("exported.yaml", `${text}\n`);
          const [plan] = await virtform("plan exported.yaml --prune --delete-data --json");
          expect(JSON.parse(plan)).toMatchObject({ stack: "lab", changes: [], pending: [], unchanged: 3 });
        }
      };
      await plansAsEmpty();
      const { web } = specsIn((await virtform("export domain web"))[0]);
      expect(web.disks[0]).toEqual({
        name: "root",
        pool: "lab",
        size: "32MiB",
        from: "base.qcow2",
        target: "vda",
        bus: "virtio",
      });
      expect(web.interfaces).toMatchObject([{ name: "lan", network: "lab", ip: "10.63.0.9" }]);
      expect(web.ignore).toEqual(["cloudInit", "ignition"]);
      expect(web.defaults).toBeUndefined();
      const [volumes] = await virtform("export volume");
      expect(specsIn(volumes)).toEqual({ "base.qcow2": { pool: "lab", size: "16MiB", format: "qcow2" } });

      await daemon.virshOk("snapshot-create-as", "web", "one", "--disk-only");
      await daemon.virshOk("pool-refresh", "lab");
      await plansAsEmpty();
    });

    it("adopts a running guest without touching it", async () => {
      write("running.xml", await guestXml(daemon, { name: "running", network: "lab" }));
      await daemon.virshOk("define", join(dir, "running.xml"));
      await daemon.virshOk("start", "running", "--paused");
      const before = await daemon.virshOk("dumpxml", "running");
      for (const form of ["--full", ""]) {
        write("running.yaml", `${(await virtform(`export domain running ${form}`))[0]}\n`);
        expect(changedFields((await virtform("plan running.yaml --adopt --json"))[0])).toEqual([]);
      }
      await virtform("apply running.yaml --adopt --yes");
      expect(unmarked(await daemon.virshOk("dumpxml", "running"))).toBe(unmarked(before));
      expect(JSON.parse((await virtform("plan running.yaml --json"))[0])).toMatchObject({ changes: [], pending: [] });
      expect((await run(daemon.uri, ["export"])).stderr).toContain("belong to the stacks default, lab");
    });
  },
  { stockFilters: true },
);
