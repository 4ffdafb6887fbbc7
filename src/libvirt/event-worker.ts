// The entry point of the thread that runs libvirt's event loop. The callbacks run here too, inside the loop.
import { parentPort, workerData } from "node:worker_threads";
import { type Delivery, LOOP } from "./event-types.ts";
import { callbacks } from "./generated/signatures.ts";
import { type FunctionName, invoke } from "./invoke.ts";
import { parseFields, resolveFields, wireType } from "./memory.ts";
import { registerCallback } from "./native.ts";
import { attempt } from "./tasks.ts";

const WOULD_BLOCK = -2;
/** After this many turns in a row that deliver nothing, the loop rests for a moment. */
const IDLE_TURNS = 6;
const REST_MS = 10;
const streamBuffer = new Uint8Array(64 * 1024);

let idleTurns = 0;

function deliver(opaque: unknown, payload: unknown): void {
  idleTurns = 0;
  parentPort?.postMessage({ listener: Number(opaque), payload } satisfies Delivery);
}

function identify(kind: string, object: unknown): { name: unknown; uuid: unknown } {
  const get = (what: string) => invoke(`vir${kind}Get${what}` as FunctionName, [object]);
  const uuid = kind === "NodeDevice" ? undefined : get("UUIDString");
  return { name: kind === "Secret" ? uuid : get("Name"), uuid };
}

function eventCallback(name: string, words: string): bigint {
  const kind = /^virConnect(\w+?)(QemuMonitor)?Event/.exec(name)?.[1] ?? "";
  const fields = parseFields(words);
  const onEvent = (_connection: unknown, object: unknown, ...rest: unknown[]) => {
    const raw = Object.fromEntries(fields.map(([field], index) => [field, rest[index]]));
    deliver(rest.at(-1), { ...identify(kind, object), details: resolveFields(raw, fields, false) });
  };
  return registerCallback(onEvent, "void", ["void *", "void *", ...fields.map(([, type]) => wireType(type)), "void *"]);
}

/** Posts the outcome of each read, down to the empty or failed one that ends the stream. */
function onStreamReady(stream: bigint, _events: number, opaque: unknown): void {
  for (;;) {
    const outcome = attempt(() => invoke("virStreamRecv", [stream, streamBuffer, streamBuffer.length]));
    const count = "value" in outcome ? Number(outcome.value) : 0;
    if (count === WOULD_BLOCK) return;
    deliver(opaque, "value" in outcome ? { value: streamBuffer.slice(0, count) } : outcome);
    if (count === 0) break;
  }
  attempt(() => invoke("virStreamEventRemoveCallback", [stream]));
}

const state = workerData as Int32Array;
parentPort?.postMessage({
  ...Object.fromEntries(Object.entries(callbacks).map(([name, words]) => [name, eventCallback(name, words)])),
  stream: registerCallback(onStreamReady, "void", ["void *", "int", "void *"]),
});
Atomics.compareExchange(state, 0, LOOP.starting, LOOP.running);
while (Atomics.load(state, 0) === LOOP.running) {
  invoke("virEventRunDefaultImpl", []);
  // Every remote call wakes the loop twice, for nothing. In a run of calls that costs more than the calls do.
  if (++idleTurns % IDLE_TURNS === 0) Atomics.wait(state, 0, LOOP.running, REST_MS);
}
Atomics.store(state, 0, LOOP.stopped);
Atomics.notify(state, 0);
