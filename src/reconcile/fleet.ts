import type { Connection } from "../libvirt/index.ts";
import { ManifestError } from "../manifest/problems.ts";
import { withinDeadline } from "../util/deadline.ts";
import { UserError } from "../util/errors.ts";
import type { Ask, Target } from "./hosts.ts";

export const CONNECT_TIMEOUT_MS = 10_000;

/** Opens a connection; undefined is libvirt's default. The caller releases it. */
export type Connect = (uri: string | undefined) => Promise<Connection>;

/** The hosts of one plan. Each is connected once, and a named one that fails is noted instead of failing the plan. */
export class Fleet {
  readonly connections = new Map<string, Connection>();
  readonly failures = new Map<string, string>();
  private readonly openings = new Map<string, Promise<Connection>>();

  constructor(
    private readonly connect: Connect,
    private readonly timeoutMs = CONNECT_TIMEOUT_MS,
  ) {}

  readonly ask: Ask = async ({ name, uri }: Target, read) => {
    if (name === undefined) return read(await this.connect(uri));
    const opening = this.openings.get(name) ?? withinDeadline(this.connect(uri), this.timeoutMs);
    this.openings.set(name, opening);
    try {
      const connection = await opening;
      this.connections.set(name, connection);
      return await read(connection);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof ManifestError) throw error;
      if (!this.failures.has(name)) this.failures.set(name, error.message);
      return undefined;
    }
  };
}
