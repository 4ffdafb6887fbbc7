import { unlessAborted } from "../util/deadline.ts";
import { LibvirtError } from "./errors.ts";
import type { Functions } from "./generated/types.ts";
import { Connection, Handle, type HandleKind, Resource } from "./handles.ts";
import { invoke, signatureOf } from "./invoke.ts";
import { type Fields, isHandle } from "./memory.ts";
import { POOL_WIDTH, runOnWorker } from "./pool.ts";
import { attempt, type Outcome, unwrap } from "./tasks.ts";

type Name = keyof Functions;
type Result<N extends Name> = Awaited<ReturnType<Functions[N]>>;

/** Answered from the client's own memory. */
const LOCAL =
  /Get(Name|UUID|UUIDString|ID|Key|UsageID|UsageType|MACString|PortDev|FilterName)$|^virStream(New|Event)|^virConnect(IsAlive|GetURI)$|^virGetVersion$/;
/** Answered by the host at once. */
const QUICK = /Lookup|List|NumOf|Get|Is[A-Z]|Has[A-Z]|Current$|Stats/;
/** These look quick, but wait for the guest's agent. */
const ASKS_GUEST = /^virDomain(GetFSInfo|GetGuest|GetTime|GetHostname|AuthorizedSSHKeys)/;
/** A share of a bulk call is worth a thread from this many items on. */
const MIN_SHARE = 8;
/** The caller works on one share's results while the next share is read. */
const MAX_SHARE = 25;
/** On one thread: few messages, and yet results that die young, which is far cheaper to collect. */
const NARROW_SHARE = 50;

const isRead = (name: Name): boolean => QUICK.test(name) && !ASKS_GUEST.test(name);

function runsInline(name: Name, scope: Connection | undefined): boolean {
  return LOCAL.test(name) || (!scope?.link.offload && isRead(name));
}

function resourcesIn(args: readonly unknown[], into: Resource[] = []): Resource[] {
  for (const arg of args) {
    if (arg instanceof Resource) into.push(arg);
    else if (Array.isArray(arg)) resourcesIn(arg, into);
  }
  return into;
}

/** A connection among the arguments wins: a migrated domain belongs to its destination. */
function scopeOf(resources: Resource[]): Connection | undefined {
  return (resources.find((resource) => resource instanceof Connection) ?? resources[0])?.connection;
}

function toPlain(arg: unknown): unknown {
  if (arg instanceof Resource) return arg.pointer;
  return Array.isArray(arg) ? arg.map(toPlain) : arg;
}

function withHandles(name: Name, value: unknown, scope: Connection | undefined): unknown {
  const { returns, outputs } = signatureOf(name);
  const type = outputs[0]?.type ?? returns;
  if (!scope) return value;
  const wrap = (kind: string, pointer: unknown) => new Handle(kind as HandleKind, pointer as bigint, scope);
  if (type === "*virDomainStatsRecord") {
    return (value as Fields[]).map((record) => ({ ...record, dom: wrap("Domain", record.dom) }));
  }
  if (!isHandle(type)) return value;
  return Array.isArray(value) ? value.map((pointer) => wrap(type, pointer)) : wrap(type, value);
}

/** Makes the calls in order on one thread, and hands each outcome to `finish` while its handles are still alive. */
async function makeCalls<T>(
  name: Name,
  lists: readonly unknown[][],
  finish: (result: () => unknown) => T,
): Promise<T[]> {
  const argumentLists = lists.map((args) => args.map(toPlain));
  const resources = resourcesIn(lists);
  const scopes = lists.map((args) => scopeOf(resourcesIn(args)));
  for (const resource of resources) resource.pin();
  try {
    const outcomes: Outcome[] = runsInline(name, scopes[0])
      ? argumentLists.map((args) => attempt(() => invoke(name, args)))
      : await runOnWorker({ name, argumentLists, isRead: isRead(name) }, scopes[0]?.link ?? vir);
    return outcomes.map((outcome, index) => finish(() => withHandles(name, unwrap(outcome), scopes[index])));
  } finally {
    for (const resource of resources) resource.unpin();
  }
}

/** A call that is abandoned goes on, and keeps its handles until it ends. Only the waiting for it stops. */
function perform<T>(name: Name, lists: readonly unknown[][], finish: (result: () => unknown) => T): Promise<T[]> {
  const signals = resourcesIn(lists[0] ?? []).flatMap(({ connection }) => connection.link.abandoned ?? []);
  return unlessAborted(signals, () => makeCalls(name, lists, finish));
}

/** Every libvirt function, under its C name. */
export const vir = new Proxy({} as Functions, {
  get:
    (_, name: Name) =>
    async (...args: unknown[]) => {
      const beforeWrite = args[0] instanceof Resource ? args[0].connection.beforeWrite : undefined;
      if (beforeWrite && /^vir(Domain|Network)/.test(name) && !QUICK.test(name)) await beforeWrite(name, args);
      return (await perform(name, [args], (result) => result()))[0];
    },
});

function resultOrError<T>(result: () => T): T | LibvirtError {
  try {
    return result();
  } catch (error) {
    if (error instanceof LibvirtError) return error;
    throw error;
  }
}

/**
 * Calls one function for each list of arguments, and gives each call's result or LibvirtError, in order. The work
 * goes to the workers in shares of one message each, and `digest` gets each share's results as they come.
 */
export async function callEach<N extends Name, T = Result<N>>(
  name: N,
  argumentLists: readonly Parameters<Functions[N]>[],
  digest: (result: Result<N>) => T = (result) => result as T,
): Promise<(T | LibvirtError)[]> {
  const { length } = argumentLists;
  const isNarrow = scopeOf(resourcesIn(argumentLists[0] ?? []))?.link.width !== undefined;
  const share = isNarrow ? NARROW_SHARE : Math.min(MAX_SHARE, Math.max(MIN_SHARE, Math.ceil(length / POOL_WIDTH)));
  const finish = (result: () => unknown) => resultOrError(() => digest(result() as Result<N>));
  const shares: Promise<(T | LibvirtError)[]>[] = [];
  for (let start = 0; start < length; start += share) {
    shares.push(perform(name, argumentLists.slice(start, start + share), finish));
    if (isNarrow) await shares.at(-1);
  }
  return (await Promise.all(shares)).flat();
}

/** Makes several calls one after another on one thread, for the cost of one message. Throws the first error. */
export async function callInOrder<N extends Name>(
  name: N,
  argumentLists: readonly Parameters<Functions[N]>[],
): Promise<Result<N>[]> {
  return perform(name, argumentLists, (result) => result() as Result<N>);
}
