import { type Budget, MAX_DEPTH, TOO_DEEP } from "../limits.ts";
import { type Mapping, plainScalar, Quoted, type Value, YamlFault } from "./value.ts";

/** The document leaves the common subset at `offset`. It may well be valid. */
export class Unusual {
  constructor(readonly offset: number) {}
}

const ODD_CHARACTER = /[^\t\n\x20-\x7e\xa0-\ufefe\uff00-\ufffd]/;
const BLOCK_KEY = /(?:[\w$][\w./-]{0,200}|"[^"\\\n]{0,200}"):(?=[ \n])/y;
const FLOW_KEY = /[\w$][\w./-]{0,200}:(?= )|"[^"\\\n]{0,200}":/y;
const BLOCK_PLAIN = /(?:[^\s\-?:,[\]{}#&*!|>'"%@`.]|-\w|\.(?!\.\.))[^\n\t#]*/y;
const FLOW_PLAIN = /(?:[^\s\-?:,[\]{}#&*!|>'"%@`.]|-\w|\.(?!\.\.))[^\n\t#,[\]{}]*/y;
const SINGLE_QUOTED = /'[^'\n]*'/y;
const LITERAL_HEADER = /\|-?\n/y;
const SPACE = 32;
const NEWLINE = 10;

/**
 * Reads the YAML that nearly all manifests are written in, and JSON, many times as fast as the `yaml` library: block
 * and flow collections, one-line scalars, literal blocks and comments. It never judges: at anything else it gives up.
 */
class FastReader {
  private at = 0;
  /** The column of the content that `at` points to after `nextContent`, or -1 at the end. */
  private indent = 0;

  constructor(
    private readonly text: string,
    private readonly budget: Budget,
  ) {}

  document(): Value {
    const odd = this.text.search(ODD_CHARACTER);
    if (odd >= 0) throw new Unusual(odd);
    if (this.text.startsWith("---")) {
      this.at = 3;
      this.endLine();
    } else this.nextContent();
    const value = this.indent < 0 ? null : this.block(-1, 1);
    return this.indent < 0 ? value : this.giveUp();
  }

  private giveUp(): never {
    throw new Unusual(this.at);
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === SPACE) this.at++;
  }

  private atLineEnd(): boolean {
    this.skipSpaces();
    const next = this.text[this.at];
    return next === "\n" || (next === "#" && this.text[this.at - 1] === " ");
  }

  private endLine(): void {
    if (!this.atLineEnd()) this.giveUp();
    this.at = this.text.indexOf("\n", this.at) + 1;
    this.nextContent();
  }

  /** From the start of a line, moves past blank lines and comments. */
  private nextContent(): void {
    while (this.at < this.text.length) {
      const lineStart = this.at;
      this.skipSpaces();
      const next = this.text[this.at];
      if (next !== "\n" && next !== "#") {
        this.indent = this.at - lineStart;
        return;
      }
      this.at = next === "\n" ? this.at + 1 : this.text.indexOf("\n", this.at) + 1;
    }
    this.indent = -1;
  }

  private enter(depth: number): void {
    if (depth > MAX_DEPTH) throw new YamlFault(TOO_DEEP, this.at);
  }

  private atDash(): boolean {
    if (this.text[this.at] !== "-") return false;
    const next = this.text.charCodeAt(this.at + 1);
    return next === SPACE || next === NEWLINE;
  }

  private key(pattern: RegExp, mapping: Mapping): string {
    const written = this.take(pattern) ?? this.giveUp();
    const key = written[0] === '"' ? written.slice(1, -2) : written.slice(0, -1);
    this.budget.spendValues(1);
    return key === "__proto__" || Object.hasOwn(mapping, key) ? this.giveUp() : key;
  }

  private block(parent: number, depth: number): Value {
    if (this.atDash()) return this.blockList(depth);
    BLOCK_KEY.lastIndex = this.at;
    return BLOCK_KEY.test(this.text) ? this.blockMapping(depth) : this.lineValue(parent, depth);
  }

  private blockMapping(depth: number): Mapping {
    this.enter(depth);
    const { indent } = this;
    const mapping: Mapping = {};
    while (this.indent === indent) {
      const key = this.key(BLOCK_KEY, mapping);
      if (this.atLineEnd()) {
        this.endLine();
        const nested = this.indent > indent || (this.indent === indent && this.atDash());
        mapping[key] = nested ? this.nested(indent, depth + 1) : null;
      } else mapping[key] = this.lineValue(indent, depth + 1);
    }
    return this.indent > indent ? this.giveUp() : mapping;
  }

  private blockList(depth: number): Value[] {
    this.enter(depth);
    const { indent } = this;
    const list: Value[] = [];
    while (this.indent === indent && this.atDash()) {
      this.budget.spendValues(1);
      const dash = this.at++;
      if (this.atLineEnd()) {
        this.endLine();
        list.push(this.indent > indent ? this.nested(indent, depth + 1) : null);
      } else {
        this.indent += this.at - dash;
        list.push(this.block(indent, depth + 1));
      }
    }
    return this.indent > indent ? this.giveUp() : list;
  }

  /** A value below its key or dash. A scalar there follows subtler rules of indentation. */
  private nested(parent: number, depth: number): Value {
    if (this.atDash()) return this.blockList(depth);
    const next = this.text[this.at];
    return next === "[" || next === "{" ? this.lineValue(parent, depth) : this.blockMapping(depth);
  }

  private lineValue(parent: number, depth: number): Value {
    if (this.text[this.at] === "|") return this.literal(parent);
    const value = this.inline(BLOCK_PLAIN, parent, depth);
    this.endLine();
    return value;
  }

  private inline(plain: RegExp, parent: number, depth: number): Value {
    switch (this.text[this.at]) {
      case "{":
        return this.flowMapping(parent, depth);
      case "[":
        return this.flowList(parent, depth);
      case '"':
        return this.doubleQuoted();
      case "'":
        return new Quoted((this.take(SINGLE_QUOTED) ?? this.giveUp()).slice(1, -1));
      default:
        return this.plain(plain);
    }
  }

  private plain(pattern: RegExp): Value {
    const written = this.take(pattern) ?? this.giveUp();
    let length = written.length;
    while (written.charCodeAt(length - 1) === SPACE) length--;
    if (written[length - 1] === ":" || written.includes(": ")) this.giveUp();
    return plainScalar(written.slice(0, length));
  }

  private doubleQuoted(): Quoted {
    const { text, at: start } = this;
    let escaped = false;
    for (this.at++; text[this.at] !== '"'; this.at++) {
      if (text[this.at] === "\\") {
        escaped = true;
        this.at++;
      }
      if (text[this.at] === "\n") this.giveUp();
    }
    this.at++;
    try {
      // JSON's escapes are a subset of YAML's.
      return new Quoted(escaped ? JSON.parse(text.slice(start, this.at)) : text.slice(start + 1, this.at - 1));
    } catch {
      return this.giveUp();
    }
  }

  private literal(parent: number): Quoted {
    const header = this.take(LITERAL_HEADER) ?? this.giveUp();
    const lines: string[] = [];
    let indent = -1;
    while (this.at < this.text.length) {
      const start = this.at;
      this.skipSpaces();
      const spaces = this.at - start;
      const end = this.text.indexOf("\n", this.at);
      const blank = end === this.at;
      if (indent < 0) indent = blank || spaces <= Math.max(parent, 0) ? this.giveUp() : spaces;
      if (blank && spaces > indent) this.giveUp();
      if (!blank && spaces < indent) {
        this.at = start;
        break;
      }
      this.budget.spendValues(1);
      lines.push(blank ? "" : this.text.slice(start + indent, end));
      this.at = end + 1;
    }
    while (lines.at(-1) === "") lines.pop();
    if (lines.length === 0) this.giveUp();
    this.nextContent();
    return new Quoted(lines.join("\n") + (header === "|\n" ? "\n" : ""));
  }

  /** The next character that is not white space, on a line that is indented past the enclosing block. */
  private flowNext(parent: number): string | undefined {
    for (this.skipSpaces(); this.text[this.at] === "\n"; ) {
      const lineStart = ++this.at;
      this.skipSpaces();
      if (this.at - lineStart <= parent) this.giveUp();
      if (parent < 0) while (this.text[this.at] === "\t") this.at++;
    }
    return this.text[this.at];
  }

  private endFlowItem(parent: number, closer: string): void {
    const next = this.flowNext(parent);
    if (next === ",") this.at++;
    else if (next !== closer) this.giveUp();
  }

  private flowMapping(parent: number, depth: number): Mapping {
    this.enter(depth);
    const mapping: Mapping = {};
    for (this.at++; this.flowNext(parent) !== "}"; this.endFlowItem(parent, "}")) {
      const key = this.key(FLOW_KEY, mapping);
      this.skipSpaces();
      mapping[key] = this.inline(FLOW_PLAIN, parent, depth + 1);
    }
    this.at++;
    return mapping;
  }

  private flowList(parent: number, depth: number): Value[] {
    this.enter(depth);
    const list: Value[] = [];
    for (this.at++; this.flowNext(parent) !== "]"; this.endFlowItem(parent, "]")) {
      this.budget.spendValues(1);
      list.push(this.inline(FLOW_PLAIN, parent, depth + 1));
    }
    this.at++;
    return list;
  }
}

/** Reads one document, whose text ends with a newline. Throws YamlFault when it is nested too deeply. */
export function readCommonYaml(text: string, budget: Budget): Value | Unusual {
  try {
    return new FastReader(text, budget).document();
  } catch (error) {
    if (error instanceof Unusual) return error;
    throw error;
  }
}
