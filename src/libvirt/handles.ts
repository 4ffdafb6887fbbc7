import { type FunctionName, invoke } from "./invoke.ts";
import { runOnWorker } from "./pool.ts";

/** For each kind of handle: the prefix of its C functions, and the one among them that gives its name. */
const KINDS = {
  Domain: ["virDomain", "GetName"],
  Network: ["virNetwork", "GetName"],
  Pool: ["virStoragePool", "GetName"],
  Volume: ["virStorageVol", "GetName"],
  Snapshot: ["virDomainSnapshot", "GetName"],
  Checkpoint: ["virDomainCheckpoint", "GetName"],
  Secret: ["virSecret", "GetUUIDString"],
  Filter: ["virNWFilter", "GetName"],
  FilterBinding: ["virNWFilterBinding", "GetPortDev"],
  NetworkPort: ["virNetworkPort", "GetUUIDString"],
  HostInterface: ["virInterface", "GetName"],
  NodeDevice: ["virNodeDevice", "GetName"],
  Stream: ["virStream", ""],
} as const;

export type HandleKind = keyof typeof KINDS;
type KindWithUuid = "Domain" | "Network" | "Pool" | "Secret" | "Filter" | "NetworkPort";

export type Domain = Handle<"Domain">;
export type Network = Handle<"Network">;
export type Pool = Handle<"Pool">;
export type Volume = Handle<"Volume">;
export type Snapshot = Handle<"Snapshot">;
export type Checkpoint = Handle<"Checkpoint">;
export type Secret = Handle<"Secret">;
export type Filter = Handle<"Filter">;
export type FilterBinding = Handle<"FilterBinding">;
export type NetworkPort = Handle<"NetworkPort">;
export type HostInterface = Handle<"HostInterface">;
export type NodeDevice = Handle<"NodeDevice">;
export type Stream = Handle<"Stream">;

/** An open connection, shared by all its scopes. */
export interface Link {
  readonly pointer: bigint;
  /** Every remote call goes to a worker. */
  readonly offload: boolean;
  /** Once this is aborted, calls fail with its reason instead of waiting for the host. */
  readonly abandoned?: AbortSignal;
  /** How many threads its calls may take. With this set, a bulk call takes one. */
  readonly width?: number;
}

/** Something native that is freed once it has been released and nothing uses it any more. */
export abstract class Resource {
  #users = 0;
  #released = false;
  #freed = false;

  protected constructor(private readonly address: bigint) {}

  /** The scope that this belongs to, and that handles obtained through it will belong to. */
  abstract readonly connection: Connection;
  protected abstract describe(): string;
  protected abstract free(pointer: bigint): void;

  get released(): boolean {
    return this.#released;
  }

  get pointer(): bigint {
    if (this.#released) throw new Error(`${this.describe()} was used after its release`);
    return this.address;
  }

  /** Keeps the native object alive until the matching `unpin`. */
  pin(): void {
    this.#users++;
  }

  unpin(): void {
    this.#users--;
    this.#freeIfUnused();
  }

  release(): void {
    this.#released = true;
    this.#freeIfUnused();
  }

  #freeIfUnused(): void {
    if (!this.#released || this.#users > 0 || this.#freed) return;
    this.#freed = true;
    this.free(this.address);
  }
}

export class Handle<Kind extends HandleKind = HandleKind> extends Resource {
  /** For a secret or a network port this is its UUID, and for a filter binding its device. */
  readonly name: string;
  #uuid: string | undefined;

  constructor(
    readonly kind: Kind,
    pointer: bigint,
    readonly connection: Connection,
  ) {
    super(pointer);
    const nameGetter = KINDS[kind][1];
    this.name = nameGetter && (this.#local(nameGetter, pointer) as string);
    connection.adopt(this);
  }

  get uuid(): Kind extends KindWithUuid ? string : never {
    this.#uuid ??= this.#local("GetUUIDString", this.pointer) as string;
    return this.#uuid as never;
  }

  /** A domain's id, as of its lookup or its start through this handle. An inactive domain has none. */
  get id(): Kind extends "Domain" ? number | undefined : never {
    const id = this.#local("GetID", this.pointer);
    return (id === 0xffff_ffff ? undefined : id) as never;
  }

  #local(suffix: string, pointer: bigint): unknown {
    return invoke(`${KINDS[this.kind][0]}${suffix}` as FunctionName, [pointer]);
  }

  protected describe(): string {
    return `${this.kind} ${this.name}`;
  }

  protected free(pointer: bigint): void {
    this.#local("Free", pointer);
    this.connection.disown(this);
  }
}

/** A connection, and the scope of the handles obtained through it. */
export class Connection extends Resource {
  readonly kind = "Connection";
  /** Awaited before each call through this scope that may change a domain or a network. */
  beforeWrite: ((call: string, args: readonly unknown[]) => Promise<void>) | undefined;
  readonly #members = new Set<Resource>();
  readonly #cleanups = new Set<() => unknown>();

  constructor(
    readonly link: Link,
    private readonly parent?: Connection,
  ) {
    super(parent?.pointer ?? link.pointer);
    parent?.adopt(this);
  }

  get connection(): Connection {
    return this;
  }

  /** The same connection with a scope of its own: releasing it frees only the handles obtained through it. */
  scope({ offload = false } = {}): Connection {
    return new Connection(offload && !this.link.offload ? { ...this.link, offload } : this.link, this);
  }

  /**
   * A scope whose calls can be given up on. It stands in for keepalive where calls overlap: libvirt 9.0 can crash
   * when keepalive closes a connection on which several threads wait.
   */
  abandonable(abandoned: AbortSignal, width?: number): Connection {
    return new Connection({ ...this.link, offload: true, abandoned, width }, this);
  }

  /** Runs `work` in a scope that is released when it ends. */
  async scoped<T>(work: (scope: Connection) => Promise<T>): Promise<T> {
    const scope = this.scope();
    try {
      return await work(scope);
    } finally {
      scope.release();
    }
  }

  /** Frees the scope's handles and inner scopes. Releasing the outermost scope also closes the connection. */
  override release(): void {
    for (const cleanup of [...this.#cleanups]) cleanup();
    this.#cleanups.clear();
    for (const member of this.#members) member.release();
    super.release();
  }

  /** Starts `cleanup` just before the scope is released. The returned function withdraws it. */
  beforeRelease(cleanup: () => unknown): () => void {
    this.#cleanups.add(cleanup);
    return () => this.#cleanups.delete(cleanup);
  }

  adopt(member: Resource): void {
    this.pin();
    this.#members.add(member);
    // The result of a call that was in flight when the scope was released.
    if (this.released) member.release();
  }

  disown(member: Resource): void {
    this.#members.delete(member);
    this.unpin();
  }

  protected describe(): string {
    return "A connection";
  }

  // Every handle is gone by now, so it is this call that says goodbye to the host, and that may block.
  protected free(pointer: bigint): void {
    if (this.parent) this.parent.disown(this);
    else if (this.link.offload) void runOnWorker({ name: "virConnectClose", argumentLists: [[pointer]] }, this.link);
    else invoke("virConnectClose", [pointer]);
  }
}
