import type { Field } from "../../kinds/change.ts";
import type { Host } from "../../kinds/host.ts";
import type { Operations } from "../../kinds/operations.ts";
import type { Address } from "../../kinds/peers.ts";
import { type Connection, type Domain, objects, type Pool, unless, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { Limiter } from "../../util/limiter.ts";
import { observe } from "../observe/index.ts";

export interface RunContext {
  /** A scope that is released when the step ends. */
  connection: Connection;
  /** Ends waiting. A call into libvirt is always left to finish. */
  signal: AbortSignal;
  shared: Shared;
  warn(message: string): void;
  /** Reports a field that could not be changed live. */
  defer(field: Field): void;
  progress(fraction: number): void;
}

export type Runners<T extends keyof Operations> = {
  [K in T]: (operation: Operations[K], context: RunContext) => Promise<unknown>;
};

/** What the steps of one run share. */
export class Shared {
  private readonly locks = new Map<string, Limiter>();
  private nextReading: Promise<Host> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly peers?: (name: string) => Connection | undefined,
  ) {}

  /** The connection to another of the stack's hosts. */
  peer({ name }: Address): Connection {
    const connection = this.peers?.(name);
    if (!connection) throw new UserError(`the host ${name} is not connected`);
    return connection;
  }

  /** One task at a time in each pool: libvirt refuses a refresh while a volume is being built. */
  inPool<T>(pool: string, task: () => Promise<T>): Promise<T> {
    return this.alone(`pool ${pool}`, task);
  }

  /** A reading of the whole host, with its pools refreshed, that begins after this call. Callers share one. */
  freshHost(): Promise<Host> {
    this.nextReading ??= this.alone("host", async () => {
      await new Promise(setImmediate);
      this.nextReading = undefined;
      return this.connection.scoped(async (scope) => {
        const refresh = (pool: Pool): Promise<unknown> =>
          this.inPool(pool.name, () => unless(vir.virStoragePoolRefresh(pool)));
        await Promise.all((await objects.pool.list(scope)).map(refresh));
        return observe(scope);
      });
    });
    return this.nextReading;
  }

  private alone<T>(name: string, task: () => Promise<T>): Promise<T> {
    const lock = this.locks.get(name) ?? new Limiter(1);
    this.locks.set(name, lock);
    return lock.run(task);
  }
}

export function domainNamed(name: string, { connection }: RunContext): Promise<Domain> {
  return vir.virDomainLookupByName(connection, name);
}

/** Makes a call whose failure does not matter if its goal has been reached anyway, by a guest or by another apply. */
export async function unlessAlready(call: Promise<unknown>, isReached: () => Promise<boolean>): Promise<void> {
  try {
    await call;
  } catch (error) {
    if (!(await unless(isReached()))) throw error;
  }
}
