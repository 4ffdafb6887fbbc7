/** Spells `text` so that a POSIX shell, and our own tokenizer, read it back as one word. */
export function quoteWord(text: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Runs of control characters, but for the newlines and tabs that lay text out. */
const CONTROLS = /([^\P{Cc}\n\t]+)/u;

export const holdsControls = (text: string): boolean => CONTROLS.test(text);

/** One word of a POSIX shell script that is safe to print: `printf` makes its control characters. */
export function scriptWord(text: string): string {
  if (!holdsControls(text)) return quoteWord(text);
  const octal = (controls: string): string =>
    [...Buffer.from(controls)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return text
    .split(CONTROLS)
    .map((part, at) => (at % 2 === 1 ? `"$(printf '${octal(part)}')"` : part && quoteWord(part)))
    .join("");
}
