import type { Connection } from "../../libvirt/index.ts";
import type { Problem } from "../../manifest/problems.ts";
import type { ByHand } from "../../reconcile/by-hand.ts";
import type { Invocation } from "../../shell/parse.ts";
import { problemLines } from "../../ui/problems.ts";
import { printable, printableLines, toJson } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { columnsOf } from "../../util/layout.ts";
import type { Command } from "./command.ts";
import { tell } from "./failure.ts";
import type { Result } from "./result.ts";
import type { ConnectOptions, Session } from "./session.ts";

interface Hooks {
  /** Called when the command takes `signal`. */
  onListen?(): void;
  /** Connects in place of the session. */
  open?(options: ConnectOptions): Promise<Connection>;
}

/** What a command has while it runs. Its members may be destructured. */
export class Context {
  /** The libvirt flags of the options that were given, combined. */
  readonly flags: number;
  readonly json: boolean;
  readonly stdout = process.stdout;
  readonly stderr = process.stderr;
  /** Whether the command listens to `signal`, and so ends by itself on Ctrl-C. */
  handlesInterrupt = false;
  private readonly interruption = new AbortController();
  private readonly scopes: Connection[] = [];
  private closed = false;
  private byHand: Promise<ByHand> | undefined;

  constructor(
    readonly session: Session,
    readonly invocation: Invocation<Command>,
    private readonly hooks: Hooks,
  ) {
    const { command, given } = invocation;
    this.flags = [...given.keys()].reduce((flags, name) => (flags | (command.options[name]?.bit ?? 0)) >>> 0, 0);
    this.json = session.settings.json || given.has("json");
  }

  /** The URI given with `-c` or `connect`, if any. */
  get uri(): string | undefined {
    return this.session.settings.uri;
  }

  get readOnly(): boolean {
    return this.session.settings.readOnly;
  }

  get quiet(): boolean {
    return this.session.settings.quiet;
  }

  /** Whether there is a terminal to `ask` on. */
  get canAsk(): boolean {
    return this.session.input.isTerminal;
  }

  /** Aborted by Ctrl-C. A command that takes this must then end soon; any other is simply cut short. */
  get signal(): AbortSignal {
    this.handlesInterrupt = true;
    this.hooks.onListen?.();
    return this.interruption.signal;
  }

  /** The session's connection, or one to `uri`. Handles obtained through it are freed when the command ends. */
  readonly connect = async (options: ConnectOptions = {}): Promise<Connection> => {
    const wanted = { ...this.invocation.command.connection, ...options };
    const scope = await (this.hooks.open?.(wanted) ?? this.session.connect(wanted));
    this.scopes.push(scope);
    if (!this.invocation.command.bareOutput) {
      scope.beforeWrite = async (call, args) => {
        this.byHand ??= import("../../reconcile/by-hand.ts").then(({ ByHand }) => new ByHand());
        await (await this.byHand).beforeWrite(scope, call, args);
      };
    }
    if (this.closed) {
      scope.release();
      throw new UserError("interrupted");
    }
    return scope;
  };

  /** A line from the user, or undefined if they end the input or press Ctrl-C. */
  readonly ask = (prompt: string, options?: { secret?: boolean }): Promise<string | undefined> =>
    this.session.ask(prompt, options);

  /** A line on standard error about something that does not stop the command. */
  readonly warn = (text: string): void => tell(`warning: ${printable(text)}\n`);

  /** Prints what is wrong with manifests or a plan, on standard error. */
  readonly report = (problems: readonly Problem[], level: "error" | "warning"): void =>
    void this.stderr.write(problemLines(problems, level, columnsOf(this.stderr)));

  /** Prints a result at once, for a command that streams. Under `--json` each is one line. */
  readonly emit = (result: Result): void => this.print(result, undefined);

  print(result: Result, indent: number | undefined): void {
    if (this.closed) return;
    const columns = this.invocation.command.bareOutput ? columnsOf(this.stdout) : Number.POSITIVE_INFINITY;
    const text = this.json ? `${toJson(result.data, indent)}\n` : result.text({ quiet: this.quiet, columns });
    // Hosts and guests supply much of this text, and must not steer the terminal with it.
    this.stdout.write(this.stdout.isTTY && !result.colored ? printableLines(text) : text);
  }

  /** Says what the command changed that a manifest declares. */
  async noteManagedChanges(): Promise<void> {
    for (const notice of (await (await this.byHand)?.notices()) ?? []) tell(`note: ${printable(notice)}\n`);
  }

  interrupt(): void {
    this.interruption.abort(new UserError("interrupted"));
  }

  close(): void {
    this.closed = true;
    for (const scope of this.scopes) scope.release();
  }
}
