import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

function forward(from: Socket, to: Socket, delayMs: number): void {
  from.on("data", (chunk) => setTimeout(() => to.write(chunk), delayMs));
  from.on("close", () => setTimeout(() => to.destroy(), delayMs));
  from.on("error", () => to.destroy());
}

/** Runs `work` with the URI of a relay on loopback, which leads to libvirt's socket like a distant host. */
export async function withRelay<T>(socket: string, roundTripMs: number, work: (uri: string) => Promise<T>): Promise<T> {
  const server = createServer({ noDelay: true }, (client) => {
    const daemon = connect(socket);
    forward(client, daemon, roundTripMs / 2);
    forward(daemon, client, roundTripMs / 2);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    return await work(`qemu+tcp://127.0.0.1:${(server.address() as AddressInfo).port}/system`);
  } finally {
    server.close();
  }
}
