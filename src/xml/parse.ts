import { SaxesParser } from "saxes";
import { UserError } from "../util/errors.ts";
import { readPrinted } from "./printed.ts";
import { type Element, MAX_DEPTH } from "./tree.ts";

export class XmlError extends UserError {
  override name = "XmlError";
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

type Writable<T> = { -readonly [K in keyof T]: T[K] };
type Namespaces = Readonly<Record<string, string>>;

interface Open {
  node: Writable<Element>;
  children: Element[];
  namespaces: Namespaces;
  /** Other programs' data is kept to the letter, with comments and mixed content. */
  verbatim: boolean;
}

function leaf(name: string, text: string): Element {
  return { name, attrs: {}, children: [], text };
}

interface Options {
  positions?: boolean;
  /** Holds other programs' metadata to the rules too. Otherwise it may be whatever libvirt lets them store. */
  strict?: boolean;
}

/** Just past what libvirt's own parser takes. */
const MAX_FOREIGN_DEPTH = 260;

/** Parses one document. Throws XmlError when it is not well-formed, has a DOCTYPE or is nested too deeply. */
export function parseXml(source: string, options: Options = {}): Element {
  return (options.positions ? undefined : readPrinted(source)) ?? parseWithSaxes(source, options);
}

function parseWithSaxes(source: string, options: Options): Element {
  const parser = new SaxesParser<{ xmlns: false; position: true }>({ xmlns: false, position: true });
  const open: Open[] = [];
  let root: Element | undefined;
  let startLine = 1;

  const fail = (message: string): never => {
    throw new XmlError(message, parser.line, Math.max(parser.column, 1));
  };
  const resolve = (name: string, namespaces: Namespaces, isForeign: boolean): [prefix: string, uri: string] => {
    const prefix = name.slice(0, name.indexOf(":"));
    if (Object.hasOwn(namespaces, prefix)) return [prefix, namespaces[prefix] ?? ""];
    return isForeign ? [prefix, ""] : fail(`the prefix "${prefix}" is not declared: add xmlns:${prefix}="…"`);
  };
  const addText = (text: string): void => {
    const top = open.at(-1);
    if (!top) return;
    if (top.verbatim) top.children.push(leaf("#text", text));
    else if (top.children.length === 0) top.node.text += text;
    else if (text.trim() !== "") fail(`stray text between the elements of <${top.node.name}>`);
  };

  parser.on("error", (error) => fail(error.message.replace(/^\d+:\d+: /, "").replace(/\.$/, "")));
  parser.on("doctype", () => fail("a DOCTYPE is not allowed"));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("comment", (text) => {
    const top = open.at(-1);
    if (top?.verbatim) top.children.push(leaf("#comment", text));
  });
  if (options.positions) parser.on("opentagstart", () => (startLine = parser.line));
  parser.on("opentag", ({ name, attributes: attrs }) => {
    const parent = open.at(-1);
    const verbatim = parent !== undefined && (parent.verbatim || parent.node.name === "metadata");
    const isForeign = verbatim && !options.strict;
    const deepest = isForeign ? MAX_FOREIGN_DEPTH : MAX_DEPTH;
    if (open.length >= deepest) fail(`elements are nested more than ${deepest} levels deep`);
    const children: Element[] = [];
    const node: Writable<Element> = { name, attrs, children, text: "" };
    let namespaces = parent?.namespaces ?? {};
    let prefixed: string[] | undefined;
    for (const key in attrs) {
      if (key === "xmlns" || key.startsWith("xmlns:")) namespaces = { ...namespaces, [key.slice(6)]: attrs[key] ?? "" };
      else if (key.includes(":") && !key.startsWith("xml:")) prefixed = [...(prefixed ?? []), key];
    }
    const ns = name.includes(":") ? resolve(name, namespaces, isForeign)[1] : namespaces[""];
    if (ns) node.ns = ns;
    if (prefixed) node.prefixes = Object.fromEntries(prefixed.map((key) => resolve(key, namespaces, isForeign)));
    if (options.positions) node.line = startLine;
    if (parent) {
      if (parent.node.text.trim() !== "") fail(`stray text between the elements of <${parent.node.name}>`);
      parent.children.push(node);
    } else root = node;
    open.push({ node, children, namespaces, verbatim });
  });
  parser.on("closetag", () => {
    const { node, children, verbatim } = open.pop() as Open;
    if (verbatim) settleVerbatim(node, children);
    else if (node.text !== "" && node.text.trim() === "") node.text = "";
  });

  parser.write(source).close();
  return root ?? fail("there is no root element");
}

/** Keeps "#text" children only for content that is really mixed. */
function settleVerbatim(node: Writable<Element>, children: Element[]): void {
  const texts = children.filter((child) => child.name === "#text");
  const text = texts.map((child) => child.text).join("");
  if (texts.length === children.length) {
    node.text = text;
    node.children = [];
  } else if (text.trim() === "") node.children = children.filter((child) => child.name !== "#text");
}
