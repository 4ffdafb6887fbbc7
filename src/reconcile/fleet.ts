import {
  type Connection,
  isLibvirtError,
  linkFailure,
  openConnection,
  unless,
  VIR_ERR_AUTH_FAILED,
  vir,
} from "../libvirt/index.ts";
import { ManifestError } from "../manifest/problems.ts";
import { withinDeadline } from "../util/deadline.ts";
import { UserError } from "../util/errors.ts";
import type { Ask, Target } from "./hosts.ts";
import { Nudger } from "./nudger.ts";

export const CONNECT_TIMEOUT_MS = 10_000;
const PROBE_EVERY_MS = 1000;

/** Opens a connection; undefined is libvirt's default. The caller releases it. */
export type Connect = (uri: string | undefined) => Promise<Connection>;

interface Member {
  uri: string | undefined;
  connection: Connection;
  abandon: AbortController;
  isProbed: boolean;
}

/** The hosts of one plan. Each is connected once, and a named one that fails is noted instead of failing the plan. */
export class Fleet {
  readonly failures = new Map<string, string>();
  private readonly members = new Map<string, Member>();
  private readonly openings = new Map<string, Promise<Connection>>();

  constructor(
    private readonly connect: Connect,
    private readonly timeoutMs = CONNECT_TIMEOUT_MS,
  ) {}

  readonly connectionTo = (name: string): Connection | undefined => this.members.get(name)?.connection;

  readonly ask: Ask = async ({ name, uri }: Target, read) => {
    const readFrom = (connection: Connection) => new Nudger(connection).during(read(connection));
    if (name === undefined) return readFrom(await this.connect(uri));
    const opening = this.openings.get(name) ?? this.join(name, uri);
    this.openings.set(name, opening);
    try {
      return await readFrom(await opening);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof ManifestError) throw error;
      if (!this.failures.has(name)) this.failures.set(name, error.message);
      return undefined;
    }
  };

  /** Waits for work on the hosts, and fails the calls to any that stops answering meanwhile. */
  async supervise<T>(work: Promise<T>): Promise<T> {
    const timer = setInterval(() => {
      for (const member of this.members.values()) void this.probe(member);
    }, PROBE_EVERY_MS);
    return work.finally(() => clearInterval(timer));
  }

  private async join(name: string, uri: string | undefined): Promise<Connection> {
    const abandon = new AbortController();
    const opened = await withinDeadline(this.connect(uri), this.timeoutMs);
    const connection = opened.abandonable(AbortSignal.any([abandon.signal, opened.link.abandoned ?? []].flat()));
    this.members.set(name, { uri, connection, abandon, isProbed: false });
    return connection;
  }

  private async probe(member: Member): Promise<void> {
    if (member.isProbed) return;
    member.isProbed = true;
    try {
      // A daemon serves only a few calls of one connection at a time, so a late answer alone proves nothing.
      await withinDeadline(unless(vir.virConnectGetLibVersion(member.connection)), this.timeoutMs).catch(() =>
        withinDeadline(knock(member.uri), this.timeoutMs),
      );
      member.isProbed = false;
    } catch {
      member.abandon.abort(linkFailure("the host has stopped answering"));
    }
  }
}

async function knock(uri: string | undefined): Promise<void> {
  try {
    (await openConnection(uri, { readOnly: true, offload: true })).release();
  } catch (error) {
    if (!isLibvirtError(error, VIR_ERR_AUTH_FAILED)) throw error;
  }
}
