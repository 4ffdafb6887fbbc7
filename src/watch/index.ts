import type { Stack } from "../manifest/types.ts";
import { type Ask, type HostOptions, locator, targetsOf } from "../reconcile/hosts.ts";
import { coverage, type Selection } from "../reconcile/selection.ts";
import { checkPrunable } from "../reconcile/stack.ts";
import { withinDeadline } from "../util/deadline.ts";
import { messageOf } from "../util/errors.ts";
import { Controller, type ControllerSettings } from "./controller.ts";
import { Declared } from "./declared.ts";
import { type Log, Notes } from "./journal.ts";
import { Metrics } from "./metrics.ts";
import { Source } from "./source.ts";

/** How long steps in flight get to finish at the end. */
const DRAIN_MS = 5000;

export interface WatchOptions extends ControllerSettings, Selection, HostOptions {
  paths: readonly string[];
  load(): Promise<Stack>;
  /** Where to connect when neither `uri` nor the Stack says. */
  defaultUri: string | undefined;
  intervalMs: number;
  metrics: { host: string; port: number } | undefined;
  log: Log;
}

/** Keeps a stack's hosts as its manifests say, with a controller for each. */
export class Watch {
  private readonly controllers = new Map<string | undefined, Controller>();
  private readonly metrics: Metrics;
  private readonly source: Source;
  private readonly pruneNotes: Notes;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly options: WatchOptions) {
    const listener = {
      accept: (stack: Stack, cause: string) => this.accept(stack, cause),
      rejected: () => this.each((controller) => controller.doubt()),
    };
    this.source = new Source(options.paths, options.load, listener, this.log);
    this.metrics = new Metrics(() => ({ isValid: this.source.isValid, controllers: [...this.controllers.values()] }));
    this.pruneNotes = new Notes(this.log);
  }

  /** Throws if the options do not fit the manifests. */
  async start(): Promise<void> {
    const { metrics, intervalMs } = this.options;
    if (metrics)
      this.log({ event: "listening", message: `metrics are at http://${await this.metrics.listen(metrics)}/metrics` });
    await this.source.refresh("start");
    this.timer = setInterval(() => {
      this.each((controller) => controller.inspect("full pass"));
      // Some file systems, such as NFS, tell of no change.
      this.refresh();
    }, intervalMs);
  }

  reload(cause: string): void {
    this.refresh(cause);
    this.each((controller) => controller.retryAll(cause));
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.metrics.close();
    await this.source.close();
    await this.retire(...this.controllers.values());
  }

  private readonly log: Log = (entry) => {
    this.metrics.count(entry);
    this.options.log(entry);
  };

  private each(act: (controller: Controller) => void): void {
    for (const controller of this.controllers.values()) act(controller);
  }

  private refresh(cause?: string): void {
    this.source.refresh(cause).catch((error) => this.log({ event: "invalid", message: messageOf(error) }));
  }

  /** No link closes until all have drained: a migration is aborted through the link to its old host. */
  private async retire(...controllers: Controller[]): Promise<void> {
    await Promise.all(controllers.map((controller) => this.drain(controller)));
    for (const { link } of controllers) link.close();
  }

  private async drain(controller: Controller): Promise<void> {
    const host = controller.declared.target.name;
    await withinDeadline(controller.drain(), DRAIN_MS).catch(() =>
      this.log({ event: "warning", host, message: `gave up waiting for calls to ${host ?? "the host"}` }),
    );
  }

  /** Whether this reading says for sure what the stack does not have. */
  private mayPrune(stack: Stack): boolean {
    if (!this.options.permissions.prune) return false;
    try {
      checkPrunable(stack);
      this.pruneNotes.set([]);
      return true;
    } catch (error) {
      if (!stack.named) throw error;
      this.pruneNotes.set([{ event: "warning", message: messageOf(error) }]);
      return false;
    }
  }

  private accept(stack: Stack, cause: string): void {
    const { options, controllers } = this;
    // Later on, what is selected may come and go.
    const covers = coverage(options, stack.objects, options.permissions.prune === true || controllers.size > 0);
    const targets = targetsOf(stack, options).map((target) => ({ ...target, uri: target.uri ?? options.defaultUri }));
    const mayPrune = this.mayPrune(stack);
    const ask: Ask = async ({ name }, read) => controllers.get(name)?.link.ask(read);

    for (const [name, controller] of controllers) {
      if (targets.some((target) => target.name === name && target.uri === controller.declared.target.uri)) continue;
      controllers.delete(name);
      void this.retire(controller);
    }
    const around = {
      settings: options,
      log: this.log,
      source: this.source,
      all: () => controllers.values(),
    };
    for (const target of targets) {
      const locate = locator(target, targets, { stack: stack.name, assumeDown: options.assumeDown, ask });
      const declared = new Declared(target, { stack: stack.name, covers, locate }, mayPrune);
      const controller = controllers.get(target.name);
      if (options.permissions.prune && !mayPrune) controller?.doubt();
      if (controller) controller.update(declared, cause);
      else controllers.set(target.name, new Controller(declared, around));
    }
  }
}
