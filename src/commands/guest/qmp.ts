// QEMU's JSON, handled as text: its 64-bit numbers would lose digits in JSON.parse.
import { UserError } from "../../util/errors.ts";

const tokensOf = (json: string): string[] => json.match(/"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]|[^\s"{}[\],:]+/g) ?? [];

const opens = (token: string): boolean => token === "{" || token === "[";
const closes = (token: string): boolean => token === "}" || token === "]";

/** libvirt's layout, in which an empty object or array holds a blank line. */
export function prettyJson(json: string): string {
  let depth = 0;
  let atLineStart = false;
  const layOut = (token: string): string => {
    if (closes(token)) depth--;
    const indent = "  ".repeat(depth);
    const before = closes(token) ? `\n${indent}` : atLineStart ? indent : "";
    if (opens(token)) depth++;
    atLineStart = opens(token) || token === ",";
    return `${before}${token}${atLineStart ? "\n" : token === ":" ? " " : ""}`;
  };
  return tokensOf(json).map(layOut).join("");
}

/** The `return` member of a reply. */
export function returnValue(reply: string): string {
  const tokens = tokensOf(reply);
  let depth = 0;
  let start: number | undefined;
  for (const [at, token] of tokens.entries()) {
    if (depth === 1 && start !== undefined && (token === "," || token === "}")) return tokens.slice(start, at).join("");
    if (depth === 1 && token === ":" && tokens[at - 1] === '"return"') start = at + 1;
    depth += Number(opens(token)) - Number(closes(token));
  }
  throw new UserError(`The reply has no return value: ${reply}`);
}

/** The value, with a bigint wherever a number would lose digits. */
export function parseExactly(json: string): unknown {
  const isHuge = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  const marked = tokensOf(json).map((token) => (isHuge(token) ? `{"\\u0000":"${token}"}` : token));
  return JSON.parse(marked.join(""), (_, value) => (value?.["\0"] ? BigInt(value["\0"]) : value));
}

function isObject(json: string): boolean {
  try {
    JSON.parse(json);
    return json.trimStart().startsWith("{");
  } catch {
    return false;
  }
}

/** A whole request as it is, or one made from a command's name and its arguments: an object, or its members. */
export function qmpRequest(words: readonly string[]): string {
  if (isObject(words.join(" "))) return words.join(" ");
  const [name, ...rest] = words;
  if (rest.length === 0) return JSON.stringify({ execute: name });
  const given = [rest.join(" "), `{${rest.join(",")}}`].find(isObject);
  if (!given) throw new UserError(`The arguments of ${name} are neither a JSON object nor members such as '"id":1'`);
  return `{"execute":${JSON.stringify(name)},"arguments":${given}}`;
}
