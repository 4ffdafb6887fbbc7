import { didYouMean } from "../util/suggest.ts";
import { schemas } from "./generated/schemas.ts";
import { type Budget, LimitError } from "./limits.ts";
import { type Document, locateIn, type Written } from "./origin.ts";
import type { Problem } from "./problems.ts";
import type { SourceFile } from "./source-file.ts";
import { readCommonYaml, Unusual } from "./yaml/fast.ts";
import { readFullYaml } from "./yaml/full.ts";
import { splitDocuments } from "./yaml/split.ts";
import { isMapping, textOf, type Value, YamlFault } from "./yaml/value.ts";

const API_VERSION = "virtform/v1";
const MAX_FILE_PROBLEMS = 100;

export interface Contents {
  documents: Document[];
  /** These count only if no manifest turns out to refer to the file. */
  problems: Problem[];
}

function readYaml(text: string, budget: Budget): { value: Value; faults: YamlFault[] } {
  try {
    const value = readCommonYaml(text, budget);
    return value instanceof Unusual ? readFullYaml(text, budget, value.offset) : { value, faults: [] };
  } catch (error) {
    if (error instanceof YamlFault) return { value: null, faults: [error] };
    throw error;
  }
}

function syntaxProblem(fault: YamlFault, { file, start, end }: Written): Problem {
  const { text, ...place } = file.locate({ offset: start + fault.offset, length: fault.length }, false);
  // A file that looks like no manifest may be somebody's user data.
  const shown = text !== undefined && /apiVersion|kind/.test(file.text.slice(start, end));
  return shown
    ? { message: fault.message, location: { ...place, text } }
    : { message: fault.discreetMessage, location: place };
}

function recognise(value: Value, written: Written): Document | Problem {
  const kinds = schemas.Envelope.properties?.kind?.enum ?? [];
  if (!isMapping(value) || (value.kind === undefined && value.apiVersion === undefined)) {
    const { text: _, ...location } = locateIn(written, []);
    const advice = "Unless a manifest refers to the file, move it out of the folder or start its name with a dot.";
    return {
      message: `this is not a manifest: it has no "apiVersion" and no "kind". ${advice}`,
      location,
    };
  }
  const version = textOf(value.apiVersion)?.trim();
  if (version !== undefined && version.toLowerCase() !== API_VERSION) {
    const message = `unknown apiVersion "${version}". This release of virtform reads "${API_VERSION}".`;
    return { message, location: locateIn(written, ["apiVersion"]) };
  }
  const typed = textOf(value.kind)?.trim() ?? "";
  const kind = kinds.includes(typed) ? typed : kinds.find((each) => each.toLowerCase() === typed.toLowerCase());
  const { file, start, end, item } = written;
  if (kind !== undefined) return { file, start, end, item, kind: kind as Document["kind"], value };
  const fault = typed === "" ? 'the manifest needs a "kind".' : `unknown kind "${typed}".`;
  const hint = didYouMean(typed, kinds) || ` The kinds are ${kinds.join(", ")}.`;
  return { message: fault + hint, location: locateIn(written, ["kind"]) };
}

/** The manifests in a file: each YAML document is one, or a list of them. */
export function readDocuments(file: SourceFile, budget: Budget): Contents {
  const documents: Document[] = [];
  const problems: Problem[] = [];
  const add = (value: Value, written: Written): void => {
    if (value === null || problems.length >= MAX_FILE_PROBLEMS) return;
    const found = recognise(value, written);
    if ("kind" in found) documents.push(found);
    else problems.push(found);
  };
  for (const [start, end] of splitDocuments(file.text)) {
    const written = { file, start, end };
    try {
      budget.spendValues(1);
      budget.spendText(end - start);
      const { value, faults } = readYaml(file.text.slice(start, end), budget);
      for (const fault of faults.slice(0, MAX_FILE_PROBLEMS)) problems.push(syntaxProblem(fault, written));
      if (faults.length === 0 && !Array.isArray(value)) add(value, written);
      else if (faults.length === 0)
        for (const [item, each] of (value as Value[]).entries()) add(each, { ...written, item });
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { documents: [], problems: [syntaxProblem(new YamlFault(error.message, 0), written)] };
    }
    if (problems.length >= MAX_FILE_PROBLEMS) break;
  }
  return { documents, problems };
}
