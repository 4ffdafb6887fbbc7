// The licences of the packages that the build copies into dist/.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

interface Package {
  name: string;
  version: string;
  license?: string;
  author?: string | { name: string };
}

const read = (path: string): string => readFileSync(path, "utf8").replaceAll("\r\n", "\n").trim();

function noticeOf(folder: string, modules: readonly string[]): string {
  const { name, version, license, author }: Package = JSON.parse(read(join(folder, "package.json")));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (license === undefined && files.length === 0) throw new Error(`${name} names no licence, so it cannot be bundled`);
  // A package that holds the code of others credits them in such a comment, which the bundle drops.
  const credits = new Set(modules.flatMap((module) => read(module).match(/^\/\*![\s\S]*?\*\//gm) ?? []));
  const by = author === undefined ? "" : `, by ${typeof author === "string" ? author : author.name}`;
  const heading = `${name} ${version}${license === undefined ? "" : ` (${license})`}${by}`;
  const texts = files.map((file) => read(join(folder, file)));
  if (texts.length === 0)
    texts.push(`It has no licence file. The terms are at https://spdx.org/licenses/${license}.html`);
  return [heading, ...texts, ...credits].join("\n\n");
}

/** The text of the notices file, given the paths of all bundled modules. */
export function noticesFor(modules: Iterable<string>): string {
  const packages = new Map<string, string[]>();
  for (const module of new Set(modules)) {
    const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(module)?.[0];
    if (folder) packages.set(folder, [...(packages.get(folder) ?? []), module]);
  }
  const notices = [...packages].map(([folder, paths]) => noticeOf(folder, paths)).sort();
  const opening = "The files in this folder hold code from the packages below, each under its own licence.";
  return `${[opening, ...notices].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}
