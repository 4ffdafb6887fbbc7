import { closeSync, openSync, readdirSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { messageOf, UserError } from "../../util/errors.ts";
import { decodeText, positionOf, readBounded, TextFileError } from "../../util/text-file.ts";
import type { Option } from "./command.ts";
import { parsed, required, type Traits, text } from "./options.ts";

/** A path on this machine. */
export function file(description: string, traits?: Traits): Option<string | undefined> {
  return text(description, { placeholder: "file", complete: (_, typed) => pathsStartingWith(typed), ...traits });
}

export interface TextFile {
  path: string;
  content: string;
}

/** A file that is read before the command runs. */
export function textFile(description: string, traits?: Traits): Option<TextFile | undefined> {
  const { placeholder, complete } = file(description);
  return parsed(description, (path) => ({ path, content: readText(path) }), { placeholder, complete, ...traits });
}

export function xmlFile(noun: string, traits?: Traits): Option<TextFile> {
  return required(textFile(`file with the XML of the ${noun}`, traits));
}

/** More than fits in the 4 MiB that libvirt's protocol carries, and few enough to parse in a small heap. */
const MOST_PARTS = 1_000_000;

function checkParts(text: string, path: string): void {
  let parts = 0;
  for (const mark = /[<=&\n]/g; mark.test(text); parts++) {
    if (parts === MOST_PARTS)
      throw new TextFileError(path, "the file holds more than the limit of 1,000,000 lines, XML tags and attributes");
  }
}

/** libvirt would take one, and silently leave empty the entities that it has in other files. */
function checkDoctype(text: string, path: string): void {
  const prologPart = /\s+|<\?.*?\?>|<!--.*?-->/sy;
  let at = 0;
  while (prologPart.test(text)) at = prologPart.lastIndex;
  if (text.startsWith("<!DOCTYPE", at)) throw new TextFileError(path, "a DOCTYPE is not allowed", positionOf(text, at));
}

export function readText(path: string): string {
  const text = decodeText(readBytes(path), path);
  checkParts(text, path);
  checkDoctype(text, path);
  // libvirt is given UTF-8, so an XML declaration must not go on naming the file's encoding.
  return text.replace(/^(<\?xml\s[^>]*?)\sencoding\s*=\s*["'][\w.-]+["']/, "$1");
}

export function readBytes(path: string): Buffer {
  try {
    // Linux cannot reopen /dev/stdin when it is a socket.
    if (path === "/dev/stdin") return readBounded(0, path);
    const descriptor = openSync(path, "r");
    try {
      return readBounded(descriptor, path);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`Failed to open file '${path}': ${systemReason(error)}`);
  }
}

/** Such as "no such file or directory", without the call and the path that Node adds. */
export function systemReason(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

/** Folders end with a slash. Hidden entries are offered only after a dot. */
function pathsStartingWith(typed: string): string[] {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const expanded = (path: string): string => path.replace(/^~(?=\/)/, () => process.env.HOME ?? "~");
  const start = typed.slice(folder.length);
  return readdirSync(expanded(folder) || ".")
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
    .map((name) => folder + name)
    .map((path) => (statSync(expanded(path), { throwIfNoEntry: false })?.isDirectory() ? `${path}/` : path));
}
