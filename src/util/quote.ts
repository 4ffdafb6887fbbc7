/** Spells `text` so that a POSIX shell, and our own tokenizer, read it back as one word. */
export function quoteWord(text: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
