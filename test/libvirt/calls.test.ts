import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  callEach,
  fromCpumap,
  LibvirtError,
  objects,
  openConnection,
  paramValues,
  toCpumap,
  typedParams,
  VIR_DOMAIN_AFFECT_LIVE,
  VIR_DOMAIN_RUNNING,
  VIR_ERR_NO_DOMAIN,
  VIR_FROM_TEST,
  vir,
} from "../../src/libvirt/index.ts";

const domainXml = (name) =>
  `<domain type="test"><name>${name}</name><memory>8192</memory><os><type>hvm</type></os></domain>`;

describe.each([false, true])("calls with offload %s", (offload) => {
  let connection;
  let domain;
  beforeAll(async () => {
    connection = await openConnection("test:///default", { offload });
    domain = await vir.virDomainLookupByName(connection, "test");
  });
  afterAll(() => connection.release());

  test("handles know their name, UUID and id", async () => {
    expect([domain.name, domain.uuid, domain.id]).toEqual(["test", "6695eb01-f6a4-8304-79aa-97f2502e193f", 1]);
    const stopped = await objects.domain.define(connection, domainXml("größe"));
    expect([stopped.name, stopped.id]).toEqual(["größe", undefined]);
    await objects.domain.undefine(stopped);
  });

  test("outputs are returned", async () => {
    expect(await vir.virDomainGetXMLDesc(domain)).toContain("<name>test</name>");
    expect(await vir.virDomainGetState(domain)).toMatchObject({ state: VIR_DOMAIN_RUNNING });
    expect(await vir.virDomainGetInfo(domain)).toMatchObject({ maxMem: 8388608, memory: 2097152, nrVirtCpu: 2 });
    expect(await vir.virNodeGetInfo(connection)).toMatchObject({ model: "i686", cpus: 16 });
    expect(await vir.virConnectListNetworks(connection, 10)).toEqual(["default"]);
    expect(await vir.virConnectGetCPUModelNames(connection, "x86_64")).toContain("Nehalem");
    expect(await vir.virNodeGetCellsFreeMemory(connection, 0, 2)).toEqual([2097152, 4194304]);
  });

  test("nested structs are followed", async () => {
    const [first] = await vir.virDomainInterfaceAddresses(domain, 0);
    expect(first).toMatchObject({ hwaddr: "aa:bb:cc:dd:ee:ff", addrs: [{ type: 0, prefix: 24 }] });
    expect(await vir.virDomainGetFSInfo(domain)).toContainEqual(expect.objectContaining({ devAlias: ["vda"] }));
  });

  test("typed parameters go both ways", async () => {
    await vir.virDomainSetMemoryParameters(
      domain,
      typedParams(["hard_limit", "ullong", 2 ** 40], ["x", "int", undefined]),
    );
    expect(paramValues(await vir.virDomainGetMemoryParameters(domain)).hard_limit).toBe(2 ** 40);
    const tuning = typedParams(["group_name", "string", "shared"], ["size_iops_sec", "ullong", 1000]);
    await vir.virDomainSetBlockIoTune(domain, "vda", tuning, VIR_DOMAIN_AFFECT_LIVE);
    expect(await vir.virDomainGetBlockIoTune(domain, "vda")).toEqual(expect.arrayContaining(tuning));
    await vir.virDomainSetMemoryParameters(domain, typedParams(["soft_limit", "ullong", 2n ** 53n - 2n]));
    expect(paramValues(await vir.virDomainGetMemoryParameters(domain)).soft_limit).toBe(2 ** 53 - 2);
  });

  test("statistics records carry handles", async () => {
    const [record] = await vir.virConnectGetAllDomainStats(connection, 0);
    expect([record.dom.name, paramValues(record.params)["state.state"]]).toEqual(["test", VIR_DOMAIN_RUNNING]);
  });

  test("CPU maps go both ways", async () => {
    await vir.virDomainPinVcpu(domain, 1, toCpumap([0, 9]));
    const { cpumaps } = await vir.virDomainGetVcpuPinInfo(domain, 2, 2);
    expect(fromCpumap(cpumaps, 1, 2)).toEqual([0, 9]);
    expect(fromCpumap((await vir.virNodeGetCPUMap(connection)).cpumap)).toEqual([0, 2, 4]);
  });

  test("each failure keeps its own code and message", async () => {
    const errors = await Promise.all(
      Array.from({ length: 20 }, (_, index) =>
        (index % 2 ? vir.virDomainLookupByName(connection, "absent") : vir.virDomainResume(domain)).catch((e) => e),
      ),
    );
    for (const [index, error] of errors.entries()) {
      expect(error).toBeInstanceOf(LibvirtError);
      expect(error.domain).toBe(VIR_FROM_TEST);
      expect(error.code === VIR_ERR_NO_DOMAIN).toBe(index % 2 === 1);
      expect(error.message).toMatch(index % 2 ? "Domain not found" : "not paused");
    }
  });

  test("text with a NUL is refused, not cut short", async () => {
    await expect(vir.virDomainLookupByName(connection, "test\0other")).rejects.toThrow("NUL");
  });

  test("callEach gives a result or an error for each item, in order", async () => {
    const names = Array.from({ length: 50 }, (_, index) => (index % 5 ? "test" : "absent"));
    const results = await callEach(
      "virDomainLookupByName",
      names.map((name) => [connection, name]),
    );
    expect(results.map((result) => (result instanceof LibvirtError ? "absent" : result.name))).toEqual(names);
    expect(await callEach("virDomainGetXMLDesc", [])).toEqual([]);
  });

  test("a released scope refuses its handles, and leaves the others", async () => {
    const inner = await connection.scoped((scope) => objects.domain.lookup(scope, "test"));
    await expect(vir.virDomainGetXMLDesc(inner)).rejects.toThrow("Domain test was used after its release");
    expect(await objects.domain.isActive(domain)).toBe(true);
  });

  test("calls in flight survive the release of their scope", async () => {
    const scope = connection.scope();
    const defined = await objects.domain.define(scope, domainXml("in-flight"));
    const calls = [objects.domain.undefine(defined), objects.domain.lookup(scope, "test")];
    scope.release();
    expect((await Promise.all(calls))[1].released).toBe(true);
    expect(await objects.domain.lookup(connection, "in-flight")).toBeUndefined();
  });

  test.each([
    ["domain", domainXml("cycle")],
    ["network", "<network><name>cycle</name></network>"],
    ["pool", "<pool type='dir'><name>cycle</name><target><path>/cycle</path></target></pool>"],
  ])("the lifecycle of a %s", async (kind, xml) => {
    const operations = objects[kind];
    const object = await operations.define(connection, xml);
    await operations.start(object);
    await operations.setAutostart(object, true);
    expect([await operations.isActive(object), await operations.autostart(object)]).toEqual([true, true]);
    expect((await operations.list(connection)).map(({ name }) => name)).toContain("cycle");
    await operations.destroy(object);
    await operations.undefine(object);
    expect(await operations.lookup(connection, "cycle")).toBeUndefined();
  });
});
