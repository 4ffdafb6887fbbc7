import type { SourceLocation } from "./problems.ts";
import { mayBeSecret } from "./secret-lines.ts";
import type { Span } from "./yaml/find.ts";

/** The text of a file, which turns offsets into places that a message can show. */
export class SourceFile {
  readonly text: string;
  private starts: Uint32Array | undefined;

  constructor(
    /** The name to show. */
    readonly name: string,
    /** The folder that paths written in it are relative to. */
    readonly folder: string,
    text: string,
  ) {
    this.text = text.endsWith("\n") ? text : `${text}\n`;
  }

  locate({ offset, length }: Span, wellFormed = true): SourceLocation {
    const starts = this.lineStarts();
    let low = 0;
    for (let high = starts.length - 1; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    const column = Math.min(offset, this.text.length - 1) - (starts[low] as number) + 1;
    return this.locateLine(low + 1, column, length, wellFormed);
  }

  locateLine(line: number, column: number, length = 1, wellFormed = true): SourceLocation {
    const text = this.line(line);
    const location = { file: this.name, line, column, length: Math.max(1, Math.min(length, text.length - column + 1)) };
    return mayBeSecret(text, this.linesAbove(line), wellFormed) ? location : { ...location, text };
  }

  private line(number: number): string {
    const [start, next] = this.lineStarts().subarray(number - 1, number + 1);
    return next === undefined ? "" : this.text.slice(start, next - 1);
  }

  private *linesAbove(number: number): Generator<string> {
    for (let above = number - 1; above > 0; above--) yield this.line(above);
  }

  /** The offset of each line, and then the length of the text. */
  private lineStarts(): Uint32Array {
    if (this.starts) return this.starts;
    const { text } = this;
    let lines = 0;
    for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === 10) lines++;
    const starts = new Uint32Array(lines + 1);
    for (let at = 0, line = 1; at < text.length; at++) if (text.charCodeAt(at) === 10) starts[line++] = at + 1;
    this.starts = starts;
    return starts;
  }
}
