import { keyOf } from "../kinds/change.ts";
import type { Host } from "../kinds/host.ts";
import type { Outcome, Permissions } from "../kinds/kind.ts";
import type { Connection } from "../libvirt/index.ts";
import { observe } from "../reconcile/observe/index.ts";
import type { HostPlan, PlanRequest } from "../reconcile/plan.ts";
import { type Shortcuts, survey } from "../reconcile/survey.ts";
import { Bystanders } from "./bystanders.ts";
import type { Declared } from "./declared.ts";
import { unchangedDomains } from "./unchanged.ts";

/** Plans for one host again and again, without doing the same work twice. */
export class Planner {
  readonly bystanders = new Bystanders();
  /** The last full pass, and the domains that it did not find at rest. */
  private last: { declared: Declared; host: Host; restless: Set<string> } | undefined;

  constructor(private readonly permissions: Permissions) {}

  planSome(connection: Connection, declared: Declared, keys: ReadonlySet<string>): Promise<HostPlan> {
    const request = this.requestFor(declared);
    // Pruning takes a reading of every domain, which most passes can do without.
    const prune = declared.mayPrune && [...keys].some((key) => !declared.keys.has(key));
    return this.survey(
      connection,
      {
        ...request,
        covers: (ref, labels) => keys.has(keyOf(ref)) && request.covers(ref, labels),
        permissions: { ...this.permissions, prune },
      },
      { complete: (partial) => this.bystanders.complete(connection, partial) },
    );
  }

  /** Reads everything. A domain that was at rest last time, and of which the host says just the same, is left out. */
  async planAll(connection: Connection, declared: Declared, isCalm: (key: string) => boolean): Promise<HostPlan> {
    const request = this.requestFor(declared);
    const last = this.last?.declared === declared ? this.last : undefined;
    const plan = await this.survey(connection, request, {
      read: () => observe(connection),
      narrow(host, placement) {
        const same = last ? unchangedDomains(last.host, host, placement) : new Set();
        const isKnown = (name: string): boolean => same.has(name) && !last?.restless.has(name);
        return (ref, labels) =>
          !(ref.kind === "Domain" && isKnown(ref.name) && isCalm(keyOf(ref))) && request.covers(ref, labels);
      },
    });
    const isRestless = ({ manifest, changes, refusals, waits }: Outcome): boolean =>
      !manifest || waits || changes.length + refusals.length > 0;
    this.last = {
      declared,
      host: plan.host,
      restless: new Set(plan.outcomes.filter(isRestless).map(({ ref }) => ref.name)),
    };
    return plan;
  }

  private requestFor({ request, target, mayPrune }: Declared): PlanRequest {
    return { ...request, manifests: target.manifests, permissions: { ...this.permissions, prune: mayPrune } };
  }

  private survey(connection: Connection, request: PlanRequest, shortcuts: Shortcuts): Promise<HostPlan> {
    return this.bystanders.learnFrom(() => survey(connection, request, shortcuts));
  }
}
