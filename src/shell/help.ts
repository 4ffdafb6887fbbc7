import { fitted, type Row, twoColumns, wrapped } from "../util/layout.ts";
import type { GlobalOption } from "./global-options.ts";
import { type CommandSyntax, exclusiveSets, type OptionSyntax, positionalNames, visibleOptions } from "./syntax.ts";
import type { CommandTable, Group } from "./table.ts";

const MARGIN = "    ";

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

export function groupHelpText({ keyword, title, commands }: GroupHelp, columns: number): string {
  const rows = commands.map(({ name, summary }): Row => [name, summary]);
  const heading = fitted(` ${title} (help keyword '${keyword}'):\n`, columns);
  return heading + twoColumns(rows, columns, { margin: MARGIN, leastWidth: 30 });
}

export function commandHelpText(help: CommandHelp, columns: number): string {
  const options = help.options.map(({ usage, description }): Row => [usage, description]);
  const sections = {
    NAME: indented([`${help.name} - ${help.summary}`], columns),
    SYNOPSIS: indented([help.synopsis], columns),
    DESCRIPTION: indented(help.description?.split("\n") ?? [], columns),
    OPTIONS: twoColumns(options, columns, { margin: MARGIN }),
    RULES: indented(help.constraints, columns),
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

export function globalOptionsText(options: Record<string, GlobalOption>, columns: number): string {
  const rows = Object.entries(options).map(([name, option]): Row => [globalUsage(name, option), option.description]);
  return twoColumns(rows, columns, { margin: MARGIN });
}

function indented(lines: string[], columns: number): string {
  return lines.map((line) => `${line && wrapped(line, columns, MARGIN)}\n`).join("");
}
