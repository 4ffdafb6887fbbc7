import { Composer, type CST, type Document, Lexer, type ParsedNode, Parser, visit, type YAMLError } from "yaml";
import { grouped, MAX_DEPTH, MAX_FULL_YAML, TOO_DEEP } from "../limits.ts";
import { YamlFault } from "./value.ts";

function tooLarge(offset: number): YamlFault {
  const limit = `${MAX_FULL_YAML.characters / 2 ** 20} MiB and ${grouped(MAX_FULL_YAML.tokens)} tokens`;
  const advice = "Look for a syntax error, an anchor, a tag or folded text here, or split the document.";
  return new YamlFault(`a document that is not plain YAML is limited to ${limit}. ${advice}`, offset);
}

/** Feeds the parser one token at a time, so that a limit stops it before it fills the heap or the stack. */
function* boundedTokens(text: string, unusualAt: number): Generator<CST.Token> {
  if (text.length > MAX_FULL_YAML.characters) throw tooLarge(unusualAt);
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(text)) {
    // Each line of a long scalar costs as much as a token.
    tokens += lexeme.length > 1000 ? lexeme.split("\n").length : 1;
    if (tokens > MAX_FULL_YAML.tokens) throw tooLarge(unusualAt);
    // The stack also holds the document and the scalar being read.
    if (parser.stack.length > MAX_DEPTH + 2) throw new YamlFault(TOO_DEEP, parser.offset);
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

/** Slips that a faulty line gives away, and that the library's message would not name. */
const SLIPS: [RegExp, string][] = [
  [/^ *\t/, "a tab is used as indentation. YAML needs spaces."],
  [/(^ *-?|:)[\u00a0\u2000-\u200b\u3000]/, "this line has a no-break or wide space where YAML needs a plain one."],
  [/^(<{7}|={7}|>{7})/, "the file holds the markers of an unfinished merge."],
  [/^\s*\/[/*]/, "a comment starts with #."],
  [/^\s*```/, "remove the Markdown code fence."],
];

function likelyCause(line: string, code: string): string | undefined {
  const slip = SLIPS.find(([pattern]) => pattern.test(line));
  if (slip) return slip[1];
  const bare = line.replace(/"[^"]*"|'[^']*'/g, "");
  if (bare.includes("${{") && (/(^|: |- )\s*[[{]/.test(bare) || bare.trimEnd().endsWith(","))) {
    return 'inside { } or [ ], a value with ${{ … }} needs quotes, as in "web-${{ index }}".';
  }
  if (code === "BLOCK_AS_IMPLICIT_KEY") {
    return 'a mapping cannot start here. Check the indentation of this line and the next, and quote a value that holds ": ".';
  }
  if (code === "MULTILINE_IMPLICIT_KEY")
    return 'a key needs ": " after it, with the space, and the indentation of its siblings.';
  return undefined;
}

/** The library notices an unclosed quote where it gives up looking, which may be many lines on. */
function unclosedQuote(document: Document, noticedAt: number): YamlFault {
  let start = noticedAt;
  visit(document, {
    Scalar(_key, { range, type }) {
      if (range && range[0] < noticedAt && type?.startsWith("QUOTE")) start = range[0];
    },
  });
  return new YamlFault("invalid YAML: this quote is never closed.", start);
}

function explain({ message, code, pos: [start, end] }: YAMLError, document: Document, text: string): YamlFault {
  if (/^Missing closing .quote/.test(message)) return unclosedQuote(document, start);
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const line = text.slice(lineStart, lineStart + 1000).split("\n", 1)[0] ?? "";
  const cause = likelyCause(line, code);
  // An error at the very end belongs to this document, not to the next.
  const offset = Math.min(start, text.length - 1);
  if (cause) return new YamlFault(`invalid YAML: ${cause}`, offset, end - start);
  const discreet = `invalid YAML: ${code.toLowerCase().replaceAll("_", " ")}`;
  const detail = message.charAt(0).toLowerCase() + message.slice(1, 200);
  return new YamlFault(`invalid YAML: ${detail}`, offset, end - start, discreet);
}

/**
 * The syntax tree of one document, with every scalar as text. Throws a YamlFault for the first error, since those after
 * it tend to be its echoes. `unusualAt` is the place to blame if the document is too large.
 */
export function parseSyntax(text: string, unusualAt = 0): ParsedNode | null {
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false, resolveKnownTags: false });
  const { stackTraceLimit } = Error;
  // Garbage makes an Error for every token, and their stack traces would take most of the time and memory.
  Error.stackTraceLimit = 0;
  try {
    const [document, second] = composer.compose(boundedTokens(text, unusualAt), true, text.length);
    const error = document?.errors.reduce<YAMLError | undefined>(
      (first, next) => (first && first.pos[0] <= next.pos[0] ? first : next),
      undefined,
    );
    if (document && error) throw explain(error, document, text);
    if (second) throw new YamlFault('invalid YAML: a second document needs a "---" line before it.', second.range[0]);
    return document?.contents ?? null;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
