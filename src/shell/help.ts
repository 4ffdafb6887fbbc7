import type { GlobalOption } from "./global-options.ts";
import { type CommandSyntax, exclusiveSets, type OptionSyntax, positionalNames, visibleOptions } from "./syntax.ts";
import type { CommandTable, Group } from "./table.ts";

export interface GroupHelp {
  keyword: string;
  title: string;
  commands: { name: string; summary: string }[];
}

export interface CommandHelp {
  name: string;
  summary: string;
  description?: string;
  synopsis: string;
  options: { name: string; usage: string; kind: OptionSyntax["kind"]; required: boolean; description: string }[];
  constraints: string[];
}

/** A command whose summary is among `known` is not loaded. */
export async function describeGroup(
  table: CommandTable,
  { keyword, title, files }: Group<CommandSyntax>,
  known: Record<string, string>,
): Promise<GroupHelp> {
  const names = files.flatMap((file) => (file.hidden ? [] : file.names)).sort();
  const describe = async (name: string) => ({ name, summary: known[name] ?? (await table.get(name)).summary });
  return { keyword, title, commands: await Promise.all(names.map(describe)) };
}

export function describeCommand(command: CommandSyntax): CommandHelp {
  const positional = positionalNames(command);
  const options = visibleOptions(command);
  const dashed = (names: readonly string[]): string => names.map((name) => `--${name}`).join(", ");
  return {
    name: command.name,
    summary: command.summary,
    description: command.description,
    synopsis: [command.name, ...options.map(([name, o]) => synopsisOf(name, o, positional.includes(name)))].join(" "),
    options: options.map(([name, option]) => ({
      name,
      usage: usageOf(name, option, positional.includes(name)),
      kind: option.kind,
      required: option.required ?? false,
      description: option.description,
    })),
    constraints: [
      ...exclusiveSets(command).map((names) => `At most one of ${dashed(names)}.`),
      ...(command.oneOf ?? []).map((names) => `At least one of ${dashed(names)}.`),
      ...Object.entries(command.requires ?? {}).map(([name, others]) => `--${name} needs ${dashed(others ?? [])}.`),
    ],
  };
}

function synopsisOf(name: string, option: OptionSyntax, positional: boolean): string {
  const value = option.kind === "flag" ? "" : ` <${option.placeholder ?? "string"}>`;
  const text = positional ? `<${name}>` : `--${name}${value}`;
  return `${option.required ? text : `[${text}]`}${option.kind === "list" ? "..." : ""}`;
}

function usageOf(name: string, option: OptionSyntax, positional: boolean): string {
  const spellings = `${option.short ? `-${option.short}, ` : ""}--${name}`;
  if (option.kind === "flag") return spellings;
  return `${positional ? `[${spellings}]` : spellings} <${option.placeholder ?? "string"}>`;
}

export function groupHelpText({ keyword, title, commands }: GroupHelp): string {
  const rows = commands.map(({ name, summary }): Row => [name, summary]);
  return ` ${title} (help keyword '${keyword}'):\n${twoColumns(rows, 30)}`;
}

export function commandHelpText(help: CommandHelp): string {
  const sections = {
    NAME: indented([`${help.name} - ${help.summary}`]),
    SYNOPSIS: indented([help.synopsis]),
    DESCRIPTION: indented(help.description?.split("\n") ?? []),
    OPTIONS: twoColumns(help.options.map(({ usage, description }) => [usage, description])),
    RULES: indented(help.constraints),
  };
  return Object.entries(sections)
    .filter(([, body]) => body)
    .map(([title, body]) => `  ${title}\n${body}`)
    .join("\n");
}

export function globalUsage(name: string, { short, placeholder, implied }: GlobalOption): string {
  const value = placeholder === undefined ? "" : implied === undefined ? ` ${placeholder}` : `[=${placeholder}]`;
  return `${short ? `-${short}, ` : ""}--${name}${value}`;
}

export function globalOptionsText(options: Record<string, GlobalOption>): string {
  return twoColumns(Object.entries(options).map(([name, option]) => [globalUsage(name, option), option.description]));
}

type Row = [term: string, meaning: string];

const MARGIN = "    ";
/** With less room than this beside the terms, each meaning goes under its term. */
const NARROWEST_MEANING = 30;

function twoColumns(rows: Row[], leastWidth = 0): string {
  const width = Math.max(leastWidth, ...rows.map(([term]) => term.length + 1)) + 1;
  const isStacked = screenWidth() - MARGIN.length - width < NARROWEST_MEANING;
  const print = ([term, meaning]: Row): string =>
    isStacked ? indented([term]) + wrapped(meaning, `${MARGIN}  `) : wrapped(meaning, MARGIN + term.padEnd(width));
  return rows.map(print).join("");
}

function indented(lines: string[]): string {
  return lines.map((line) => (line ? wrapped(line, MARGIN) : "\n")).join("");
}

/** Help in a pipe is not wrapped, so that grep finds whole lines. */
function screenWidth(): number {
  return process.stdout.columns || Number.POSITIVE_INFINITY;
}

/** Breaks the text between words. Later lines start under the first word. */
function wrapped(text: string, lead: string): string {
  const room = screenWidth() - lead.length;
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= room) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return `${lead}${lines.join(`\n${" ".repeat(lead.length)}`)}\n`;
}
