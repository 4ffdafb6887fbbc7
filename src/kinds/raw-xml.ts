import { overlay } from "../xml/overlay.ts";
import { parseXml } from "../xml/parse.ts";
import type { Rules, Wanted } from "../xml/rules.ts";
import { type Element, valueAt } from "../xml/tree.ts";
import type { Outcome } from "./kind.ts";
import { withoutMark } from "./mark.ts";

/** The manifest's `xml`. A mark that was pasted in with it is not a declared field. */
export function rawXmlOf(spec: { xml?: string }, outcome: Outcome): Element | undefined {
  if (spec.xml === undefined) return undefined;
  const raw = withoutMark(parseXml(spec.xml));
  const name = valueAt(raw, "name") ?? raw.attrs.name;
  if (name !== undefined && name !== outcome.ref.name) {
    outcome.refuse(`its xml names it "${name}". Remove the name there, or make the two agree`, ["xml"]);
  }
  return raw;
}

export function withRawXml(friendly: Wanted, raw: Element | undefined, rules: Rules): Wanted {
  return raw ? overlay(friendly, raw, rules) : friendly;
}
