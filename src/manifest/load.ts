import { resolve } from "node:path";
import { messageOf } from "../util/errors.ts";
import type { Context } from "./context.ts";
import { realPathOf } from "./discover.ts";
import { type Draft, locateField } from "./draft.ts";
import { expand } from "./expand.ts";
import { checkName, checkXmlCanHold } from "./formats.ts";
import { Budget, grouped, MAX_PROBLEMS } from "./limits.ts";
import { ManifestError, type Problem } from "./problems.ts";
import { type Candidate, type Reading, readPaths, STANDARD_INPUT } from "./read.ts";
import { ReferredFiles } from "./referred-files.ts";
import { Report } from "./report.ts";
import type { Settings } from "./settings.ts";
import type { FieldPath, LoadOptions, Manifest, Stack } from "./types.ts";

interface Attempt {
  context: Context;
  settings: Settings;
  drafts: Draft[];
  refersTo(file: Candidate): boolean;
}

interface Outcome {
  /** The candidates that no manifest refers to. */
  manifests: Candidate[];
  problems: Problem[];
}

function attempt(candidates: Candidate[], incomplete: boolean, cwd: string, options: LoadOptions): Attempt {
  const env = options.env ?? process.env;
  const budget = new Budget("after expansion");
  const referred = new ReferredFiles(cwd, env.HOME, budget);
  const scope = { vars: new Map(), env };
  const context: Context = { scope, budget, referred, incomplete, errors: new Report(), warnings: new Report() };
  const documents = candidates.flatMap((file) => file.documents);
  const { settings, drafts } = expand(documents, options.set ?? {}, context);
  const realPaths = new Set(Array.from(referred.paths, realPathOf));
  return { context, settings, drafts, refersTo: ({ realPath }) => realPaths.has(realPath) };
}

/**
 * Only expansion tells which candidates are referred to, and so are not manifests. It is done again if one of those
 * took part, or if a manifest that could not be read may be the cause of errors.
 */
function settle(reading: Reading, cwd: string, options: LoadOptions): Attempt & Outcome {
  const first = attempt(reading.candidates, false, cwd, options);
  const manifests = reading.candidates.filter((file) => !first.refersTo(file));
  const intruders = reading.candidates.filter((file) => file.documents.length > 0 && first.refersTo(file));
  const incomplete = reading.problems.length > 0 || manifests.some(({ problems }) => problems.length > 0);
  const last = incomplete || intruders.length > 0 ? attempt(manifests, incomplete, cwd, options) : first;
  const problems = intruders
    .filter((file) => !last.refersTo(file))
    .map(({ name }) => ({
      message: `${name}: this manifest refers to itself as a file, directly or through another.`,
    }));
  return { ...last, manifests, problems };
}

function stackNameProblems(name: string | undefined): Problem[] {
  if (name === undefined) return [];
  try {
    checkXmlCanHold(checkName(name));
    return name === "" ? [{ message: "--stack: the name cannot be empty." }] : [];
  } catch (error) {
    return [{ message: `--stack: ${messageOf(error)}` }];
  }
}

/** In the order of the files as they were read, and of the lines in each. */
function inOrder(problems: Problem[], files: Candidate[]): Problem[] {
  const ranks = new Map(files.map(({ name }, rank) => [name, rank]));
  const rank = ({ location }: Problem): number => (location ? (ranks.get(location.file) ?? files.length) : -1);
  const sorted = problems.toSorted((a, b) => {
    const [here, there] = [a.location, b.location];
    return rank(a) - rank(b) || (here && there ? here.line - there.line || here.column - there.column : 0);
  });
  if (sorted.length < MAX_PROBLEMS) return sorted;
  return [...sorted.slice(0, MAX_PROBLEMS), { message: `Stopped after ${grouped(MAX_PROBLEMS)} problems.` }];
}

function toManifest(draft: Draft): Manifest {
  const { kind, name, labels, hosts, spec } = draft;
  const locate = (path: FieldPath): ReturnType<Manifest["locate"]> => locateField(draft, path);
  return (hosts ? { kind, name, labels, hosts, spec, locate } : { kind, name, labels, spec, locate }) as Manifest;
}

/** Reads, expands and validates files, folders and `-`. Throws a ManifestError that holds every problem. */
export async function loadManifests(paths: readonly string[], options: LoadOptions = {}): Promise<Stack> {
  const cwd = resolve(options.cwd ?? ".");
  const reading = await readPaths(paths, cwd, options.stdin);
  const { context, settings, drafts, manifests, problems: references } = settle(reading, cwd, options);
  const onDisk = reading.candidates.map(({ path }) => path).filter((path) => path !== STANDARD_INPUT.path);
  const files = [...new Set([...onDisk, ...context.referred.paths])];
  const problems = [
    paths.length === 0 ? [{ message: "No manifests were given. Name a file, a folder, or - for standard input." }] : [],
    stackNameProblems(options.stack),
    reading.problems,
    references,
    settings.problems,
    manifests.flatMap((file) => file.problems),
    context.errors.problems(),
  ].flat();
  if (problems.length > 0) throw new ManifestError(inOrder(problems, manifests), files);

  const empty = [...reading.emptyFolders, ...manifests.filter(({ documents }) => documents.length === 0)];
  const name = options.stack ?? settings.name;
  return {
    name: name ?? "default",
    named: name !== undefined,
    ...(settings.uri !== undefined && { uri: settings.uri }),
    ...(settings.hosts && { hosts: settings.hosts }),
    objects: drafts.map(toManifest),
    files,
    emptyFiles: empty.map(({ path }) => path),
    warnings: inOrder(
      [...empty.map((file) => ({ message: `${file.name} holds no manifest.` })), ...context.warnings.problems()],
      manifests,
    ),
  };
}
