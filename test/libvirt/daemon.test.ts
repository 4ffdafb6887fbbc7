import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { keepAlive, onClose, startEventLoop, subscribe } from "../../src/libvirt/events.ts";
import * as libvirt from "../../src/libvirt/index.ts";
import { downloadVolume, takeScreenshot, uploadVolume } from "../../src/libvirt/streams.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { eventually } from "../support/eventually.ts";
import { runScript } from "./script.ts";

const { objects, openConnection, vir } = libvirt;
const MIB = 2 ** 20;
const domainXml = `<domain type="qemu"><name>bare</name><memory unit="MiB">32</memory><os><type>hvm</type></os>
  <devices><video><model type="vga"/></video></devices></domain>`;

describeWithDaemon("the binding on a real daemon", (daemon) => {
  let connection;
  let pool;
  beforeAll(async () => {
    startEventLoop();
    connection = await openConnection(daemon.uri, { offload: true });
    const xml = `<pool type="dir"><name>files</name><target><path>${daemon.dir}</path></target></pool>`;
    pool = await vir.virStoragePoolCreateXML(connection, xml);
  });
  afterAll(() => connection.release());

  const newVolume = (name) =>
    objects.volume.define(pool, `<volume><name>${name}</name><capacity>0</capacity></volume>`);
  const inPool = (name) => join(daemon.dir, name);

  test("chunks of any size are uploaded and read back", async () => {
    const chunks = [5, 9 * MIB + 1, 0, 70_000].map((size) => randomBytes(size));
    const whole = Buffer.concat(chunks);
    const volume = await newVolume("chunks");
    const progress = [];
    await uploadVolume(volume, chunks, { onProgress: (bytes) => progress.push(bytes) });
    expect(readFileSync(inPool("chunks")).equals(whole)).toBe(true);
    expect(progress).toEqual([4 * MIB, 8 * MIB, whole.length]);
    await downloadVolume(volume, inPool("part"), { offset: 3, length: 10 });
    expect(readFileSync(inPool("part"))).toEqual(whole.subarray(3, 13));
  });

  test("what a stalled source has given reaches the volume, and zeros between data become holes", async () => {
    const first = Buffer.concat([randomBytes(1000), Buffer.alloc(2 * MIB), randomBytes(1000)]);
    const volume = await newVolume("stalled");
    async function* stalling() {
      yield first;
      await eventually(() => statSync(inPool("stalled")).size === first.length);
      yield first;
    }
    await uploadVolume(volume, stalling(), { sparse: true });
    expect(readFileSync(inPool("stalled")).equals(Buffer.concat([first, first]))).toBe(true);
    expect(statSync(inPool("stalled")).blocks * 512).toBeLessThan(MIB);
  });

  test("holes stay holes, up and down", async () => {
    writeFileSync(inPool("source"), Buffer.concat([randomBytes(MIB), Buffer.alloc(8 * MIB), randomBytes(100)]));
    truncateSync(inPool("source"), 64 * MIB);
    const volume = await newVolume("sparse");
    await uploadVolume(volume, inPool("source"), { sparse: true });
    await downloadVolume(volume, inPool("copy"), { sparse: true });
    for (const name of ["sparse", "copy"]) {
      expect(readFileSync(inPool(name)).equals(readFileSync(inPool("source")))).toBe(true);
      expect(statSync(inPool(name)).blocks * 512).toBeLessThan(3 * MIB);
    }
  });

  test("a transfer that is aborted or fails says why, and leaves no file", async () => {
    const volume = await newVolume("aborted");
    await uploadVolume(volume, [randomBytes(12 * MIB)]);
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("enough")) };
    await expect(downloadVolume(volume, inPool("partial"), options)).rejects.toThrow("enough");
    expect(existsSync(inPool("partial"))).toBe(false);
    await expect(uploadVolume(volume, inPool("absent"))).rejects.toThrow(/cannot open .*absent: no such file/);
    await expect(uploadVolume(volume, [randomBytes(MIB)], { length: 10 })).rejects.toBeInstanceOf(libvirt.LibvirtError);
  });

  test("a secret's bytes go both ways, and its events arrive", async () => {
    const events = [];
    const stop = await subscribe(connection, "secret", "value-changed", (event) => events.push(event));
    const secret = await objects.secret.define(connection, "<secret/>");
    await vir.virSecretSetValue(secret, Uint8Array.of(1, 0, 255));
    expect(await vir.virSecretGetValue(secret)).toEqual(Uint8Array.of(1, 0, 255));
    await eventually(() => expect(events).toMatchObject([{ kind: "secret", name: secret.uuid, details: {} }]));
    await stop();
  });

  test("domain and monitor events arrive as plain values, until their scope is released", async () => {
    const events = [];
    const record = (event) => events.push(event);
    const domain = await objects.domain.define(connection, domainXml);
    const scope = connection.scope();
    await subscribe(scope, "domain", "lifecycle", record, { object: domain });
    await subscribe(scope, "domain", "tunable", record);
    await subscribe(scope, "qemu", "monitor", record, { filter: "STOP" });
    await objects.domain.start(domain);
    await vir.virDomainSuspend(domain);
    await vir.virDomainPinEmulator(domain, libvirt.toCpumap([0]), libvirt.VIR_DOMAIN_AFFECT_LIVE);
    const seen = (type, details) =>
      expect(events).toContainEqual(expect.objectContaining({ type, name: "bare", uuid: domain.uuid, details }));
    await eventually(
      () => {
        seen("lifecycle", { event: libvirt.VIR_DOMAIN_EVENT_STARTED, detail: 0 });
        seen("monitor", expect.objectContaining({ event: "STOP", details: null }));
        seen(
          "tunable",
          expect.objectContaining({ params: [{ name: "cputune.emulatorpin", type: "string", value: "0" }] }),
        );
      },
      { timeout: 10_000 },
    );
    expect((await takeScreenshot(domain)).image.length).toBeGreaterThan(1000);

    scope.release();
    const count = events.length;
    const later = [];
    const stop = await subscribe(connection, "domain", "lifecycle", (event) => later.push(event));
    await objects.domain.destroy(domain);
    await eventually(() => later.length > 0);
    expect(events).toHaveLength(count);
    await stop();
  });

  test("calls stuck on a dead host hold up no other host, and not the exit", async () => {
    const script = runScript(
      `startEventLoop();
      const dead = await openConnection(${JSON.stringify(daemon.uri)}, { offload: true });
      console.log("open");
      await new Promise((resolve) => process.stdin.once("data", resolve));
      for (let call = 0; call < 40; call++) vir.virConnectGetHostname(dead);
      const alive = await openConnection("test:///default", { offload: true });
      console.log((await objects.domain.list(alive))[0].name, "x".repeat(200000));
      await exitProcess(3);`,
      { keepStdinOpen: true },
    );
    await eventually(() => script.output.stdout === "open\n");
    await daemon.freeze();
    script.child.stdin.write("go\n");
    const { status, stdout } = await script.finally(() => daemon.thaw());
    expect([status, stdout.slice(0, 10), stdout.length]).toEqual([3, "open\ntest ", 200_011]);
  });

  test("keepalive ends a silent connection, and a killed daemon is noticed", async () => {
    const reasons = [];
    const silent = await openConnection(daemon.uri, { offload: true });
    await onClose(silent, (reason) => reasons.push(reason));
    await onClose(connection, (reason) => reasons.push(reason));
    expect(await keepAlive(silent, 1, 1)).toBe(true);
    await daemon.freeze();
    await expect(vir.virConnectGetHostname(silent)).rejects.toThrow("keepalive");
    await eventually(() => reasons.length === 1);
    await daemon.kill();
    await eventually(() => reasons.length === 2);
    expect(reasons[0]).toBe(libvirt.VIR_CONNECT_CLOSE_REASON_KEEPALIVE);
    silent.release();
  });
});
