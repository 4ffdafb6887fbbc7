import type { Element } from "./tree.ts";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "'": "&apos;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

const NOT_IN_ATTRIBUTE = /[&<>'"\t\n\r]/g;

const entity = (character: string): string => ENTITIES[character] ?? character;

function escapeText(text: string): string {
  return text.replace(/[&<>\r]/g, entity);
}

function escapeAttribute(value: string): string {
  return value.search(NOT_IN_ATTRIBUTE) < 0 ? value : value.replace(NOT_IN_ATTRIBUTE, entity);
}

/** Prints in libvirt's style, without a final newline, declaring each namespace where it is needed. */
export function printXml(root: Element, options: { oneLine?: boolean } = {}): string {
  return print(root, options.oneLine ? undefined : "", {});
}

function print(node: Element, indent: string | undefined, inherited: Readonly<Record<string, string>>): string {
  if (node.name === "#text") return escapeText(node.text);
  if (node.name === "#comment") return `<!--${node.text}-->`;

  let scope = inherited;
  let tag = `<${node.name}`;
  const declare = (prefix: string, uri: string): void => {
    if ((Object.hasOwn(scope, prefix) ? scope[prefix] : "") === uri) return;
    scope = { ...scope, [prefix]: uri };
    tag += ` ${prefix ? `xmlns:${prefix}` : "xmlns"}='${escapeAttribute(uri)}'`;
  };
  for (const key in node.attrs) {
    const value = node.attrs[key] ?? "";
    if (key === "xmlns" || key.startsWith("xmlns:")) scope = { ...scope, [key.slice(6)]: value };
    tag += ` ${key}='${escapeAttribute(value)}'`;
  }
  if (node.ns !== undefined) declare(node.name.slice(0, Math.max(node.name.indexOf(":"), 0)), node.ns);
  for (const prefix in node.prefixes) declare(prefix, node.prefixes[prefix] ?? "");

  if (node.children.length === 0) return node.text ? `${tag}>${escapeText(node.text)}</${node.name}>` : `${tag}/>`;
  const mixed = node.children.some((child) => child.name === "#text");
  const inner = indent === undefined || mixed ? undefined : `${indent}  `;
  let body = "";
  for (const child of node.children) body += (inner === undefined ? "" : `\n${inner}`) + print(child, inner, scope);
  return `${tag}>${body}${inner === undefined ? "" : `\n${indent}`}</${node.name}>`;
}
