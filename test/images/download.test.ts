import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { type AddressInfo, connect, createServer as createTcpServer } from "node:net";
import { join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { withImage } from "../../src/reconcile/images/open.ts";
import { proxyFor } from "../../src/reconcile/images/proxy.ts";
import { unpack } from "../../src/reconcile/images/unpack.ts";
import { tempDir, virtform } from "../support/cli.ts";
import { object } from "../support/lab.ts";
import { fileWith, imageInfo, MIB, qcow2Image, serve } from "./support.ts";

const server = await serve();
const image = qcow2Image();

const headerOf = (source: object, format?: string) =>
  withImage(source, { format }, (open) => `${open.format} ${open.capacity}`);
const xz = (input: Buffer | string, ...flags: string[]) =>
  execFileSync("xz", ["-0", ...flags], { input, maxBuffer: 9 * MIB });

async function listening(listener) {
  onTestFinished(() => void listener.close());
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${(listener.address() as AddressInfo).port}`;
}

/** Planning reads the start of the download. */
function plan(source: object, env: Record<string, string>) {
  const stdin = JSON.stringify(object("Volume", "base", { pool: "default-pool", source }));
  return virtform(["-c", "test:///default", "plan", "-"], { stdin, env });
}

describe("downloads", () => {
  it("goes through http_proxy, unless no_proxy says otherwise", async () => {
    const proxy = await serve(onTestFinished);
    const url = `${server.base}/only-at-the-proxy.img`;
    proxy.at(url, image);
    expect((await plan({ url }, { http_proxy: proxy.base, no_proxy: "other.test" })).stdout).toMatch(/format +qcow2/);
    expect((await plan({ url }, { http_proxy: proxy.base })).stderr).toContain("the server answered 404");
  });

  it.each([
    ["https://a.example.test", "", true],
    ["https://a.example.test", "example.test", false],
    ["https://example.test", "other.test, .EXAMPLE.test", false],
    ["https://a.example.test", "*.example.test", false],
    ["https://an-example.test", "example.test,", true],
    ["https://example.test", "example.test:443", false],
    ["https://example.test:8443", "example.test:443", true],
    ["https://10.1.2.3", "fd00::/8 10.0.0.0/8", false],
    ["https://11.1.2.3", "10.0.0.0/8,2.3", true],
    ["https://[::1]", "::1", false],
    ["https://[::1]:8", "[::1]:8", false],
    ["https://example.test", "*", false],
  ])("reads the variables as curl does, for %s with no_proxy=%s", (url, no_proxy, isProxied) => {
    const proxy = proxyFor(new URL(url), { HTTPS_PROXY: "proxy.test:3128", all_proxy: "other.test", no_proxy });
    expect(proxy).toBe(isProxied ? "http://proxy.test:3128" : undefined);
  });

  it("checks certificates, tunnels through https_proxy, and leaves https only with a checksum", async () => {
    const dir = tempDir();
    const request =
      "req -x509 -newkey ed25519 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", request.split(" "), { cwd: dir, stdio: "ignore" });
    const location = server.at("/plain.img", image);
    const credentials = { key: readFileSync(join(dir, "key")), cert: readFileSync(join(dir, "cert")) };
    const secure = await listening(
      createServer(credentials, (_, response) => response.writeHead(302, { location }).end()),
    );
    const asked: string[] = [];
    const proxy = await listening(
      createTcpServer((client) =>
        client
          .on("error", () => {})
          .once("data", (head) => {
            asked.push(String(head).split("\r")[0] ?? "");
            client.write("HTTP/1.1 200 OK\r\n\r\n");
            client.pipe(connect(Number(secure.split(":")[1]), "127.0.0.1").on("error", () => {})).pipe(client);
          }),
      ),
    );
    const url = `https://${secure}/a.img`;
    const trusting = { NODE_EXTRA_CA_CERTS: join(dir, "cert") };
    await expect(headerOf({ url })).rejects.toThrow("self-signed certificate");
    expect((await plan({ url }, trusting)).stderr).toContain("redirects from https to http");
    const tunnelled = await plan(
      { url, sha256: "0".repeat(64) },
      { ...trusting, https_proxy: proxy, no_proxy: new URL(location).host },
    );
    expect(tunnelled.stdout, tunnelled.stderr).toMatch(/format +qcow2/);
    expect(asked).toEqual([`CONNECT ${secure} HTTP/1.1`]);
  });

  it("refuses endless redirects, and a body whose end says nothing", async () => {
    const loop = server.at("/loop", (_, response) => response.writeHead(301, { location: "/loop" }).end());
    await expect(headerOf({ url: loop })).rejects.toThrow("redirects more than 10 times");
    const url = server.at("/open-ended", ({ socket }) => socket.end("HTTP/1.0 200 OK\r\n\r\ndata"));
    await expect(headerOf({ url })).rejects.toThrow("a short download would go unseen");
    expect(await headerOf({ url, sha256: "0".repeat(64) })).toBe("raw undefined");
  });
});

