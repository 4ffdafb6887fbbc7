import fc from "fast-check";
import { afterAll, expect, it } from "vitest";
import { apply, disconnect, load, plan } from "../../src/index.ts";
import { parseXml } from "../../src/xml/parse.ts";
import { find, findAll, valueAt } from "../../src/xml/tree.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief, Lab, network, object } from "../support/lab.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 25);
const SEED = Number(process.env.PROPERTY_SEED ?? 3);
const one = fc.constantFrom;
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const named = (names, fields) =>
  fc
    .shuffledSubarray(names)
    .chain((chosen) => fc.tuple(...chosen.map((name) => some(fields).map((rest) => ({ name, ...rest })))));

const RAW = {
  shares: ["<cputune><shares>2048</shares></cputune>", "cputune/shares"],
  crash: ["<on_crash>restart</on_crash>", "on_crash"],
  timer: ["<clock offset='utc'><timer name='hpet' present='no'/></clock>", "clock/timer/@present"],
  watchdog: ["<devices><watchdog model='i6300esb' action='poweroff'/></devices>", "devices/watchdog/@action"],
};

const domainSpec = some({
  title: one("one", "<two>"),
  description: one("a\nb", "007"),
  memory: one("64MiB", "100MB"),
  maxMemory: one("128MiB", "0.25GiB"),
  vcpus: one(1, 2),
  maxVcpus: one(2, 4),
  cpu: one("host-model", "qemu64", "Nehalem", { model: "qemu64", features: { aes: "require" } }),
  machine: one("q35", "pc"),
  firmware: one("bios", "efi"),
  tpm: fc.boolean(),
  autostart: fc.boolean(),
  graphics: one("none", "vnc", { type: "vnc", listen: "127.0.0.2", port: 5999, password: "secret" }),
  boot: some({ order: one(["hd"], ["network", "cdrom", "hd"]), kernel: one("/k1", "/k2") }),
  disks: named(["a", "b", "c"], {
    bus: one("virtio", "scsi", "sata"),
    cache: one("none", "unsafe"),
    serial: one("s1", "s2"),
    readonly: one(false),
  }),
  interfaces: named(["x", "y", "z"], {
    network: one("p", "q"),
    model: one("virtio", "e1000"),
    link: one("up", "down"),
  }),
  xml: fc.subarray(Object.keys(RAW)),
});

const networkSpec = some({
  mode: one("nat", "route", "open"),
  mtu: one(1400, 9000),
  autostart: fc.boolean(),
  hosts: fc.subarray([2, 3, 4]).chain((ends) =>
    fc.tuple(
      ...ends.map((end) =>
        some({ name: one(`h${end}`, `i${end}`) }).map((rest) => ({
          mac: `52:54:00:00:00:0${end}`,
          ip: `10.77.9.${end}`,
          ...rest,
        })),
      ),
    ),
  ),
  ipv6: fc.boolean(),
  dns: some({
    domain: one("a.test", "b.test"),
    forwarders: fc.shuffledSubarray(["127.0.0.8", "127.0.0.9"]),
    txt: named(["t", "u"], {}).map((list) => list.map((record) => ({ ...record, value: "v" }))),
  }),
});

const KIB = { "64MiB": 65536, "100MB": 97657, "128MiB": 131072, "0.25GiB": 262144 };

