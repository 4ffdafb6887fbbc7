//   startEventLoop();                                    // before the connection opens
//   const connection = await openConnection(uri, { offload: true });
//   const unsubscribe = await subscribe(connection, "domain", "lifecycle", ({ name, details }) => …);
//   await keepAlive(connection, 5, 6);
//   await onClose(connection, (reason) => …);
//
// Releasing the scope that a subscription was made through ends it too.
import { vir } from "./call.ts";
import { unless } from "./errors.ts";
import { addListener } from "./event-loop.ts";
import { type CallbackName, EVENT_TYPES } from "./event-types.ts";
import { VIR_ERR_NO_SUPPORT } from "./generated/enums.ts";
import type { Callbacks } from "./generated/types.ts";
import type { Connection, Domain, Network, NodeDevice, Pool, Secret } from "./handles.ts";
import type { FunctionName } from "./invoke.ts";
import { registerCallback } from "./native.ts";
import { runOnWorker } from "./pool.ts";

export { startEventLoop } from "./event-loop.ts";
export { EVENT_TYPES };

type Types = typeof EVENT_TYPES;
export type EventKind = keyof Types;
export type EventType<Kind extends EventKind> = keyof Types[Kind] & string;

/** One event. For a union of types this is a union that `type` tells apart. */
export type LibvirtEvent<Kind extends EventKind, Type extends EventType<Kind> = EventType<Kind>> = {
  [T in Type]: {
    kind: Kind;
    type: T;
    /** The object's name; a secret's is its UUID. */
    name: string;
    uuid: Kind extends "nodedev" ? undefined : string;
    /** The arguments of libvirt's callback, under their C names. */
    details: Types[Kind][T] extends readonly [number, infer Name extends CallbackName] ? Callbacks[Name] : never;
  };
}[Type];

interface Subjects {
  domain: Domain;
  network: Network;
  pool: Pool;
  nodedev: NodeDevice;
  secret: Secret;
  qemu: Domain;
}

export interface SubscribeOptions<Kind extends EventKind> {
  /** Only this object's events. */
  object?: Subjects[Kind];
  /** For `qemu`: only the monitor events of this name. */
  filter?: string;
  /** For `qemu`: how to read the filter, as `VIR_CONNECT_DOMAIN_QEMU_MONITOR_EVENT_REGISTER_*` flags. */
  flags?: number;
}

export type Unsubscribe = () => Promise<void>;

const FUNCTIONS = {
  domain: ["virConnectDomainEventRegisterAny", "virConnectDomainEventDeregisterAny"],
  network: ["virConnectNetworkEventRegisterAny", "virConnectNetworkEventDeregisterAny"],
  pool: ["virConnectStoragePoolEventRegisterAny", "virConnectStoragePoolEventDeregisterAny"],
  nodedev: ["virConnectNodeDeviceEventRegisterAny", "virConnectNodeDeviceEventDeregisterAny"],
  secret: ["virConnectSecretEventRegisterAny", "virConnectSecretEventDeregisterAny"],
  qemu: ["virConnectDomainQemuMonitorEventRegister", "virConnectDomainQemuMonitorEventDeregister"],
} as const;

/**
 * Keeps a registration until it is undone or its scope is released. libvirt holds the connection open for as long
 * as one lasts. Undoing it fails only on a lost connection, where nothing is left to undo.
 */
async function register<T>(
  connection: Connection,
  make: () => Promise<T>,
  undo: (made: T) => [FunctionName, unknown],
  forget: () => void,
): Promise<Unsubscribe> {
  connection.pin();
  const { link } = connection;
  try {
    const made = await make();
    let ending: Promise<void> | undefined;
    const end = () => {
      if (ending) return ending;
      withdraw();
      forget();
      // Not through `vir`, which refuses a scope that has been released.
      const [name, argument] = undo(made);
      ending = runOnWorker({ name, argumentLists: [[link.pointer, argument]] }, link).then(() => connection.unpin());
      return ending;
    };
    const withdraw = connection.beforeRelease(end);
    if (connection.released) void end();
    return end;
  } catch (error) {
    forget();
    connection.unpin();
    throw error;
  }
}

export async function subscribe<Kind extends EventKind, Type extends EventType<Kind>>(
  connection: Connection,
  kind: Kind,
  type: Type,
  onEvent: (event: LibvirtEvent<Kind, Type>) => void,
  { object, filter, flags }: SubscribeOptions<Kind> = {},
): Promise<Unsubscribe> {
  const [id, callbackName] = EVENT_TYPES[kind][type] as readonly [number, CallbackName];
  const [registerName, deregisterName] = FUNCTIONS[kind];
  const call = vir[registerName] as (...args: unknown[]) => Promise<number>;
  const { opaque, addresses, remove } = addListener((payload: object) =>
    onEvent({ kind, type, ...payload } as LibvirtEvent<Kind, Type>),
  );
  return register(
    connection,
    async () => {
      const callback = (await addresses)[callbackName];
      return kind === "qemu"
        ? call(connection, object, filter, callback, opaque, null, flags)
        : call(connection, object, id, callback, opaque, null);
    },
    (callbackId) => [deregisterName, callbackId],
    remove,
  );
}

/**
 * Closes the connection once `count` probes in a row, `interval` seconds apart, go unanswered, which also fails the
 * calls that wait on it. Gives false where there is no keepalive, as with the built-in hypervisor.
 */
export async function keepAlive(connection: Connection, interval: number, count: number): Promise<boolean> {
  return (await unless(vir.virConnectSetKeepAlive(connection, interval, count), VIR_ERR_NO_SUPPORT)) === 0;
}

const closeListeners = new Map<bigint, (reason: number) => void>();
let closeCallback: bigint | undefined;

// Whichever thread notices the loss waits while this runs on the main thread, so the listener is told afterwards.
function connectionClosed(pointer: bigint, reason: number): void {
  setImmediate(() => closeListeners.get(pointer)?.(reason));
}

/** Tells, with a `VIR_CONNECT_CLOSE_REASON_*`, when the connection is lost. A connection takes one listener. */
export async function onClose(connection: Connection, listener: (reason: number) => void): Promise<Unsubscribe> {
  closeCallback ??= registerCallback(connectionClosed, "void", ["void *", "int", "void *"]);
  const callback = closeCallback;
  const { pointer } = connection;
  if (closeListeners.has(pointer)) throw new Error("this connection already has a close listener");
  closeListeners.set(pointer, listener);
  return register(
    connection,
    () => vir.virConnectRegisterCloseCallback(connection, callback, null, null),
    () => ["virConnectUnregisterCloseCallback", callback],
    () => closeListeners.delete(pointer),
  );
}
