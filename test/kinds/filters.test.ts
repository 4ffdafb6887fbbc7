import { join } from "node:path";
import { expect, it } from "vitest";
import { describeWithDaemon } from "../support/daemon.ts";
import { manifest, workbench } from "../support/workbench.ts";

const rule = (protocol: string, match: object = {}, more: object = {}) => ({
  action: "accept",
  direction: "in",
  protocol,
  match,
  ...more,
});

/** Each is a spelling that libvirt rewrites. */
const REWRITTEN = [
  rule("tcp", { dstportstart: "022", srcipaddr: "10.0.00.0", srcipmask: "255.255.255.0", state: "established,new" }),
  rule("tcp", { flags: "ack,syn/syn", srcmacaddr: "52:54:0:AA:bb:01", match: "yes", comment: "007" }),
  rule("tcp", { flags: "FIN,SYN,RST,PSH,ACK,URG/URG,FIN", dstportstart: "$P[@0]" }),
  rule("tcp", { match: "no", srcportstart: 25, dstportstart: 25, comment: "mail" }),
  rule("mac", { protocolid: "0x800", srcmacaddr: "$MAC", srcmacmask: "FF:ff:ff:ff:ff:ff" }),
  rule("vlan", { "encap-protocol": "2054", vlanid: "0x10" }),
  rule("ip", { protocol: 6, dscp: "0x10" }, { priority: 500 }),
  rule("ipv6", { srcipaddr: "FD00:0::1", srcipmask: "ffff:ffff::", protocol: 58 }),
  rule("arp", { opcode: 1, gratuitous: "yes" }),
  rule("all", { ipset: "a", ipsetflags: "SRC,dst" }),
];

describeWithDaemon(
  "network filters",
  (daemon) => {
    const { run, each, write, dir } = workbench();
    const declare = (...manifests: string[]) => write("f.yaml", manifest("Stack", "fw") + manifests.join(""));
    const apply = async (flags = "") => {
      const [applied, next] = await each(daemon.uri, [`apply f.yaml --yes --json ${flags}`, "plan f.yaml --json"]);
      expect(JSON.parse(next).changes).toEqual([]);
      return JSON.parse(applied).changes;
    };
    const refusal = async (...args: string[]) => {
      const { status, stderr } = await run(daemon.uri, [...args, "f.yaml"]);
      expect(status).toBe(1);
      return stderr;
    };
    const ports = async () =>
      [...(await daemon.virshOk("nwfilter-dumpxml", "web")).matchAll(/dstportstart='(\d+)'/g)].map(([, port]) => port);
    const web = (spec: object) => manifest("NetworkFilter", "web", spec);
    const port = (number: number) => rule("tcp", { dstportstart: number });

    it("goes quiet, however a value is spelt", async () => {
      declare(web({ chain: "ipv4-web", rules: REWRITTEN }));
      expect(await apply()).toMatchObject([{ action: "create" }]);
    });

    it("counts the order of rules, and every match in them", async () => {
      declare(web({ include: ["clean-traffic"], rules: [port(22), port(80)] }));
      await apply();
      expect(await daemon.virshOk("nwfilter-dumpxml", "web")).toContain("<filter name='web' chain='root'>");
      declare(web({ include: ["clean-traffic"], rules: [port(80), port(22)] }));
      expect((await apply())[0].fields).toEqual([
        {
          path: "spec.rules[1]",
          from: "accept in tcp dstportstart=22",
          to: "accept in tcp dstportstart=80",
          effect: "live",
        },
        {
          path: "spec.rules[2]",
          from: "accept in tcp dstportstart=80",
          to: "accept in tcp dstportstart=22",
          effect: "live",
        },
      ]);
      expect(await ports()).toEqual(["80", "22"]);
      declare(web({ rules: [port(80), rule("tcp")] }));
      await apply();
      expect(await ports()).toEqual(["80"]);
      expect(await daemon.virshOk("nwfilter-dumpxml", "web")).not.toContain("clean-traffic");
    });

    it("undoes a match that was added by hand", async () => {
      write("web.xml", (await daemon.virshOk("nwfilter-dumpxml", "web")).replace("<tcp/>", "<tcp dstportstart='9'/>"));
      await daemon.virshOk("nwfilter-define", join(dir, "web.xml"));
      await apply();
      expect(await ports()).toEqual(["80"]);
    });

    it("refuses a match that libvirt would drop or invert, and a filter that is not there", async () => {
      declare(web({ rules: [rule("tcp", { dstportstrat: 22 })] }));
      expect(await refusal("validate")).toMatch(
        /f.yaml:2:\d+: .*a tcp rule cannot match "dstportstrat". Did you mean "dstportstart"\?/,
      );
      declare(web({ rules: [rule("udp", { match: "no", dstportstart: 53 })] }));
      expect(await refusal("plan")).toContain("rule 1 would match the opposite");
      declare(web({ include: ["clean-trafic"] }));
      expect(await refusal("plan")).toContain('there is no network filter "clean-trafic"');
      declare(manifest("Domain", "g", { interfaces: [{ bridge: "br0", filter: "lost" }] }));
      expect(await refusal("plan")).toContain('there is no network filter "lost"');
    });

    it("changes or deletes a filter that is not its own only with --adopt", async () => {
      declare(manifest("NetworkFilter", "allow-arp"));
      expect(await apply()).toEqual([]);
      expect(await refusal("delete", "--yes")).toContain("Add --adopt");
      declare(manifest("NetworkFilter", "allow-arp", { priority: -450 }));
      expect(await refusal("plan")).toContain("Add --adopt");
      expect(await apply("--adopt")).toMatchObject([
        { action: "adopt", fields: [{ path: "spec.priority", to: -450 }] },
      ]);
      expect(await daemon.virshOk("nwfilter-dumpxml", "allow-arp")).toContain("<rule action='accept'");
    });

    it("is defined before the guests and filters that use it, and pruned after them", async () => {
      const guest = (filter?: string) =>
        manifest("Domain", "g", { state: "stopped", interfaces: [{ bridge: "br0", filter }] });
      declare(guest("outer"), manifest("NetworkFilter", "outer", { include: ["web"] }), web({ rules: [port(22)] }));
      await apply();
      declare(guest("outer"));
      expect(await refusal("plan", "--prune")).toContain("it is used by Domain g");
      declare(guest());
      const changes = await apply("--prune");
      expect(changes.map(({ action, name }) => `${action} ${name}`)).toEqual([
        "update g",
        "delete outer",
        "delete web",
      ]);
      expect(await daemon.virshOk("nwfilter-list")).not.toMatch(/ (web|outer)$/m);
      expect(await daemon.virshOk("nwfilter-list")).toContain("allow-arp");
    });
  },
  { stockFilters: true },
);
