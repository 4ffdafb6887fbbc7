import { didYouMean } from "../util/suggest.ts";
import { type Context, readOwnName, reportFaults, specOf, writtenSubject } from "./context.ts";
import type { Document } from "./origin.ts";
import type { Problem } from "./problems.ts";
import { validate } from "./validate.ts";
import { isMapping } from "./yaml/value.ts";

export interface Settings {
  name?: string;
  uri?: string;
  hosts?: Record<string, string>;
  /** Problems of the command line, which have no place in a file. */
  problems: Problem[];
}

/** Fills the scope in the order written, so that a variable can use those before it and there can be no cycle. */
function declareVariables(document: Document, set: Record<string, string>, context: Context): void {
  const { vars } = specOf(document);
  if (!isMapping(vars)) return;
  for (const [name, written] of Object.entries(vars)) {
    if (Object.hasOwn(set, name)) {
      context.scope.vars.set(name, set[name]);
      continue;
    }
    const { value, faults } = validate("Stack", { vars: { [name]: written } }, context.scope, context.budget);
    reportFaults(faults, [document], writtenSubject(document), context);
    context.scope.vars.set(name, faults.length > 0 ? null : value.vars?.[name]);
  }
}

function readStack(document: Document, set: Record<string, string>, context: Context): Omit<Settings, "problems"> {
  declareVariables(document, set, context);
  const name = readOwnName(document, context);
  const spec = specOf(document);
  const rest = isMapping(spec.vars) ? { ...spec, vars: null } : spec;
  const { value, faults } = validate("Stack", rest, { ...context.scope, name }, context.budget);
  reportFaults(faults, [document], writtenSubject(document), context);
  const hosts = isMapping(value.hosts) && Object.keys(value.hosts).length > 0 ? value.hosts : undefined;
  if (hosts && value.uri !== undefined) {
    const message = `${writtenSubject(document)} has both "uri" and "hosts". Give that host a name in "hosts".`;
    context.errors.add({ origin: [document], path: ["spec", "uri"], atKey: true }, message);
  }
  return { name, uri: value.uri, hosts };
}

/** Reads the Stack document, if there is one, and puts its variables into the context's scope. */
export function readSettings(stacks: Document[], set: Record<string, string>, context: Context): Settings {
  const [document, ...others] = stacks;
  for (const other of others) {
    const first = document && { origin: [document] as const, path: ["kind"] };
    context.errors.add({ origin: [other], path: ["kind"] }, "there can be only one Stack.", first);
  }
  const settings = document ? readStack(document, set, context) : {};
  const { vars } = context.scope;
  const unknown = context.incomplete ? [] : Object.keys(set).filter((name) => !vars.has(name));
  const problems = unknown.map((name) => ({
    message: `--set: unknown variable "${name}".${didYouMean(name, vars.keys()) || " Declare it in the Stack's vars."}`,
  }));
  return { ...settings, problems };
}
