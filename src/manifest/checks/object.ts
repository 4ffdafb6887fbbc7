import { didYouMean } from "../../util/suggest.ts";
import type { Context } from "../context.ts";
import { type Complain, complainer, type Draft } from "../draft.ts";
import { schemas } from "../generated/schemas.ts";
import { checkDomain } from "./domain.ts";
import { checkNetwork } from "./network.ts";
import { checkSecret, checkVolume } from "./storage.ts";
import { checkXml, ROOT_ELEMENTS } from "./xml.ts";

const LOADER_FIELDS = ["count", "extends", "ignore", "xmlFile"];

function checkIgnore({ kind, spec }: Draft, complain: Complain): void {
  if (!spec.ignore) return;
  const fields = Object.keys(schemas[kind].properties ?? {}).filter((field) => !LOADER_FIELDS.includes(field));
  const root = `xml:/${ROOT_ELEMENTS[kind]}`;
  spec.ignore.forEach((entry, index) => {
    const [word = ""] = entry.slice(0, 100).split(/[.[]/, 1);
    if (entry.startsWith("xml:")) {
      if (!entry.startsWith(`${root}/`)) complain(["ignore", index], `a path in the XML must start with "${root}/".`);
    } else if (word === "spec") complain(["ignore", index], 'leave out "spec.".');
    else if (!fields.includes(word)) {
      const hint = didYouMean(word, fields) || ` For an element of the XML, write "${root}/ELEMENT".`;
      complain(["ignore", index], `a ${kind} has no field "${word}".${hint}`);
    }
  });
}

/** The rules that the schemas cannot express, within one object. */
export function checkObject(draft: Draft, context: Context): void {
  const complain = complainer(draft, context);
  checkIgnore(draft, complain);
  checkXml(draft, context);
  if (draft.kind === "Domain") checkDomain(draft, complain);
  else if (draft.kind === "Network") checkNetwork(draft, complain);
  else if (draft.kind === "Volume") checkVolume(draft, complain);
  else if (draft.kind === "Secret") checkSecret(draft, complain);
}
