import type { Worker } from "node:worker_threads";
import { checkCurrentFolder } from "../util/current-folder.ts";
import { type CallbackAddresses, type Delivery, LOOP } from "./event-types.ts";
import { exitAtOnce } from "./exit.ts";
import { invoke } from "./invoke.ts";
import { addressOf } from "./native.ts";
import { startWorker } from "./pool.ts";

const STOP_TIMEOUT_MS = 500;

let loop: { worker: Worker; addresses: Promise<CallbackAddresses> } | undefined;
const listeners = new Map<number, (payload: never) => void>();
let lastListener = 0;

/** Node waits for every worker at exit, so this one has to be fetched out of libvirt first. */
function stop(state: Int32Array, exitCode: number): void {
  if (Atomics.exchange(state, 0, LOOP.stopping) !== LOOP.running) return;
  // A timer that is due at once wakes the loop. Any C function that ignores its arguments will do.
  invoke("virEventAddTimeout", [0, addressOf("getpid"), null, null]);
  if (Atomics.wait(state, 0, LOOP.stopping, STOP_TIMEOUT_MS) === "timed-out") exitAtOnce(exitCode);
}

/**
 * Starts libvirt's event loop, once, on a thread of its own. Only connections opened afterwards have events,
 * keepalive and consoles. It does not keep the process alive, but each subscription does.
 */
export function startEventLoop(): void {
  if (loop) return;
  checkCurrentFolder();
  invoke("virEventRegisterDefaultImpl", []);
  const state = new Int32Array(new SharedArrayBuffer(4));
  const worker = startWorker("#libvirt-event-worker", state);
  const addresses = new Promise<CallbackAddresses>((resolve) => {
    worker.on("message", (message: CallbackAddresses | Delivery) => {
      if ("listener" in message) listeners.get(message.listener)?.(message.payload as never);
      else resolve(message);
    });
  });
  worker.unref();
  process.on("exit", (code) => stop(state, code));
  loop = { worker, addresses };
}

export interface Listener {
  /** The `opaque` to register a callback with. */
  opaque: bigint;
  addresses: Promise<CallbackAddresses>;
  remove(): void;
}

/** Receives what the loop's callbacks post for one registration. */
export function addListener(listener: (payload: never) => void): Listener {
  if (!loop) throw new Error("startEventLoop() must be called before the connection is opened");
  const { worker, addresses } = loop;
  const id = ++lastListener;
  listeners.set(id, listener);
  worker.ref();
  const remove = () => {
    listeners.delete(id);
    if (listeners.size === 0) worker.unref();
  };
  return { opaque: BigInt(id), addresses, remove };
}
