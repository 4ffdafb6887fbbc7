import { dirname } from "node:path";
import { readTextFile, readTextStream, TextFileError } from "../util/text-file.ts";
import { Discovery, type FoundFile } from "./discover.ts";
import { type Contents, readDocuments } from "./documents.ts";
import { Budget } from "./limits.ts";
import type { Problem } from "./problems.ts";
import { SourceFile } from "./source-file.ts";
import type { LoadOptions } from "./types.ts";

export const STANDARD_INPUT: FoundFile = { name: "<stdin>", path: "-", realPath: "-" };

/** A file that may hold manifests. Which do is known only once the manifests have named the files that they refer to. */
export interface Candidate extends FoundFile, Contents {}

export interface Reading {
  candidates: Candidate[];
  emptyFolders: FoundFile[];
  /** Paths that could not be listed, and limits that ended the reading. */
  problems: Problem[];
}

function unreadable(name: string, error: unknown): Contents {
  if (!(error instanceof TextFileError)) throw error;
  const { reason, position, message } = error;
  return {
    documents: [],
    problems: [position ? { message: reason, location: { file: name, ...position } } : { message }],
  };
}

function readFile({ name, path }: FoundFile, budget: Budget): Contents {
  try {
    return readDocuments(new SourceFile(name, dirname(path), readTextFile(path, name)), budget);
  } catch (error) {
    return unreadable(name, error);
  }
}

async function readStandardInput(stdin: LoadOptions["stdin"], cwd: string, budget: Budget): Promise<Contents> {
  const { name } = STANDARD_INPUT;
  try {
    const text = await readTextStream(typeof stdin === "string" ? [stdin] : (stdin ?? process.stdin), name);
    return readDocuments(new SourceFile(name, cwd, text), budget);
  } catch (error) {
    return unreadable(name, error);
  }
}

/** Finds and parses every file that the paths stand for. */
export async function readPaths(paths: readonly string[], cwd: string, stdin: LoadOptions["stdin"]): Promise<Reading> {
  const discovery = new Discovery();
  for (const path of new Set(paths)) {
    if (path === STANDARD_INPUT.path) discovery.files.push(STANDARD_INPUT);
    else discovery.add(path, cwd);
  }
  const { files, emptyFolders, problems } = discovery;
  const budget = new Budget("with aliases expanded");
  const candidates: Candidate[] = [];
  for (const file of files) {
    const contents = file === STANDARD_INPUT ? await readStandardInput(stdin, cwd, budget) : readFile(file, budget);
    if (budget.exhausted) return { candidates: [], emptyFolders, problems: [...problems, ...contents.problems] };
    candidates.push(Object.assign(contents, file));
  }
  return { candidates, emptyFolders, problems };
}
