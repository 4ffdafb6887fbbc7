import { beforeAll, expect, it } from "vitest";
import { eventually } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { guestPort, waitForConsole } from "../support/guest.ts";
import { booting, brief, domain, Lab, network, object, pendingOf } from "../support/lab.ts";

describeWithDaemon("changing a network under a guest", (daemon) => {
  let lab: Lab;
  let guest;
  let address: string;
  const declare = (spec) => lab.declare(network("lan", 1, spec), guest);
  const both = async () => [
    await daemon.virshOk("net-dumpxml lan"),
    await daemon.virshOk("net-dumpxml lan --inactive"),
  ];
  const expectConnected = () =>
    eventually(async () =>
      expect((await daemon.exec("nc", ["-w", "2", address, String(guestPort)])).stdout).toContain("hello"),
    );

  beforeAll(async () => {
    lab = new Lab(daemon, "nets");
    guest = domain("web", { ...(await booting(daemon, "web")), interfaces: [{ network: "lan" }] });
    await declare({}).apply();
    address = /lease eth0 ([\d.]+)/.exec(await waitForConsole(daemon, "web", /lease eth0 [\d.]+\s/))[1];
  });

  it("adds, changes and drops records, live and saved", async () => {
    const records = (last) => ({
      addresses: [
        {
          cidr: "10.77.1.1/24",
          dhcp: {
            start: "10.77.1.100",
            end: `10.77.1.25${last}`,
            hosts: [{ mac: "52:54:00:AA:00:09", ip: `10.77.1.${last}` }],
          },
        },
      ],
      dns: {
        hosts: [{ ip: "10.77.1.20", names: ["a", `b${last}`] }],
        txt: [{ name: "t", value: `v${last}` }],
        srv: [{ service: "ldap", protocol: "tcp", target: "a", port: last }],
      },
      portGroups: [{ name: "g", default: last === 3 }],
    });
    const ports = await daemon.virshOk("net-port-list lan");
    for (const last of [2, 3]) {
      expect(pendingOf(await declare(records(last)).apply())).toEqual([]);
      for (const xml of await both()) {
        for (const part of [
          `end='10.77.1.25${last}'`,
          `ip='10.77.1.${last}'`,
          `b${last}<`,
          `v${last}'`,
          `port='${last}'`,
        ])
          expect(xml).toContain(part);
        expect(xml.match(/<(range|host|txt|srv|portgroup) /g)).toHaveLength(6);
      }
    }
    await daemon.virshOk("net-update", "lan", "add", "dns-txt", "<txt name='extra' value='x'/>", "--live");
    expect(brief(await lab.apply())).toEqual(["update Network lan: spec.dns.txt[extra] (live)"]);

    expect(pendingOf(await declare({}).apply())).toEqual([]);
    for (const xml of await both())
      expect(xml.match(/<(range|host|txt|srv|portgroup) [^>]*/g)).toEqual([
        "<range start='10.77.1.128' end='10.77.1.254'/",
      ]);
    expect(await daemon.virshOk("net-port-list lan")).toBe(ports);
  });

  it("changes DNS hosts that share a name, and leaves pending what net-update would refuse", async () => {
    const other = new Lab(daemon, "records");
    const apply = (cidr, dhcp, ...ips) => {
      const dns = { hosts: ips.map((ip) => ({ ip, names: ["both"] })) };
      return other.declare(object("Network", "records", { addresses: [{ cidr, dhcp }], dns })).apply();
    };
    await apply("10.78.0.1/24", true, "10.78.0.2", "fd00::2");
    const twins = [5, 6].map((last) => ({ mac: `52:54:00:00:00:0${last}`, name: "laptop", ip: `10.78.0.${last}` }));
    const applied = await apply("10.78.0.1/16", { start: "10.78.3.1", end: "10.78.3.9", hosts: twins }, "fd00::3");
    expect(pendingOf(applied).sort()).toEqual(
      ["cidr", "dhcp.hosts[52:54:00:00:00:06]", "dhcp.range"].map((end) => `records spec.addresses[10.78.0.1].${end}`),
    );
    expect((await daemon.virshOk("net-dumpxml records")).match(/(ip|range start)='.*?'/g)).toEqual([
      "ip='fd00::3'",
      "range start='10.78.0.128'",
      "ip='10.78.0.5'",
    ]);
    expect(pendingOf(await other.apply("--restart"))).toEqual([]);
    await other.json("delete");
  });

  it("leaves the rest pending, naming the guests, and reconnects them after a restart", async () => {
    const applied = await declare({ mode: "route", dns: { domain: "lab.test" } }).apply();
    expect(pendingOf(applied)).toEqual(["lan spec.mode", "lan spec.dns.domain"]);
    expect(applied.pending[0].fields[0].reason).toContain("web");
    const id = await daemon.virshOk("domid web");
    expect((await lab.apply("--restart")).changes[0].notes).toEqual(["Restarts the network, and reconnects web."]);
    await lab.expectQuiet();
    await expectConnected();
    expect(await daemon.virshOk("domid web")).toBe(id);
    expect(pendingOf(await declare({}).apply())).toEqual(["lan spec.mode", "lan spec.dns.domain"]);
    await lab.apply("--restart");
  });

  it.each(["net-destroy lan", "net-destroy lan; net-start lan", "net-destroy lan; net-undefine lan"])(
    "reconnects the guest after %s",
    async (byHand) => {
      await daemon.virshOk(byHand);
      expect((await lab.apply()).changes.map(({ kind }) => kind)).toEqual(["Network"]);
      await expectConnected();
    },
  );

  it("defines a running network again after it was undefined", async () => {
    await daemon.virshOk("net-undefine lan");
    expect(brief(await lab.apply())).toEqual(["update Network lan: persistent (live)"]);
  });

  it("refuses, before any write, what would fail or cut guests off", async () => {
    const other = new Lab(daemon, "other");
    expect(await other.declare(other.pool, network("clash", 1)).refused("apply")).toContain(
      'overlaps the running network "lan"',
    );
    expect(await other.declare(object("Network", "bare")).refused("apply")).toContain("needs addresses");
    expect(
      await other.declare(domain("lost", { state: "running", interfaces: [{ network: "nope" }] })).refused("apply"),
    ).toMatch(/stack.json:\d+:\d+: Domain lost: there is no network "nope"/);
    expect((await other.declare(domain("lost", { interfaces: [{ network: "nope" }] })).plan()).warnings).toHaveLength(
      1,
    );
    expect(await daemon.virshOk("-q", "pool-list --all")).toBe("");
    expect(await lab.refused("delete", "--only", "Network/lan")).toContain("running guests web");
  });
});
