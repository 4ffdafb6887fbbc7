import { execFileSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll } from "vitest";
import { cliPath, tempDir } from "../support/cli.ts";
import type { Lab } from "../support/lab.ts";
import { run } from "../support/process.ts";

export const MIB = 2 ** 20;

export const sum = (data: Buffer, algorithm = "sha256") => createHash(algorithm).update(data).digest("hex");

// A developer's own proxy must not come between a test and its server.
process.env.no_proxy = "127.0.0.1";

/** A qcow2 image of 8 MiB that starts with 2 MiB of its own. */
export function qcow2Image(): Buffer {
  const dir = tempDir({ raw: Buffer.concat([randomBytes(2 * MIB)], 8 * MIB) });
  execFileSync("qemu-img", ["convert", "-f", "raw", "-O", "qcow2", "raw", "image"], { cwd: dir });
  return readFileSync(join(dir, "image"));
}

export const fileWith = (content: Buffer | string) => join(tempDir({ "image.img": content }), "image.img");

export const imageInfo = (path: string) =>
  JSON.parse(execFileSync("qemu-img", ["info", "-U", "--output=json", path], { encoding: "utf8" }));

/** An HTTP server on loopback, by default for a whole file of tests. */
export async function serve(atEnd = afterAll) {
  const routes: Record<string, Buffer | RequestListener> = {};
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = request.url ?? "";
    requests.push(path);
    const route = routes[path];
    if (typeof route === "function") route(request, response);
    else response.writeHead(route ? 200 : 404, { "content-length": route?.length ?? 0 }).end(route);
  }).listen(0, "127.0.0.1");
  atEnd(() => {
    server.closeAllConnections();
    server.close();
  });
  await once(server, "listening");
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    base,
    requests,
    /** Serves `route` at a path, and gives its URL. */
    at(path: string, route: Buffer | RequestListener) {
      routes[path] = route;
      return base + path;
    },
  };
}

/** Runs the script that `plan --script` prints, with real virsh. */
export async function runScript(lab: Lab, ...flags: string[]) {
  const { script } = await lab.plan("--script", ...flags);
  const bin = tempDir();
  writeFileSync(join(bin, "virtform"), `#!/bin/sh\nexec ${process.execPath} ${cliPath} "$@"\n`, { mode: 0o755 });
  writeFileSync(join(bin, "script"), script);
  const env = { LIBVIRT_DEFAULT_URI: lab.daemon.uri, PATH: `${bin}:${process.env.PATH}` };
  return { script, ...(await run("sh", [join(bin, "script")], { env })) };
}
