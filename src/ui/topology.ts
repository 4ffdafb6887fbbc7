import type { Kind } from "../manifest/types.ts";
import { asLines, printable } from "./text.ts";

export interface TopologyNode {
  id: string;
  kind: Kind;
  /** For a volume, POOL/NAME. */
  name: string;
  /** False for an object that is only referred to. */
  declared: boolean;
  hosts?: string[] | undefined;
}

/** An edge leads from an object to one that it needs. */
export interface Topology {
  nodes: TopologyNode[];
  edges: { from: string; to: string }[];
}

const SHAPES: Record<Kind, { mermaid: [open: string, close: string]; dot: string }> = {
  Domain: { mermaid: ["[", "]"], dot: "box" },
  Network: { mermaid: ["([", "])"], dot: "ellipse" },
  Pool: { mermaid: ["[[", "]]"], dot: "folder" },
  Volume: { mermaid: ["[(", ")]"], dot: "cylinder" },
  Secret: { mermaid: [">", "]"], dot: "note" },
  NetworkFilter: { mermaid: ["{{", "}}"], dot: "hexagon" },
};

const labelOf = ({ kind, name, hosts }: TopologyNode): string =>
  printable(`${kind} ${name}${hosts ? ` on ${hosts.join(", ")}` : ""}`);

export function mermaidText({ nodes, edges }: Topology): string {
  const node = (each: TopologyNode): string => {
    // A label is read as HTML and as Markdown, so all that could mean something there is written as an entity.
    const label = labelOf(each).replace(/[^\p{L}\p{N} .,/-]/gu, (character) => `#${character.codePointAt(0)};`);
    const [open, close] = SHAPES[each.kind].mermaid;
    return `  ${each.id}${open}"${label}"${close}${each.declared ? "" : ":::undeclared"}`;
  };
  return asLines([
    "flowchart LR",
    ...nodes.map(node),
    ...edges.map(({ from, to }) => `  ${from} --> ${to}`),
    ...(nodes.every(({ declared }) => declared) ? [] : ["  classDef undeclared stroke-dasharray: 4 4"]),
  ]);
}

export function dotText({ nodes, edges }: Topology): string {
  const node = (each: TopologyNode): string => {
    const label = labelOf(each).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
    return `  ${each.id} [label="${label}", shape=${SHAPES[each.kind].dot}${each.declared ? "" : ", style=dashed"}];`;
  };
  return asLines([
    "digraph {",
    "  rankdir=LR;",
    ...nodes.map(node),
    ...edges.map(({ from, to }) => `  ${from} -> ${to};`),
    "}",
  ]);
}
