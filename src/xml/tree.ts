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

type Scalar = string | number;
export type Attributes = Record<string, Scalar | undefined>;
export type Content = Element | undefined | false | readonly Content[];

function flatten(content: Content, into: Element[]): Element[] {
  if (Array.isArray(content)) for (const item of content) flatten(item, into);
  else if (content) into.push(content as Element);
  return into;
}

/** Builds an element, leaving out undefined attributes and undefined or false children. */
export function element(name: string, attributes: Attributes = {}, content: Content | Scalar = []): Element {
  const attrs: Record<string, string> = {};
  for (const key in attributes) if (attributes[key] !== undefined) attrs[key] = String(attributes[key]);
  return typeof content === "string" || typeof content === "number"
    ? { name, attrs, children: [], text: String(content) }
    : { name, attrs, children: flatten(content, []), text: "" };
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

/** Every element at a path of child names, such as "devices/disk". */
export function findAll(root: Element | undefined, path: string): Element[] {
  let level = root ? [root] : [];
  for (const name of path.split("/")) {
    const next: Element[] = [];
    for (const node of level) for (const child of node.children) if (child.name === name) next.push(child);
    level = next;
  }
  return level;
}

export function find(root: Element | undefined, path: string): Element | undefined {
  return path.includes("/") ? findAll(root, path)[0] : root?.children.find((child) => child.name === path);
}

/** The value at a selector: "." for the text, "@type", "name" for a child's text, or "target/@dev". */
export function valueAt(root: Element | undefined, selector: string): string | undefined {
  if (selector === ".") return root?.text || undefined;
  const at = selector.indexOf("@");
  if (at < 0) return find(root, selector)?.text;
  return (at === 0 ? root : find(root, selector.slice(0, at - 1)))?.attrs[selector.slice(at + 1)];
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
  const [name, ...rest] = path.split("/");
  const children = root.children.flatMap((child) => {
    if (child.name !== name) return child;
    return rest.length > 0 ? editAll(child, rest.join("/"), edit) : (edit(child) ?? []);
  });
  return { ...root, children };
}

export function without<T extends Element>(root: T, path: string, when: (node: Element) => boolean = () => true): T {
  return editAll(root, path, (node) => (when(node) ? undefined : node));
}

export function withChildren<T extends Element>(node: T, ...added: Content[]): T {
  return { ...node, children: flatten(added, [...node.children]) };
}
