// A quick reader for XML as libvirt prints it. It gives up on all else, errors included, and leaves that to saxes.
import { compact, type Element, MAX_DEPTH, NO_CHILDREN } from "./tree.ts";

const NAME = "[A-Za-z][\\w.-]*";
/** Not markup, not changed by a parser, and allowed in XML. */
const plain = (except: string): string => `[^${except}<\\0-\\x08\\x0b-\\x1f\\ud800-\\udfff\\ufffe\\uffff]*`;
const START_TAG = new RegExp(`<((?:${NAME}:)?${NAME})`, "y");
const ATTRIBUTE = new RegExp(` ((?:xmlns:)?${NAME})=(?:'(${plain("'\\t\\n")})'|"(${plain('"\\t\\n')})")`, "y");
const TEXT = new RegExp(plain(">"), "y");
const SPACE = /[ \t\n]*/y;
/** Where an element ends, to judge by its indentation. Reading it once proves the guess. */
const extentAt = (indent: string): RegExp => new RegExp(`(?<=\\n${indent}).*(?:\\n${indent}(?: |</).*)*`, "y");
const SETTING = extentAt("  ");
const DEVICE = extentAt("    ");
const ENTITIES = new Map(Object.entries({ "&amp;": "&", "&lt;": "<", "&gt;": ">", "&apos;": "'", "&quot;": '"' }));

type Namespaces = ReadonlyMap<string, string>;
const NO_NAMESPACES: Namespaces = new Map();

/**
 * Guests are much alike, so the tree of a setting or a device is shared by the documents that spell it the same. It is
 * never used twice in one, where an element is told from its twin by identity.
 */
const shared = new Map<string, { element: Element; document: number }>();
const MOST_SHARED = 2000;
let documents = 0;

class Unusual extends Error {}

function decode(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&\w*;?/g, (entity) => {
    const character = ENTITIES.get(entity);
    if (character === undefined) throw new Unusual();
    return character;
  });
}

class Reader {
  private at = 0;
  private readonly document = ++documents;

  constructor(private readonly source: string) {}

  root(): Element {
    const root = this.element(0, NO_NAMESPACES, false);
    if (this.skip(SPACE) < this.source.length) throw new Unusual();
    return root;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Moves past a pattern that may be empty, and gives the new position. */
  private skip(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    pattern.test(this.source);
    this.at = pattern.lastIndex;
    return this.at;
  }

  private takes(text: string): boolean {
    const isNext = this.source.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  private element(depth: number, inherited: Namespaces, verbatim: boolean): Element {
    const name = this.match(START_TAG)?.[1];
    if (name === undefined || depth >= MAX_DEPTH) throw new Unusual();
    const attrs: Record<string, string> = {};
    let namespaces = inherited;
    for (let found = this.match(ATTRIBUTE); found; found = this.match(ATTRIBUTE)) {
      const key = found[1] as string;
      const value = decode(found[2] ?? found[3] ?? "");
      if (attrs[key] !== undefined) throw new Unusual();
      attrs[key] = value;
      if (key === "xmlns" || key.startsWith("xmlns:")) namespaces = new Map(namespaces).set(key.slice(6), value);
    }
    const colon = name.indexOf(":");
    const ns = namespaces.get(colon < 0 ? "" : name.slice(0, colon));
    if (colon >= 0 && ns === undefined) throw new Unusual();

    let children = NO_CHILDREN;
    let text = "";
    if (!this.takes("/>")) {
      if (!this.takes(">")) throw new Unusual();
      const start = this.at;
      const end = this.skip(TEXT);
      if (this.source.startsWith("</", end)) text = decode(this.source.slice(start, end));
      else {
        this.at = start;
        children = compact(this.children(name, depth + 1, namespaces, verbatim || name === "metadata"));
      }
      if (!this.takes(`</${name}>`)) throw new Unusual();
      if (!verbatim && text.trim() === "") text = "";
    }
    return ns ? { name, attrs, children, text, ns } : { name, attrs, children, text };
  }

  private children(parent: string, depth: number, namespaces: Namespaces, verbatim: boolean): Element[] {
    const mayShare =
      namespaces === NO_NAMESPACES && !verbatim && (depth === 1 || (depth === 2 && parent === "devices"));
    const children: Element[] = [];
    while (!this.source.startsWith("</", this.skip(SPACE))) {
      // A part of a shared tree is not shared by itself, or it could turn up twice in one document.
      const isWhole = mayShare && !this.source.startsWith("<devices", this.at);
      children.push(isWhole ? this.sharedElement(depth) : this.element(depth, namespaces, verbatim));
    }
    return children;
  }

  private sharedElement(depth: number): Element {
    const extent = depth === 1 ? SETTING : DEVICE;
    extent.lastIndex = this.at;
    const spelling = extent.test(this.source) ? this.source.slice(this.at - 2 * depth - 1, extent.lastIndex) : "";
    const end = extent.lastIndex;
    const known = shared.get(spelling);
    if (known && known.document !== this.document) {
      known.document = this.document;
      this.at = end;
      return known.element;
    }
    const element = this.element(depth, NO_NAMESPACES, false);
    if (this.at === end) {
      if (shared.size >= MOST_SHARED) shared.clear();
      shared.set(spelling, { element, document: this.document });
    }
    return element;
  }
}

/** The tree that saxes would give, or undefined if the document is not of the plain sort. */
export function readPrinted(source: string): Element | undefined {
  try {
    return new Reader(source).root();
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}
