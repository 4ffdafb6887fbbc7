import { attributeNames, type Element, expandedName } from "./tree.ts";

/** The names that a RelaxNG schema allows in one element, over all its alternatives. */
interface Words {
  attributes: Set<string>;
  children: Map<string, Element[]>;
  /** Any name is allowed. */
  open: boolean;
}

export interface UnknownName {
  /** The element that is unknown, or that has the unknown attribute. */
  node: Element;
  parent: Element;
  attribute?: string;
  known: string[];
}

/** Which element and attribute names a RelaxNG grammar knows, and where. It checks no values and no counts. */
export class Vocabulary {
  private readonly defines = new Map<string, Element[]>();
  private readonly starts: Element[] = [];
  private readonly namespaces = new Map<Element, string>();
  private readonly cache = new Map<Element, Words>();

  /** `read` gives the parsed schema file of that name. */
  constructor(file: string, read: (file: string) => Element) {
    const included = new Set([file]);
    const collect = (grammar: Element): void => {
      for (const node of grammar.children) {
        const { name = "", href = "" } = node.attrs;
        if (node.name === "start") this.starts.push(node);
        if (node.name === "define") this.defines.set(name, [...(this.defines.get(name) ?? []), node]);
        if (node.name !== "include") continue;
        collect(node);
        if (included.has(href)) continue;
        included.add(href);
        collect(read(href));
      }
    };
    collect(read(file));
  }

  unknownNames(root: Element): UnknownName[] {
    const patterns = this.starts.flatMap((start) => this.wordsOf(start).children.get(root.name) ?? []);
    return patterns.length === 0 ? [] : this.check(root, patterns);
  }

  private check(node: Element, patterns: readonly Element[]): UnknownName[] {
    const words = patterns.map((pattern) => this.wordsOf(pattern));
    if (words.some(({ open }) => open)) return [];
    const attributes = words.flatMap((some) => [...some.attributes]);
    const unknown: UnknownName[] = attributeNames(node)
      .filter((attribute) => !attributes.includes(attribute) && !attribute.includes(":"))
      .map((attribute) => ({ node, parent: node, attribute, known: attributes }));
    for (const child of node.children) {
      const matches = words.flatMap((some) => some.children.get(expandedName(child)) ?? []);
      const names = (): string[] => words.flatMap((some) => [...some.children.keys()]);
      // A driver may read a namespace that the schema leaves out.
      const isForeign = (): boolean =>
        child.ns !== undefined && !names().some((name) => name.startsWith(`{${child.ns}}`));
      if (matches.length > 0) unknown.push(...this.check(child, matches));
      else if (!isForeign())
        unknown.push({ node: child, parent: node, known: names().map((name) => name.replace(/^\{.*\}/, "")) });
    }
    return unknown;
  }

  private wordsOf(pattern: Element): Words {
    const known = this.cache.get(pattern);
    if (known) return known;
    const words: Words = { attributes: new Set(), children: new Map(), open: false };
    const followed = new Set<string>();
    const walk = (parent: Element, inherited: string): void => {
      for (const node of parent.children) {
        const ns = node.attrs.ns ?? inherited;
        if (node.name === "element" || node.name === "attribute") {
          const names = namesOf(node);
          if (names.length === 0) words.open = true;
          for (const name of names) {
            const key = ns ? `{${ns}}${name}` : name;
            if (node.name === "attribute") words.attributes.add(name);
            else words.children.set(key, [...(words.children.get(key) ?? []), node]);
          }
          this.namespaces.set(node, ns);
        } else if (node.name !== "ref") walk(node, ns);
        else if (!followed.has(node.attrs.name ?? "")) {
          followed.add(node.attrs.name ?? "");
          for (const define of this.defines.get(node.attrs.name ?? "") ?? []) walk(define, define.attrs.ns ?? "");
        }
      }
    };
    walk(pattern, this.namespaces.get(pattern) ?? "");
    this.cache.set(pattern, words);
    return words;
  }
}

/** The names that an element or attribute pattern matches; none if it matches any. */
function namesOf(pattern: Element): string[] {
  if (pattern.attrs.name !== undefined) return [pattern.attrs.name];
  const [nameClass] = pattern.children;
  const options = nameClass?.name === "choice" ? nameClass.children : nameClass ? [nameClass] : [];
  return options.filter(({ name }) => name === "name").map(({ text }) => text.trim());
}
