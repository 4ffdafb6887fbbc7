import { DOMParser, type Node, XMLSerializer } from "@xmldom/xmldom";
import xpath from "xpath";
import { messageOf, UserError } from "../../util/errors.ts";

/** The nodes that `expression` selects, each printed as libxml2 prints it; or all inside one `<nodes>`. */
export function selectXml(xml: string, expression: string, wrap: boolean): string[] {
  const document = parseDocument(xml);
  dropBlankText(document);
  let selected: unknown;
  try {
    selected = xpath.select(expression, document as never);
  } catch (error) {
    throw new UserError(`Invalid XPath expression '${expression}': ${messageOf(error)}`);
  }
  if (!Array.isArray(selected)) throw new UserError(`The XPath expression '${expression}' does not select nodes`);
  const nodes: Node[] = selected;
  if (!wrap) return nodes.map((node) => print(node, ""));
  const attributes = nodes.filter((node) => node.nodeType === node.ATTRIBUTE_NODE);
  const children = nodes.filter((node) => node.nodeType !== node.ATTRIBUTE_NODE);
  const lastOfEachName = new Map(attributes.map((attribute) => [attribute.nodeName, attribute]));
  return [printElement("nodes", [...lastOfEachName.values()], children, "")];
}

function parseDocument(xml: string): Node {
  try {
    return new DOMParser({ onError() {} }).parseFromString(xml, "text/xml");
  } catch (error) {
    throw new UserError(`XPath cannot be used on this XML: ${messageOf(error)}`);
  }
}

function dropBlankText(parent: Node): void {
  const children = [...parent.childNodes];
  for (const child of children) {
    if (child.nodeType === child.TEXT_NODE && children.length > 1 && !child.nodeValue?.trim())
      parent.removeChild(child);
    else dropBlankText(child);
  }
}

/** Without `indent`, as inside mixed content, nothing is laid out. */
function print(node: Node, indent: string | undefined): string {
  switch (node.nodeType) {
    case node.DOCUMENT_NODE:
      return `<?xml version="1.0" encoding="UTF-8"?>\n${[...node.childNodes].map((child) => `${print(child, "")}\n`).join("")}`;
    case node.ELEMENT_NODE: {
      const { attributes } = node as Node & { attributes: Iterable<Node> };
      return printElement(node.nodeName, [...attributes], [...node.childNodes], indent);
    }
    case node.ATTRIBUTE_NODE:
      return ` ${node.nodeName}="${escaped(node, /[&<>"\t\n\r]/g)}"`;
    case node.TEXT_NODE:
      return escaped(node, /[&<>\r]/g);
    default:
      return new XMLSerializer().serializeToString(node);
  }
}

function printElement(name: string, attributes: Node[], children: Node[], indent: string | undefined): string {
  const open = `<${name}${attributes.map((attribute) => print(attribute, undefined)).join("")}`;
  if (children.length === 0) return `${open}/>`;
  const hasText = children.some(
    (child) => child.nodeType === child.TEXT_NODE || child.nodeType === child.CDATA_SECTION_NODE,
  );
  if (hasText || indent === undefined) {
    return `${open}>${children.map((child) => print(child, undefined)).join("")}</${name}>`;
  }
  const inner = `${indent}  `;
  return `${open}>\n${children.map((child) => `${inner}${print(child, inner)}\n`).join("")}${indent}</${name}>`;
}

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escaped(node: Node, special: RegExp): string {
  return (node.nodeValue ?? "").replace(special, (char) => entities[char] ?? `&#${char.charCodeAt(0)};`);
}
