import { memoize } from "../util/memoize.ts";

/** An XML element. Trees are never changed in place, so subtrees can be shared. */
export interface Element {
  /** As written, with its prefix. Inside `<metadata>`, "#text" and "#comment" keep mixed content whole. */
  readonly name: string;
  readonly attrs: Readonly<Record<string, string>>;
  readonly children: readonly Element[];
  readonly text: string;
  /** The namespace URI, if it has one. */
  readonly ns?: string;
  /** The namespaces of prefixed attributes, so that the element can be printed anywhere. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Where the start tag is, from 1. Only set when the parser is asked for positions. */
  readonly line?: number;
}

export const MAX_DEPTH = 64;

type Scalar = string | number;
export type Attributes = Record<string, Scalar | undefined>;
export type Content = Element | undefined | false | readonly Content[];

function flatten(content: Content, into: Element[]): Element[] {
  if (Array.isArray(content)) for (const item of content) flatten(item, into);
  else if (content) into.push(content as Element);
  return into;
}

export const NO_CHILDREN: readonly Element[] = [];

/** An array that was pushed to keeps room for 16 more, which adds up over the trees of a large stack. */
export function compact(children: readonly Element[]): readonly Element[] {
  return children.length === 0 ? NO_CHILDREN : children.slice();
}

/** Builds an element, leaving out undefined attributes and undefined or false children. */
export function element(name: string, attributes: Attributes = {}, content: Content | Scalar = []): Element {
  const attrs: Record<string, string> = {};
  for (const key in attributes) if (attributes[key] !== undefined) attrs[key] = String(attributes[key]);
  return typeof content === "string" || typeof content === "number"
    ? { name, attrs, children: NO_CHILDREN, text: String(content) }
    : { name, attrs, children: compact(flatten(content, [])), text: "" };
}

/** Like `element`, but nothing at all when it would be empty. */
export function optional(name: string, attributes: Attributes, content?: Content | Scalar): Element | undefined {
  const built = element(name, attributes, content);
  return isEmpty(built) ? undefined : built;
}

export function isEmpty(node: Element): boolean {
  return node.children.length === 0 && node.text === "" && attributeNames(node).length === 0;
}

/** Attribute names, without namespace declarations. */
export function attributeNames(node: Element): string[] {
  return Object.keys(node.attrs).filter((name) => !name.startsWith("xmlns"));
}

export function localName(node: Element): string {
  return node.ns === undefined ? node.name : node.name.slice(node.name.indexOf(":") + 1);
}

/** The name that two elements share when they are of one sort, whatever prefix each was written with. */
export function expandedName(node: Element): string {
  return node.ns === undefined ? node.name : `{${node.ns}}${localName(node)}`;
}

const pathSteps = memoize((path) => path.split("/"));

/** Every element at a path of child names, such as "devices/disk". */
export function findAll(root: Element | undefined, path: string): Element[] {
  return root ? collect(root, pathSteps(path), 0, []) : [];
}

function collect({ children }: Element, steps: readonly string[], depth: number, into: Element[]): Element[] {
  const name = steps[depth];
  for (let index = 0; index < children.length; index++) {
    const child = children[index] as Element;
    if (child.name !== name) continue;
    if (depth === steps.length - 1) into.push(child);
    else collect(child, steps, depth + 1, into);
  }
  return into;
}

export function find(root: Element | undefined, path: string): Element | undefined {
  return findAll(root, path)[0];
}

const selectorParts = memoize((selector) => {
  const at = selector.indexOf("@");
  return at < 0
    ? { path: selector }
    : { path: selector.slice(0, Math.max(at - 1, 0)), attribute: selector.slice(at + 1) };
});

/** The value at a selector: "." for the text, "@type", "name" for a child's text, or "target/@dev". */
export function valueAt(root: Element | undefined, selector: string): string | undefined {
  if (selector === ".") return root?.text || undefined;
  const { path, attribute } = selectorParts(selector);
  const node = path === "" ? root : find(root, path);
  return attribute === undefined ? node?.text : node?.attrs[attribute];
}

export function* descendants(root: Element): Generator<Element> {
  for (const child of root.children) {
    yield child;
    yield* descendants(child);
  }
}

/** A copy with attributes set, or removed where they are undefined. */
export function withAttributes<T extends Element>(node: T, changes: Attributes): T {
  return { ...node, attrs: element(node.name, { ...node.attrs, ...changes }).attrs };
}

/** A copy in which each element at the path is replaced by what `edit` returns, or removed. */
export function editAll<T extends Element>(root: T, path: string, edit: (node: Element) => Element | undefined): T {
  const steps = pathSteps(path);
  const editBelow = <Node extends Element>(node: Node, depth: number): Node => {
    const children: Element[] = [];
    for (const child of node.children) {
      const isLast = depth === steps.length - 1;
      const edited = child.name !== steps[depth] ? child : isLast ? edit(child) : editBelow(child, depth + 1);
      if (edited) children.push(edited);
    }
    return { ...node, children };
  };
  return editBelow(root, 0);
}

export function without<T extends Element>(root: T, path: string, when: (node: Element) => boolean = () => true): T {
  return editAll(root, path, (node) => (when(node) ? undefined : node));
}

export function withChildren<T extends Element>(node: T, ...added: Content[]): T {
  return { ...node, children: flatten(added, [...node.children]) };
}