describe("unpacking", () => {
  async function unpacked(...chunks: Buffer[]) {
    return String(await buffer((await unpack(Readable.from(chunks), new AbortController().signal)).chunks));
  }

  it.each([
    ["gzip", gzipSync],
    ["xz", xz],
  ])("reads every stream of a %s file, and notices a short or a damaged one", async (_, pack) => {
    const packed = Buffer.concat([pack("one "), pack("two")]);
    expect(await unpacked(...[...packed].map((byte) => Buffer.of(byte)))).toBe("one two");
    await expect(unpacked(packed.subarray(0, -5))).rejects.toThrow("unexpected end of file");
    const damaged = pack("abcdefghijklmnopqrstuvwxyz");
    damaged[32] ^= 1;
    await expect(unpacked(damaged)).rejects.toThrow(/damaged|incorrect data check/);
  });

  it("reads one xz header after another, and says which xz files it cannot read", async () => {
    const file = fileWith(xz(image));
    for (const _ of [1, 2]) expect(await headerOf({ file })).toBe(`qcow2 ${8 * MIB}`);
    await expect(headerOf({ file: fileWith(xz("a", "--check=sha256")) })).rejects.toThrow("Unpack it with xz first");
  });
});

describe("headers", () => {
  function made(...options: string[]) {
    const dir = tempDir({ other: Buffer.alloc(MIB) });
    execFileSync("qemu-img", ["create", "-q", "-f", "vmdk", "parent", "1M"], { cwd: dir });
    execFileSync("qemu-img", ["create", "-q", ...options, "image", "1M"], { cwd: dir });
    return { file: join(dir, "image") };
  }

  it.each(["raw", "qcow", "qcow2", "qed", "vmdk", "vdi", "vpc"])("knows %s as qemu-img writes it", async (format) => {
    const source = made("-f", format);
    expect(await headerOf(source)).toBe(`${format} ${imageInfo(source.file)["virtual-size"]}`);
  });

  it.each(["qcow2 -b other -F raw", "qed -b other -F raw", "qcow2 -o data_file=other", "vmdk -b parent -F vmdk"])(
    "refuses %s, which names a file on the host",
    async (options) => {
      await expect(headerOf(made("-f", ...options.split(" ")))).rejects.toThrow("refers to another file");
    },
  );

  it.each([
    ["a web page", () => "\ufeff\n<!DocType html>"],
    ["a web page", () => '<?xml version="1.0"?><Error/>'],
    ["a Git LFS pointer", () => "version https://git-lfs.github.com/spec/v1\n"],
    ["packed twice", () => xz(gzipSync("disk"))],
    ["packed with lzma", () => xz("disk", "--format=lzma")],
    ["only the description", () => readFileSync(made("-f", "vmdk", "-o", "subformat=monolithicFlat").file)],
  ])("does not take for a disk or a CD what is %s", async (what, content) => {
    const file = fileWith(content());
    for (const format of [undefined, "iso"]) await expect(headerOf({ file }, format)).rejects.toThrow(`is ${what}`);
  });

  it("refuses what is no disk image, unless it is declared raw", async () => {
    const file = fileWith("<html>Moved</html>");
    await expect(headerOf({ file })).rejects.toThrow("is a web page");
    expect(await headerOf({ file }, "raw")).toBe("raw 18");
    await expect(headerOf({ file: fileWith("") })).rejects.toThrow("is empty");
    await expect(headerOf({ file: tempDir() })).rejects.toThrow("not a regular file");
  });
});
