import { type Change, keyOf, type Step, titleOf } from "../kinds/change.ts";
import { UserError } from "../util/errors.ts";

/** A step, and its place among the others. */
export interface Node {
  change: Change;
  step: Step;
  /** Those that must succeed first. */
  after: Node[];
}

/** The steps of the changes, in an order in which each comes after all that it waits for. */
export function orderSteps(changes: readonly Change[]): Node[] {
  const givers = new Map<string, Node[]>();
  const nodes = changes.flatMap((change) => {
    const own: Node[] = [];
    for (const step of change.steps) own.push({ change, step, after: own.slice(-1) });
    for (const node of own) {
      const gives = [node.step.gives, node === own.at(-1) ? keyOf(change) : undefined];
      for (const name of gives) if (name !== undefined) givers.set(name, [...(givers.get(name) ?? []), node]);
    }
    return own;
  });
  for (const node of nodes) {
    for (const need of new Set(node.step.needs)) {
      node.after.push(...(givers.get(need) ?? []).filter((giver) => giver.change !== node.change));
    }
  }

  // Depth first, with a stack of its own: a chain of `dependsOn` can be very long.
  const ordered = new Set<Node>();
  const entered = new Set<Node>();
  const stack = nodes.toReversed();
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    if (entered.has(node)) {
      ordered.add(node);
      stack.pop();
      continue;
    }
    entered.add(node);
    const circular = node.after.find((earlier) => entered.has(earlier) && !ordered.has(earlier));
    if (circular)
      throw new UserError(
        `${titleOf(node.change)} and ${titleOf(circular.change)} each wait for the other. Apply one first, with --only`,
      );
    stack.push(...node.after.filter((earlier) => !entered.has(earlier)));
  }
  return [...ordered];
}