describeWithDaemon("applying A and then B", (daemon) => {
  afterAll(disconnect);
  const converge = async (objects, options = {}) => {
    const stack = await load(["-"], { stdin: JSON.stringify(objects) });
    const planned = () => plan(stack, { uri: daemon.uri, ...options });
    const { results } = await apply(await planned());
    expect(results.filter(({ status, warnings }) => status !== "done" || warnings)).toEqual([]);
    const next = await planned();
    expect([brief(next), next.pending]).toEqual([[], []]);
  };

  it("leaves a domain with all of B, nothing else of A, and its identities", async () => {
    const lab = new Lab(daemon, "property");
    await converge([lab.pool, network("p", 1), network("q", 2)]);
    let runs = 0;
    const applied = async (name, { disks, interfaces, xml, ...rest }) => {
      await converge([
        object("Domain", name, {
          ...rest,
          state: "stopped",
          disks: disks?.map((disk) => lab.disk(disk.name, "1MiB", disk)),
          interfaces: interfaces?.map((nic) => ({ network: "p", ...nic })),
          xml: xml && `<domain>${xml.map((key) => RAW[key][0]).join("")}</domain>`,
        }),
      ]);
      const [dump, info] = (await daemon.virshOk(`dumpxml ${name} --security-info; dominfo ${name}`)).split(
        /(?<=<\/domain>)/,
      );
      return { xml: parseXml(dump), autostart: /Autostart: +enable/.test(info) };
    };
    const diskNamed = (xml, name) =>
      findAll(xml, "devices/disk").find((disk) => valueAt(disk, "source/@file").endsWith(`-${name}.qcow2`));
    const nicNamed = (xml, name) => {
      const { names } = JSON.parse(find(xml, "metadata").children[0].text);
      return findAll(xml, "devices/interface").find((nic) => names[valueAt(nic, "mac/@address")] === name);
    };

    await fc.assert(
      fc.asyncProperty(domainSpec, domainSpec, async (a, b) => {
        const name = `vm${runs++}`;
        const before = (await applied(name, a)).xml;
        const { xml, autostart } = await applied(name, b);
        const at = (selector) => valueAt(xml, selector);
        const ceiling = b.maxVcpus ?? b.vcpus ?? 1;
        const graphics =
          typeof b.graphics === "object" ? b.graphics : { type: b.graphics === "vnc" ? "vnc" : undefined };
        const model = b.cpu?.model ?? (b.cpu === "host-model" ? undefined : b.cpu);

        expect([at("title"), at("description"), at("os/kernel"), autostart]).toEqual([
          b.title,
          b.description,
          b.boot?.kernel,
          b.autostart ?? false,
        ]);
        expect(Number(at("memory"))).toBe(KIB[b.maxMemory ?? b.memory] ?? 2 ** 20);
        expect(Number(at("currentMemory"))).toBe(KIB[b.memory ?? b.maxMemory] ?? 2 ** 20);
        expect([Number(at("vcpu")), Number(at("vcpu/@current") ?? at("vcpu"))]).toEqual([ceiling, b.vcpus ?? ceiling]);
        expect([at("cpu/@mode"), at("cpu/model"), at("cpu/feature/@name")]).toEqual([
          model ? "custom" : (b.cpu ?? "maximum"),
          model,
          b.cpu?.features && "aes",
        ]);
        expect(at("os/type/@machine")).toMatch((b.machine ?? a.machine) === "pc" ? "i440fx" : "q35");
        expect([at("os/@firmware") === "efi", !!find(xml, "devices/tpm")]).toEqual([
          b.firmware === "efi",
          b.tpm ?? false,
        ]);
        expect(["type", "listen", "passwd"].map((key) => at(`devices/graphics/@${key}`))).toEqual([
          graphics.type,
          graphics.listen,
          graphics.password,
        ]);
        expect(at("devices/graphics/@port")).toBe(graphics.type && String(graphics.port ?? -1));
        expect(findAll(xml, "os/boot").map(({ attrs }) => attrs.dev)).toEqual(b.boot?.order ?? ["hd"]);
        for (const [key, [fragment, selector]] of Object.entries(RAW))
          expect(fragment.includes(`${at(selector)}`)).toBe(b.xml?.includes(key) ?? false);

        expect([findAll(xml, "devices/disk").length, findAll(xml, "devices/interface").length]).toEqual([
          b.disks?.length ?? 0,
          b.interfaces?.length ?? 0,
        ]);
        const sameChipset = at("os/type/@machine") === valueAt(before, "os/type/@machine");
        expect(at("uuid")).toBe(valueAt(before, "uuid"));
        for (const disk of b.disks ?? []) {
          const [now, then] = [diskNamed(xml, disk.name), diskNamed(before, disk.name)];
          expect([valueAt(now, "driver/@cache"), valueAt(now, "serial")]).toEqual([disk.cache, disk.serial]);
          if (disk.bus) expect(valueAt(now, "target/@bus")).toBe(disk.bus);
          if (!then || valueAt(now, "target/@bus") !== valueAt(then, "target/@bus")) continue;
          expect(valueAt(now, "target/@dev")).toBe(valueAt(then, "target/@dev"));
          if (sameChipset) expect(find(now, "address")).toEqual(find(then, "address"));
        }
        for (const nic of b.interfaces ?? []) {
          const [now, then] = [nicNamed(xml, nic.name), a.interfaces?.length && nicNamed(before, nic.name)];
          expect(["source/@network", "model/@type"].map((selector) => valueAt(now, selector))).toEqual([
            nic.network ?? "p",
            nic.model ?? "virtio",
          ]);
          expect(valueAt(now, "link/@state") ?? "up").toBe(nic.link ?? "up");
          if (then) expect(valueAt(now, "mac/@address")).toBe(valueAt(then, "mac/@address"));
          if (then && sameChipset && valueAt(now, "model/@type") === valueAt(then, "model/@type"))
            expect(find(now, "address")).toEqual(find(then, "address"));
        }
      }),
      { seed: SEED, numRuns: RUNS },
    );
  }, 600_000);

  it("does the same for a running network", async () => {
    const applied = async ({ hosts, ipv6, ...rest }) => {
      const addresses = [
        { cidr: "10.77.9.1/24", dhcp: hosts ? { hosts } : true },
        ...(ipv6 ? [{ cidr: "FD00:0:0::1/64" }] : []),
      ];
      await converge([object("Network", "generated", { ...rest, addresses })], { restart: true });
      return (await daemon.virshOk("net-dumpxml generated; net-dumpxml generated --inactive"))
        .split(/(?<=<\/network>)/)
        .map((xml) => parseXml(xml.trim()));
    };
    const identity = (xml) => ["uuid", "mac/@address", "bridge/@name"].map((selector) => valueAt(xml, selector));
    const first = identity((await applied({}))[0]);
    // Each B is the next run's A.
    await fc.assert(
      fc.asyncProperty(networkSpec, async (b) => {
        for (const xml of await applied(b)) {
          const attributes = (path) => findAll(xml, path).map(({ attrs }) => ({ ...attrs }));
          expect(identity(xml)).toEqual(first);
          expect(["forward/@mode", "mtu/@size", "domain/@name"].map((selector) => valueAt(xml, selector))).toEqual([
            b.mode ?? "nat",
            b.mtu?.toString(),
            b.dns?.domain,
          ]);
          expect(new Set(attributes("ip/dhcp/host"))).toEqual(new Set(b.hosts));
          expect(new Set(attributes("dns/txt"))).toEqual(new Set(b.dns?.txt));
          expect(attributes("dns/forwarder").map(({ addr }) => addr)).toEqual(b.dns?.forwarders ?? []);
          expect([attributes("ip").length, attributes("ip/dhcp/range").length]).toEqual([b.ipv6 ? 2 : 1, 1]);
        }
        expect(/Autostart: +yes/.test(await daemon.virshOk("net-info generated"))).toBe(b.autostart ?? false);
      }),
      { seed: SEED, numRuns: Math.ceil(RUNS / 2), endOnFailure: true },
    );
  }, 600_000);
});
