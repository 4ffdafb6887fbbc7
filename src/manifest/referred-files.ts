import { statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileFailure, readTextFile, TextFileError } from "../util/text-file.ts";
import type { Budget } from "./limits.ts";
import { SourceFile } from "./source-file.ts";

/** The files on the client that manifests name. Each is read once. */
export class ReferredFiles {
  readonly paths = new Set<string>();
  private readonly texts = new Map<string, { text: string; file: SourceFile } | TextFileError>();

  constructor(
    private readonly cwd: string,
    private readonly home: string | undefined,
    private readonly budget: Budget,
  ) {}

  /** Records a path as written in `manifest`, and makes it absolute. */
  note(written: string, manifest: SourceFile): string {
    const fromHome = /^~(\/|$)/.test(written);
    const path = fromHome ? join(this.home || homedir(), written.slice(1)) : resolve(manifest.folder, written);
    this.paths.add(path);
    return path;
  }

  /** The text of a file that was noted, or why it cannot be read. */
  read(path: string): { text: string; file: SourceFile } | TextFileError {
    const result = this.texts.get(path) ?? this.load(path);
    this.texts.set(path, result);
    return result;
  }

  private load(path: string): { text: string; file: SourceFile } | TextFileError {
    const nearby = relative(this.cwd, path);
    const name = nearby === "" || nearby.startsWith("..") || isAbsolute(nearby) ? path : nearby;
    let text: string;
    try {
      // Opening a pipe would wait for ever.
      if (statSync(path).isFIFO()) return new TextFileError(name, "this is not a regular file");
      text = readTextFile(path, name);
    } catch (error) {
      return error instanceof TextFileError ? error : new TextFileError(name, fileFailure(error));
    }
    this.budget.spendText(text.length);
    return { text, file: new SourceFile(name, dirname(path), text) };
  }
}
