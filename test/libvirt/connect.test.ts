import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openConnection, VIR_ERR_AUTH_FAILED, VIR_ERR_OPERATION_DENIED, vir } from "../../src/libvirt/index.ts";
import { tempDir } from "../support/files.ts";
import { runScript } from "./script.ts";

describe.each([false, true])("opening with offload %s", (offload) => {
  const guardedUri = () =>
    `test://${tempDir({ "host.xml": '<node><auth><user password="sésame">ali</user></auth></node>' })}/host.xml`;

  test("credentials are asked for, and the password is marked secret", async () => {
    const asked = [];
    const prompt = async ({ secret }) => {
      asked.push(secret);
      return secret ? "sésame" : "ali";
    };
    const connection = await openConnection(guardedUri(), { offload, prompt });
    expect([asked, await vir.virConnectGetType(connection)]).toEqual([[false, true], "TEST"]);
    connection.release();
  });

  test.each([
    ["a wrong answer", async () => "ali"],
    ["a prompt that gives up", () => Promise.reject(new Error("no terminal"))],
    ["no prompt", undefined],
  ])("%s fails to authenticate", async (_, prompt) => {
    await expect(openConnection(guardedUri(), { offload, prompt })).rejects.toMatchObject({
      code: VIR_ERR_AUTH_FAILED,
    });
  });

  test("a read-only connection refuses writes", async () => {
    const connection = await openConnection("test:///default", { offload, readOnly: true });
    const domain = await vir.virDomainLookupByName(connection, "test");
    await expect(vir.virDomainDestroy(domain)).rejects.toMatchObject({ code: VIR_ERR_OPERATION_DENIED });
    connection.release();
  });

  test("a stopped daemon gets advice", async () => {
    const opening = openConnection(`qemu+unix:///system?socket=${tempDir()}/absent`, { offload });
    await expect(opening).rejects.toThrow(/^failed to connect to qemu.*\n.*systemctl start libvirtd/);
  });
});

describe("in a process of its own", () => {
  test("no URI means libvirt's default, errors are not printed, and idle threads let the process end", async () => {
    const result = await runScript(`
      startEventLoop();
      const connection = await openConnection(undefined, { offload: true });
      await objects.domain.lookup(connection, "absent");
      await (await subscribe(connection, "domain", "lifecycle", () => {}))();
      await onClose(connection, () => {});
      console.log(await vir.virConnectGetURI(connection));`);
    expect(result).toMatchObject({ stdout: "test:///default\n", stderr: "", status: 0 });
  });

  test("a library that cannot be loaded gets advice", async () => {
    const dir = tempDir();
    writeFileSync(join(dir, "libvirt.so.0"), "");
    const code = 'await openConnection("test:///default").catch((error) => console.log(error.name, error.message))';
    expect((await runScript(code, { env: { LD_LIBRARY_PATH: dir } })).stdout).toMatch(
      /^UserError.*\n.*apt install libvirt0/,
    );
  });

  test("a socket that we may not open gets advice", async () => {
    const socket = join(tempDir(), "socket");
    const server = createServer().listen(socket);
    await once(server, "listening");
    chmodSync(socket, 0);
    const { stdout } = await runScript(`
      await openConnection("test:///default");
      if (process.getuid() === 0) process.setuid(65534);
      await openConnection("qemu+unix:///system?socket=${socket}").catch((error) => console.log(error.message));`);
    server.close();
    expect(stdout).toMatch(/Permission denied\n.*usermod -aG libvirt/);
  });

  test("libvirt's own allocations are all freed", async () => {
    const { stdout, stderr } = await runScript(`
      const { lazily, koffi } = await import("./src/libvirt/native.ts");
      const heap = lazily("mallinfo2", koffi().struct({ fields: "size_t[10]" }), []);
      const connection = await openConnection("test:///default");
      const rounds = async (count) => {
        for (let round = 0; round < count; round++) await connection.scoped(async (scope) => {
          const [domain] = await objects.domain.list(scope);
          await objects.domain.xml(domain);
          await objects.domain.lookup(scope, "absent");
          await vir.virDomainGetBlockIoTune(domain, "vda");
          await vir.virConnectGetAllDomainStats(scope, 0);
          await vir.virConnectListNetworks(scope, 5);
          await vir.virNodeGetCPUMap(scope);
        });
        gc();
        return Number(heap().fields[7]);
      };
      const before = await rounds(3000);
      console.log((await rounds(5000)) - before);`);
    expect(stderr).toBe("");
    // The smallest block that malloc gives is 32 bytes, so one leak a round would be 160,000.
    expect(Number(stdout)).toBeLessThan(100_000);
  });
});
