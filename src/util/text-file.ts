import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { messageOf, UserError } from "./errors.ts";

const MAX_BYTES = 64 * 2 ** 20;
const LONGEST_LINE = 2 ** 20;
const CHUNK_BYTES = 64 * 2 ** 10;
const CR = 0x0d;
const LF = 0x0a;
const ZERO_BYTE = "the file is binary: it holds a zero byte";
const NOT_UTF8 =
  "the file is not UTF-8: it is binary, or in a legacy code page such as Windows-1252. Save it as UTF-8.";

/** A file that cannot be read as text. `reason` is the message without the file's name. */
export class TextFileError extends UserError {
  override name = "TextFileError";
  constructor(
    file: string,
    readonly reason: string,
    readonly position?: { line: number; column: number },
  ) {
    super(`${file}${position ? `:${position.line}:${position.column}` : ""}: ${reason}`);
  }
}

const REASONS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "this is a folder, not a file",
  ELOOP: "its symbolic links form a cycle",
  ENAMETOOLONG: "the name is too long",
};

/** Why a file system call failed, in plain words. */
export function fileFailure(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

function tooLarge(name: string): TextFileError {
  return new TextFileError(name, "the file is larger than the limit of 64 MiB");
}

/** A byte-order mark tells, and so do the zero bytes of a first character that is ASCII. */
function wideEncoding([first, second, third, fourth]: Buffer): string | undefined {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return "utf-32";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)["']/.exec(bytes.toString("latin1", 0, 200))?.[1];
  // A file whose declaration can be read byte by byte is not UTF-16, whatever it says.
  return declared === undefined || /^(utf|us-ascii)/i.test(declared) ? undefined : declared;
}

export function positionOf(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return { line, column: offset - text.lastIndexOf("\n", offset) };
}

function decode(bytes: Buffer, name: string): string {
  const encoding = wideEncoding(bytes) ?? declaredEncoding(bytes);
  if (encoding !== undefined) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      throw new TextFileError(name, `the file is binary, or ${encoding} that cannot be read. Save it as UTF-8.`);
    }
  }
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  throw new TextFileError(name, NOT_UTF8, positionOf(text, text.indexOf("\ufffd")));
}

/**
 * Makes every line end LF, and drops byte-order marks from the start of lines, where `cat` leaves them. It works on
 * bytes, because `replace` needs many times the size of a text that has millions of lines.
 */
function tidy(text: string): string {
  const bytes = Buffer.from(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const isMark = byte === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
    if (isMark && (length === 0 || bytes[length - 1] === LF)) at += 2;
    else if (byte !== CR) bytes[length++] = byte;
    else if (bytes[at + 1] !== LF) bytes[length++] = LF;
  }
  return bytes.toString("utf8", 0, length);
}

/**
 * The text in UTF-8, UTF-16 or the encoding that an XML declaration names, with no byte-order mark and with LF line
 * ends. Anything else is refused rather than guessed. `name` is for messages.
 */
export function decodeText(bytes: Buffer, name: string): string {
  let text = decode(bytes, name);
  const zero = text.indexOf("\0");
  if (zero >= 0) throw new TextFileError(name, ZERO_BYTE, positionOf(text, zero));
  if (text.includes("\r") || text.includes("\ufeff")) text = tidy(text);
  return withoutEndMark(text);
}

/** DOS tools end a file with Ctrl-Z. */
function withoutEndMark(text: string): string {
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** All that is left of an open file, up to 64 MiB. */
export function readBounded(descriptor: number, name: string): Buffer {
  const { size } = fstatSync(descriptor);
  if (size > MAX_BYTES) throw tooLarge(name);
  // Pipes and devices report no size, and may never end.
  let buffer = Buffer.allocUnsafe(size > 0 ? size + 1 : CHUNK_BYTES);
  let length = 0;
  for (;;) {
    const read = readSync(descriptor, buffer, length, buffer.length - length, null);
    length += read;
    if (length > MAX_BYTES) throw tooLarge(name);
    if (read === 0 || length === size) return buffer.subarray(0, length);
    if (length === buffer.length) buffer = Buffer.concat([buffer], length * 2);
  }
}

/** Reads a file of up to 64 MiB as `decodeText` does. Throws TextFileError. */
export function readTextFile(path: string, name = path): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return decodeText(readBounded(descriptor, name), name);
  } catch (error) {
    throw error instanceof TextFileError ? error : new TextFileError(name, fileFailure(error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Like `readTextFile`, for a stream such as standard input. */
export async function readTextStream(
  stream: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>,
  name: string,
): Promise<string> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    length += bytes.length;
    if (length > MAX_BYTES) throw tooLarge(name);
    chunks.push(bytes);
  }
  return decodeText(Buffer.concat(chunks), name);
}

/** Gives each line as soon as it has come, in UTF-8 or UTF-16, whether it ends with LF, CRLF or CR. */
export async function* readTextLines(stream: AsyncIterable<Buffer>, name: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  const textOf = (chunk?: Buffer): string => {
    let text: string;
    try {
      decoder ??= new TextDecoder(chunk && wideEncoding(chunk), { fatal: true });
      text = decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new TextFileError(name, NOT_UTF8);
    }
    if (text.includes("\0")) throw new TextFileError(name, ZERO_BYTE);
    return text;
  };
  let rest = "";
  let isAfterReturn = false;
  for await (const chunk of stream) {
    const text = textOf(chunk);
    if (text === "") continue;
    // A CRLF may come in two chunks.
    const lines = text.slice(isAfterReturn && text.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    isAfterReturn = text.endsWith("\r");
    lines[0] = rest + lines[0];
    if (lines[0].length > LONGEST_LINE) throw new TextFileError(name, "a line is longer than the limit of 1 MiB");
    rest = lines.pop() ?? "";
    yield* lines;
  }
  rest = withoutEndMark(rest + textOf());
  if (rest) yield rest;
}
