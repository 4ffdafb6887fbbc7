import type { Context } from "../context.ts";
import { complainer, type Draft } from "../draft.ts";
import type { FieldPath } from "../types.ts";

const MOST_SHOWN = 10;

export interface Vertex {
  key: string;
  draft: Draft;
  /** `to` is the key of an object, which need not be declared. */
  edges: { to: string; path: FieldPath }[];
}

function describe(trail: { vertex: Vertex }[], from: number): string {
  const keys = trail.slice(from, from + MOST_SHOWN).map(({ vertex }) => vertex.key);
  return [...keys, ...(trail.length - from > MOST_SHOWN ? ["…"] : []), keys[0]].join(" → ");
}

/** Reports each reference that closes a cycle. It keeps its own stack, since a chain can be as long as the manifests. */
export function checkCycles(vertices: Vertex[], context: Context): void {
  const unvisited = new Map(vertices.map((vertex) => [vertex.key, vertex]));
  const trail: { vertex: Vertex; next: number }[] = [];
  const depths = new Map<string, number>();
  const enter = (vertex: Vertex): void => {
    unvisited.delete(vertex.key);
    depths.set(vertex.key, trail.length);
    trail.push({ vertex, next: 0 });
  };
  for (const start of unvisited.values()) {
    enter(start);
    for (let top = trail.at(-1); top; top = trail.at(-1)) {
      const edge = top.vertex.edges[top.next++];
      if (!edge) {
        depths.delete(top.vertex.key);
        trail.pop();
        continue;
      }
      const depth = depths.get(edge.to);
      const target = unvisited.get(edge.to);
      if (depth !== undefined)
        complainer(top.vertex.draft, context)(edge.path, `this makes a cycle: ${describe(trail, depth)}.`);
      else if (target) enter(target);
    }
  }
}
