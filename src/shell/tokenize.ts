export interface Word {
  /** With quotes and escapes removed. */
  text: string;
  /** Where it starts in the source. */
  start: number;
}

export interface Tokens {
  /** The words of each command. Commands may be empty; there is always at least one. */
  commands: Word[][];
  /** What the source was in the middle of when it ended. */
  ending: "blank" | "word" | "comment" | "single-quote" | "double-quote" | "backslash";
}

const isLineEnd = (char: string): boolean => char === "\n" || char === "\r";

/** Splits text into commands and words. It never fails: the caller decides what an unfinished ending means. */
export function tokenize(source: string): Tokens {
  let words: Word[] = [];
  const commands = [words];
  let word: Word | undefined;
  let mode: "plain" | "comment" | "single-quote" | "double-quote" = "plain";

  const append = (text: string, start: number): void => {
    if (!word) {
      word = { text: "", start };
      words.push(word);
    }
    word.text += text;
  };

  // A saved script may start with a byte order mark, and end its lines with LF, CRLF or CR.
  for (let at = source.startsWith("\ufeff") ? 1 : 0; at < source.length; at++) {
    const char = source.charAt(at);
    if (mode === "comment" && !isLineEnd(char)) continue;
    if (mode === "single-quote") {
      if (char === "'") mode = "plain";
      else append(char, at);
    } else if (char === "\\") {
      if (at + 1 === source.length) {
        append("", at);
        return { commands, ending: "backslash" };
      }
      if (source.startsWith("\r\n", at + 1)) at++;
      const escaped = source.charAt(++at);
      if (!isLineEnd(escaped)) append(escaped, at - 1);
    } else if (mode === "double-quote") {
      if (char === '"') mode = "plain";
      else append(char, at);
    } else if (char === "'" || char === '"') {
      mode = char === "'" ? "single-quote" : "double-quote";
      append("", at);
    } else if (char === ";" || isLineEnd(char)) {
      if (source.startsWith("\r\n", at)) at++;
      mode = "plain";
      word = undefined;
      words = [];
      commands.push(words);
    } else if (char === " " || char === "\t") word = undefined;
    else if (char === "#" && !word) mode = "comment";
    else append(char, at);
  }
  if (mode !== "plain") return { commands, ending: mode };
  return { commands, ending: word ? "word" : "blank" };
}
