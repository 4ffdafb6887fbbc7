import { closest } from "../util/suggest.ts";

/** Keys under which nothing is shown. Near misses count too, because it is typos that get reported. */
const SECRET_KEYS = ["password", "cloudInit", "ignition"];
const SECRET_TEXT =
  /passw|passphrase|pwd|token|user.?data|#cloud-config|PRIVATE KEY|:\/\/[^/\s]*:[^/\s]*@|\b(vars?|value)["']?\s*:/i;
const LONGEST_LINE = 10_000;
const MOST_LINES = 10_000;

function holdsSecret(line: string): boolean {
  if (line.length > LONGEST_LINE || SECRET_TEXT.test(line)) return true;
  const keys = line.match(/\b[\w-]{6,12}(?=["']?\s*:)/g) ?? [];
  return keys.some((key) => closest(key, SECRET_KEYS) !== undefined);
}

/**
 * Whether a line may hold a password or user data, judged by it and by the lines that it is nested in. `above` gives
 * the lines before it, nearest first. After a syntax error the nesting cannot be trusted, and every one of them counts.
 */
export function mayBeSecret(line: string, above: Iterable<string>, wellFormed: boolean): boolean {
  if (holdsSecret(line)) return true;
  // A list may be indented no further than its key.
  const depthOf = (text: string): number => text.search(/\S/) + (/^\s*- /.test(text) ? 0.5 : 0);
  let depth = depthOf(line);
  let seen = 0;
  for (const earlier of above) {
    if (/^---(\s|$)/.test(earlier) || (wellFormed && depth === 0)) return false;
    if (++seen > MOST_LINES) return true;
    if (/^\s*(#|$)/.test(earlier) || (wellFormed && depthOf(earlier) >= depth)) continue;
    if (holdsSecret(earlier)) return true;
    depth = depthOf(earlier);
  }
  return false;
}
