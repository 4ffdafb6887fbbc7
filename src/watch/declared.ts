import { isDeepStrictEqual } from "node:util";
import { keyOf } from "../kinds/change.ts";
import { dependenciesOf } from "../kinds/dependencies.ts";
import { refOf } from "../kinds/kind.ts";
import type { Manifest } from "../manifest/types.ts";
import type { Target } from "../reconcile/hosts.ts";
import type { PlanRequest } from "../reconcile/plan.ts";
import type { Covers } from "../reconcile/selection.ts";

/** What one good reading of the manifests wants of one host. */
export class Declared {
  /** The manifests that `--only` and `--selector` leave, by key. */
  readonly selected = new Map<string, Manifest>();
  readonly keys = new Set<string>();
  private readonly dependants = new Map<string, string[]>();

  constructor(
    readonly target: Target,
    readonly request: { stack: string; covers: Covers; locate: PlanRequest["locate"] },
    /** Whether the reading says for sure what the stack does not have. */
    readonly mayPrune: boolean,
  ) {
    for (const manifest of target.manifests) {
      const ref = refOf(manifest);
      const key = keyOf(ref);
      this.keys.add(key);
      if (!target.chosen || !request.covers(ref, manifest.labels)) continue;
      this.selected.set(key, manifest);
      for (const need of new Set(dependenciesOf(manifest))) {
        const others = this.dependants.get(need) ?? [];
        this.dependants.set(need, others);
        others.push(key);
      }
    }
  }

  dependantsOf(key: string): readonly string[] {
    return this.dependants.get(key) ?? [];
  }

  /** The keys of the objects that are new, or declared otherwise than before. */
  changedSince(earlier: Declared | undefined): string[] {
    const essence = (manifest: Manifest | undefined): unknown => manifest && [manifest.spec, manifest.labels];
    return [...this.selected]
      .filter(([key, manifest]) => !isDeepStrictEqual(essence(manifest), essence(earlier?.selected.get(key))))
      .map(([key]) => key);
  }
}
