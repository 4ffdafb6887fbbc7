import { expect, it } from "vitest";
import { parseXml } from "../../src/xml/parse.ts";
import { findAll, valueAt } from "../../src/xml/tree.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief, domain, Lab, network } from "../support/lab.ts";

const guest = (name: string, net: string, ip?: string, more = {}) =>
  domain(name, { interfaces: [{ network: net, ip }], ...more });

describeWithDaemon("reservations", (daemon) => {
  /** A network's DHCP hosts and DNS names, which must be the same live and saved. */
  async function records(name: string) {
    const [live, saved] = await Promise.all(
      [[], ["--inactive"]].map(async (flags) => {
        const xml = parseXml(await daemon.virshOk("net-dumpxml", name, ...flags));
        return [
          ...findAll(xml, "ip/dhcp/host").map(({ attrs }) => `dhcp ${attrs.name ?? "-"} ${attrs.ip}`),
          ...findAll(xml, "dns/host").map((host) => `dns ${valueAt(host, "hostname")} ${host.attrs.ip}`),
        ].sort();
      }),
    );
    expect(live).toEqual(saved);
    return live;
  }
  const both = (...entries: string[]) => entries.flatMap((entry) => [`dhcp ${entry}`, `dns ${entry}`]).sort();

  it("lives beside the network's own lists, through a swap, a new network and a removal", async () => {
    const lab = new Lab(daemon, "own");
    const net = (last: number) =>
      network("own", 1, {
        addresses: [
          {
            cidr: "10.77.1.1/24",
            dhcp: {
              start: "10.77.1.100",
              end: "10.77.1.200",
              hosts: [{ mac: "52:54:00:00:00:09", ip: `10.77.1.${last}`, name: "printer" }],
            },
          },
        ],
        dns: { hosts: [{ ip: `10.77.1.${last}`, names: ["printer"] }] },
      });
    await lab.declare(net(9), guest("a", "own", "10.77.1.11"), guest("b", "own", "10.77.1.12")).apply();
    expect(await records("own")).toEqual(both("a 10.77.1.11", "b 10.77.1.12", "printer 10.77.1.9"));

    const macs = () => daemon.virshOk("-q", "domiflist a; domiflist b");
    const before = await macs();
    await lab.declare(net(8), guest("a", "own", "10.77.1.12"), guest("b", "own", "10.77.1.11")).apply();
    const swapped = both("a 10.77.1.12", "b 10.77.1.11", "printer 10.77.1.8");
    expect(await records("own")).toEqual(swapped);
    expect(await macs()).toBe(before);

    await daemon.virshOk("net-destroy own; net-undefine own");
    await lab.apply();
    expect(await records("own")).toEqual(swapped);

    // The address of a guest that goes passes to a new one, and that of another to the network's own list.
    await lab.declare(net(11), guest("b", "own"), guest("c", "own", "10.77.1.12")).apply("--prune");
    expect(await records("own")).toEqual(both("c 10.77.1.12", "printer 10.77.1.11"));

    await lab.declare(net(7), guest("b", "own", "10.77.1.11"), guest("c", "own", "10.77.1.12")).apply();
    expect(await records("own")).toEqual(both("b 10.77.1.11", "c 10.77.1.12", "printer 10.77.1.7"));
  });

  it("adds to a network that is not ours, mends drift, and leaves it as it was", async () => {
    const lab = new Lab(daemon, "foreign");
    await lab.byHand(
      "net-define",
      `<network><name>default</name><forward/><ip address="10.77.2.1" netmask="255.255.255.0"><dhcp>
        <range start="10.77.2.2" end="10.77.2.254"/><host mac="52:54:00:00:00:01" name="old" ip="10.77.2.5"/>
      </dhcp></ip></network>`,
    );
    await daemon.virshOk("net-start", "default");
    const original = await daemon.virshOk("net-dumpxml", "default");
    lab.declare(
      guest("web", "default", "10.77.2.5"),
      guest("far", "default", "10.9.9.9"),
      guest("router", "default", "10.77.2.1"),
      guest("all", "default", "10.77.2.255"),
    );
    const errors = await lab.refused("plan");
    expect(errors).toContain('10.77.2.5 is already reserved on the network "default", for 52:54:00:00:00:01');
    expect(errors).toContain("10.9.9.9 is outside the subnets");
    expect(errors).toContain("10.77.2.1 is the host's own address");
    expect(errors).toContain("10.77.2.255 is the network or broadcast address");

    lab.declare(guest("web", "default", "10.77.2.6"));
    const twice = await Promise.all([lab.run("apply"), lab.run("apply")]);
    expect(twice.map(({ status }) => status)).toContain(0);
    await daemon.virshOk("net-update", "default", "delete", "ip-dhcp-host", "<host ip='10.77.2.6'/>", "--live");
    expect(brief(await lab.apply())).toEqual([
      expect.stringMatching(/^update Domain web: spec.interfaces\[.*\].ip \(live\)$/),
    ]);
    expect(await records("default")).toEqual(["dhcp old 10.77.2.5", ...both("web 10.77.2.6")]);

    await lab.json("delete");
    expect(await daemon.virshOk("net-dumpxml", "default")).toBe(original);
  });

  it("works on a network that declares no DHCP and no DNS, and keeps an undeclared guest's address", async () => {
    const lab = new Lab(daemon, "bare");
    const bare = (dhcp: unknown) =>
      network("bare", 4, { addresses: [{ cidr: "10.77.4.1/24", dhcp }], dns: { enabled: false } });
    await lab.declare(bare(false), guest("1st", "bare", "10.77.4.5")).apply();
    expect(await records("bare")).toEqual(["dhcp - 10.77.4.5"]);
    const hosts = [{ mac: "52:54:00:00:00:09", ip: "10.77.4.5" }];
    expect(await lab.declare(bare({ hosts })).refused("plan")).toContain("10.77.4.5 is reserved for the domain 1st");
  });

  it("removes its name from beside an alias, and when DNS is turned off", async () => {
    const lab = new Lab(daemon, "twice");
    const declare = (enabled: boolean) =>
      lab.declare(network("twice", 5, { mode: "isolated", dns: { enabled } }), guest("a", "twice", "10.77.5.11"));
    await declare(true).json("apply");
    await declare(false).apply("--restart");
    expect(await records("twice")).toEqual(["dhcp a 10.77.5.11"]);
    await declare(true).apply();

    const alias = "<host ip='10.77.5.11'><hostname>alias</hostname></host></dns>";
    await lab.byHand(
      "net-define",
      (await daemon.virshOk("net-dumpxml", "twice", "--inactive")).replace("</dns>", alias),
    );
    await daemon.virshOk("net-destroy twice; net-start twice");
    await lab.declare(guest("a", "twice")).apply();
    expect(await records("twice")).toEqual(["dns alias 10.77.5.11"]);
  });

  it("moves the name of a guest that was undefined by hand, and says when the name leads elsewhere", async () => {
    const lab = new Lab(daemon, "stale");
    const net = network("stale", 6, { mode: "isolated" });
    await lab.declare(net, guest("lost", "stale", "10.77.6.5")).apply();
    await daemon.virshOk("undefine", "lost");
    await lab.declare(net, guest("lost", "stale", "10.77.6.6")).apply();
    expect(await records("stale")).toEqual(both("lost 10.77.6.6"));

    const other = "<host ip='10.77.6.9'><hostname>lost</hostname></host>";
    await daemon.virshOk("net-update", "stale", "add", "dns-host", other, "--live", "--config");
    expect((await lab.run("plan")).stderr).toContain("its name stands for 10.77.6.9, and not for 10.77.6.6");
    await lab.declare(net, guest("ignore", "stale", "10.77.6.7")).apply("--prune");
    expect(await records("stale")).toEqual(["dhcp - 10.77.6.7", "dns ignore 10.77.6.7", "dns lost 10.77.6.9"]);
  });

  it("refuses an address in a second subnet, where libvirt has no DHCP", async () => {
    const addresses = [{ cidr: "10.77.7.1/24", dhcp: true }, { cidr: "10.77.8.1/24" }];
    const lab = new Lab(daemon, "second").declare(
      network("second", 7, { addresses }),
      guest("far", "second", "10.77.8.5"),
    );
    expect(await lab.refused("plan")).toContain("10.77.8.5 is outside the subnet of 10.77.7.1");
  });

  it("reserves IPv6 addresses by name, however they are written", async () => {
    const lab = new Lab(daemon, "six");
    const addresses = [
      { cidr: "10.77.3.1/24", dhcp: true },
      { cidr: "fd00:3::1/64", dhcp: { start: "fd00:3::100", end: "fd00:3::200", hosts: [] } },
    ];
    const net = network("six", 3, { mode: "isolated", addresses, dns: { hosts: [] } });
    const dual = (ip: string) =>
      domain("dual", {
        interfaces: [
          { network: "six", ip },
          { network: "six", ip: "10.77.3.5" },
        ],
      });
    const twice = domain("dual", { interfaces: ["fd00:3::5", "fd00:3::6"].map((ip) => ({ network: "six", ip })) });
    expect(await lab.declare(net, twice).refused("plan")).toContain("a guest can have one on a network");
    await lab.declare(net, dual("FD00:3:0::0005")).apply();
    expect(await records("six")).toEqual([...both("dual fd00:3::5"), "dhcp - 10.77.3.5"].sort());
    await lab.declare(net, dual("fd00:3::6")).apply();
    expect(await records("six")).toEqual([...both("dual fd00:3::6"), "dhcp - 10.77.3.5"].sort());
    await lab.declare(net).apply("--prune");
    expect(await records("six")).toEqual([]);
  });
});
