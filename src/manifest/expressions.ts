import { UserError } from "../util/errors.ts";
import { didYouMean } from "../util/suggest.ts";
import type { Budget } from "./limits.ts";

/** What `${{ … }}` can see. */
export interface Scope {
  /** Undefined for a variable that was declared without a value, and null for one whose value has an error. */
  vars: Map<string, string | undefined | null>;
  env: Readonly<Record<string, string | undefined>>;
  index?: number;
  name?: string;
}

/** A variable that is not declared, or not validly. That may only be the echo of another error. */
export class VariableError extends UserError {
  constructor(
    message: string,
    readonly declared: boolean,
  ) {
    super(message);
  }
}

const OPEN = "${{";
const CLOSE = "}}";
const LITERAL_ADVICE = "For the text itself, write $${{.";

/** Text as a manifest must spell it in a value, so that nothing in it is substituted. */
export function escapeExpressions(text: string): string {
  return text.split(OPEN).join(`$${OPEN}`);
}

function variable(name: string, { vars }: Scope): string {
  const value = vars.get(name);
  if (value === null) throw new VariableError(`the variable "${name}" has an error.`, true);
  if (value !== undefined) return value;
  if (vars.has(name)) throw new UserError(`the variable "${name}" has no value. Give it one with --set ${name}=VALUE.`);
  const hint = didYouMean(name, vars.keys()) || " Declare it in the Stack's vars, before any variable that uses it.";
  throw new VariableError(`unknown variable "${name}".${hint}`, false);
}

function environment(name: string, { env }: Scope): string {
  const value = Object.hasOwn(env, name) ? env[name] : undefined;
  if (value === undefined) throw new UserError(`the environment variable ${name} is not set.`);
  return value;
}

function evaluate(expression: string, scope: Scope): string {
  if (expression === "name") {
    if (scope.name === undefined) throw new UserError("${{ name }} is not known yet at this place.");
    return scope.name;
  }
  const [, source, key] = /^(vars|env)\.([^\s{}]{1,200})$/.exec(expression) ?? [];
  if (key !== undefined) return source === "vars" ? variable(key, scope) : environment(key, scope);
  const sum = /^index(?:\s*([+-])\s*(\d{1,15}))?$/.exec(expression);
  if (sum) {
    if (scope.index === undefined) throw new UserError('${{ index }} needs a "count" in the spec of its object.');
    return String(scope.index + Number(`${sum[1] ?? "+"}${sum[2] ?? 0}`));
  }
  const word = /^\w{1,40}/.exec(expression)?.[0] ?? "";
  const known = ["vars", "env", "index", "name"];
  const guess = scope.vars.has(word)
    ? ` Did you mean "vars.${word}"?`
    : known.includes(word)
      ? ""
      : didYouMean(word, known);
  throw new UserError(
    `unknown expression.${guess} \${{ … }} knows vars.X, env.X, name, index and index + N. ${LITERAL_ADVICE}`,
  );
}

/**
 * Replaces each `${{ … }}`, once: what is put in is not read again. `quote` makes a value safe for the text around it.
 * Throws UserError.
 */
export function substitute(text: string, scope: Scope, budget: Budget, quote?: (value: string) => string): string {
  let result = "";
  let done = 0;
  for (let open = text.indexOf(OPEN); open >= 0; open = text.indexOf(OPEN, done)) {
    budget.spendValues(1);
    if (open > done && text[open - 1] === "$") {
      result += text.slice(done, open - 1) + OPEN;
      done = open + OPEN.length;
      continue;
    }
    const close = text.indexOf(CLOSE, open);
    if (close < 0) throw new UserError(`\${{ has no closing }}. ${LITERAL_ADVICE}`);
    const value = evaluate(text.slice(open + OPEN.length, close).trim(), scope);
    const whole = open === 0 && close + CLOSE.length === text.length;
    const inserted = quote && !whole ? quote(value) : value;
    budget.spendText(inserted.length);
    result += text.slice(done, open) + inserted;
    done = close + CLOSE.length;
  }
  return done === 0 ? text : result + text.slice(done);
}
