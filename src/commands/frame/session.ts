import { type Connection, linkFailure, openConnection, type Question, unless, vir } from "../../libvirt/index.ts";
import type { CommandTable } from "../../shell/table.ts";
import { LineInput } from "../../shell/terminal.ts";
import { printable } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import type { Command } from "./command.ts";
import { Log } from "./log.ts";
import type { Settings } from "./settings.ts";

export interface ConnectionNeeds {
  /** Every remote call goes to a worker thread, so that calls overlap and the main thread stays free. */
  offload?: boolean;
  /** libvirt's event loop serves the connection, as events and consoles need. */
  events?: boolean;
}

export interface ConnectOptions extends ConnectionNeeds {
  /** Another host than the session's. */
  uri?: string;
}

interface Opened {
  connection: Connection;
  hasEvents: boolean;
  /** libvirt's keepalive runs on it. That cannot be switched off again, and is not safe for calls that overlap. */
  hasKeepalive?: boolean;
  /** Set if a heartbeat runs in place of keepalive, and aborted once that has gone unanswered. */
  silence?: AbortSignal;
}

const overlaps = ({ offload, events }: ConnectionNeeds): boolean => offload === true && !events;

function serves({ hasEvents, hasKeepalive, silence }: Opened, needs: ConnectionNeeds): boolean {
  return needs.events ? hasEvents && !silence : !(hasKeepalive && overlaps(needs));
}

/** What the commands of one command string or shell share. */
export class Session {
  readonly input = new LineInput();
  readonly log: Log;
  /** Commands come from standard input. */
  isShell = false;
  /** Set by `quit`. */
  ended = false;
  private readonly opened = new Map<string | undefined, Promise<Opened | undefined>>();

  constructor(
    readonly table: CommandTable<Command>,
    readonly settings: Settings,
  ) {
    this.log = new Log(settings.logLevel, settings.logFile);
  }

  /** At a prompt, Ctrl-C must never end the process, and has to get through even while the host does not answer. */
  get atPrompt(): boolean {
    return this.isShell && this.input.isTerminal;
  }

  /** A new scope on a connection that stays open for later commands. A lost connection is opened again. */
  async connect({ uri = this.settings.uri, ...needs }: ConnectOptions): Promise<Connection> {
    const opening = this.reuseOrOpen(this.opened.get(uri), uri, needs);
    this.opened.set(
      uri,
      opening.catch(() => undefined),
    );
    const { connection, silence } = await opening;
    return silence ? connection.abandonable(silence) : connection.scope({ offload: needs.offload || this.atPrompt });
  }

  /** For completion, which must not ask for a password: a connection that is open already, or a passing read-only one. */
  async connectSilently(given = this.settings.uri): Promise<Connection> {
    const old = await this.opened.get(given);
    if (old && (await isAlive(old))) return old.connection.scope({ offload: this.atPrompt });
    let uri = given ?? defaultUri() ?? process.env.LIBVIRT_DEFAULT_URI;
    if (uri?.includes("+ssh://")) uri += `${uri.includes("?") ? "&" : "?"}no_tty=1`;
    return openConnection(uri, { readOnly: true, offload: this.atPrompt });
  }

  /** Closes every connection. The next command opens its own again. */
  async disconnect(): Promise<void> {
    const all = [...this.opened.values()];
    this.opened.clear();
    const closing = Promise.all(all.map(async (opened) => (await opened)?.connection.release()));
    // One that is still opening may never answer.
    await Promise.race([closing, new Promise(setImmediate)]);
  }

  /** A line from the user, or undefined if they end the input or press Ctrl-C. */
  async ask(prompt: string, { secret = false } = {}): Promise<string | undefined> {
    if (!this.input.isTerminal) process.stderr.write(prompt);
    const answer = await this.input.read({ prompt, secret });
    if (!this.input.isTerminal) process.stderr.write("\n");
    return "line" in answer ? answer.line : undefined;
  }

  private async reuseOrOpen(
    earlier: Promise<Opened | undefined> | undefined,
    uri: string | undefined,
    needs: ConnectionNeeds,
  ): Promise<Opened> {
    const old = await earlier;
    const isLost = old !== undefined && !(await isAlive(old));
    if (old && !isLost && serves(old, needs)) return old;
    try {
      const opened = await this.open(uri, needs);
      if (isLost) process.stderr.write("Reconnected to the hypervisor\n");
      return opened;
    } finally {
      // Only now, because the built-in hypervisor forgets everything when its last connection closes.
      old?.connection.release();
    }
  }

  private async open(given: string | undefined, needs: ConnectionNeeds): Promise<Opened> {
    const { offload, events } = needs;
    const uri = given ?? defaultUri();
    const { readOnly, keepalive } = this.settings;
    // The event loop is also what notices a lost connection between commands, and sends the keepalive checks.
    const hasEvents = events === true || keepalive !== undefined || this.atPrompt;
    if (hasEvents) (await import("../../libvirt/event-loop.ts")).startEventLoop();
    this.log.write("info", `connecting${readOnly ? " read-only" : ""}`);
    const connection = await openConnection(uri, {
      readOnly,
      offload: offload || this.atPrompt,
      prompt: (question) => this.askCredential(question),
    });
    const checks = keepalive ?? (hasEvents ? { interval: 5, count: 6 } : undefined);
    return { connection, hasEvents, ...(checks?.interval && (await startChecks(connection, checks, needs))) };
  }

  private async askCredential({ prompt, secret }: Question): Promise<string> {
    const answer = await this.ask(`${printable(prompt)}: `, { secret });
    if (answer === undefined) throw new UserError("no answer");
    return answer;
  }
}

/** Where this is not set, libvirt picks: from LIBVIRT_DEFAULT_URI, from its configuration, or by probing. */
export function defaultUri(): string | undefined {
  return process.env.VIRSH_DEFAULT_CONNECT_URI || undefined;
}

async function startChecks(
  connection: Connection,
  { interval, count }: NonNullable<Settings["keepalive"]>,
  needs: ConnectionNeeds,
): Promise<Pick<Opened, "hasKeepalive" | "silence">> {
  // An interval of 0 starts nothing, and still tells whether the driver has a host that can fall silent.
  const isRemote = (await unless(vir.virConnectSetKeepAlive(connection, overlaps(needs) ? 0 : interval, count))) === 0;
  if (!isRemote || !overlaps(needs)) return { hasKeepalive: isRemote };
  const { heartbeat } = await import("../../reconcile/heartbeat.ts");
  const silence = new AbortController();
  heartbeat(connection, { everyMs: interval * 1000, patienceMs: interval * (count + 1) * 1000 }, () =>
    silence.abort(linkFailure("the host has stopped answering keepalive checks")),
  );
  return { silence: silence.signal };
}

async function isAlive({ connection, silence }: Opened): Promise<boolean> {
  return !silence?.aborted && (await unless(vir.virConnectIsAlive(connection))) !== 0;
}
