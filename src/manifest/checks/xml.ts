import { parseXml, XmlError } from "../../xml/parse.ts";
import { type Element, find } from "../../xml/tree.ts";
import type { Context } from "../context.ts";
import { about, type Draft, locateField, placeOf } from "../draft.ts";
import type { Budget } from "../limits.ts";
import type { Kind } from "../types.ts";

export const ROOT_ELEMENTS: Record<Kind, string> = {
  Domain: "domain",
  Network: "network",
  Pool: "pool",
  Volume: "volume",
  Secret: "secret",
  NetworkFilter: "filter",
};

/** The copies of a counted object mostly share their XML. */
let latest: { xml: string; root: Element } | undefined;

function parse(xml: string, budget: Budget): Element {
  if (latest?.xml === xml) return latest.root;
  budget.spendXml(xml);
  latest = { xml, root: parseXml(xml, { positions: true, strict: true }) };
  return latest.root;
}

/** Checks that `xml` is well-formed, and describes this object and no other. */
export function checkXml(draft: Draft, { errors, budget }: Context): void {
  const { xml } = draft.spec;
  if (xml === undefined) return;
  const field = draft.xmlFile ? "xmlFile" : "xml";
  const complain = (message: string, ...position: number[]): void => {
    const text = about(draft, [field], message);
    if (!draft.xmlFile) errors.add(placeOf(draft, [field, ...position]), text);
    else
      errors.addLocated(placeOf(draft, [field]), () => ({
        message: text,
        location: locateField(draft, ["xml", ...position]),
      }));
  };
  let root: Element;
  try {
    root = parse(xml, budget);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    complain(`invalid XML: ${error.message.slice(0, 250)}.`, error.line, error.column);
    return;
  }
  const expected = ROOT_ELEMENTS[draft.kind];
  const nameElement = find(root, "name");
  const name = draft.kind === "NetworkFilter" ? root.attrs.name : nameElement?.text;
  if (root.name !== expected) {
    complain(
      `the root element must be <${expected}>, not <${root.name}>. Wrap it in the elements that lead to it.`,
      root.line ?? 1,
    );
  } else if (name !== undefined && name !== draft.name) {
    complain(
      `it names the object "${name.slice(0, 250)}". Leave the name to metadata.name.`,
      (nameElement ?? root).line ?? 1,
    );
  }
}
