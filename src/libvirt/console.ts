import { Duplex } from "node:stream";
import { vir } from "./call.ts";
import { unless } from "./errors.ts";
import { addListener } from "./event-loop.ts";
import {
  VIR_STREAM_EVENT_ERROR,
  VIR_STREAM_EVENT_HANGUP,
  VIR_STREAM_EVENT_READABLE,
  VIR_STREAM_NONBLOCK,
} from "./generated/enums.ts";
import type { Domain, Stream } from "./handles.ts";
import { type Outcome, unwrap } from "./tasks.ts";

const WAKE_ON = VIR_STREAM_EVENT_READABLE | VIR_STREAM_EVENT_ERROR | VIR_STREAM_EVENT_HANGUP;

async function close(stream: Stream): Promise<void> {
  if (stream.released) return;
  await Promise.all([unless(vir.virStreamEventRemoveCallback(stream)), unless(vir.virStreamAbort(stream))]);
  stream.release();
}

/**
 * A guest's console (the first, or the device with that alias) as a Node stream, which ends when the guest stops.
 * Destroying it lets go of the console. The connection must have been opened after `startEventLoop()`.
 */
export async function openConsole(domain: Domain, device?: string, flags = 0): Promise<Duplex> {
  const stream = await vir.virStreamNew(domain.connection, VIR_STREAM_NONBLOCK);
  const listener = addListener((outcome: Outcome) => {
    try {
      const data = unwrap(outcome) as Uint8Array;
      duplex.push(data.length > 0 ? data : null);
    } catch (error) {
      duplex.destroy(error as Error);
    }
  });
  const duplex = new Duplex({
    read() {},
    write(data: Buffer, _encoding, done) {
      vir.virStreamSend(stream, data, data.length).then(() => done(), done);
    },
    destroy(error, done) {
      withdraw();
      listener.remove();
      close(stream).then(() => done(error), done);
    },
  });
  const withdraw = domain.connection.beforeRelease(() => duplex.destroy());
  try {
    await vir.virDomainOpenConsole(domain, device, stream, flags);
    await vir.virStreamEventAddCallback(stream, WAKE_ON, (await listener.addresses).stream, listener.opaque, null);
    return duplex;
  } catch (error) {
    duplex.destroy();
    throw error;
  }
}
