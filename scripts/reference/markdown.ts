import type { CommandHelp } from "../../src/shell/help.ts";
import type { Entry, Manual } from "./manual.ts";

const prose = (text: string): string => text.replace(/[\\<*_|[`]/g, "\\$&");
const link = (title: string): string => `[${title}](#${title.toLowerCase().replaceAll(" ", "-")})`;

function optionTable(options: Entry[]): string {
  if (options.length === 0) return "";
  const rows = options.map(
    ({ usage, description }) => `| \`${usage.replaceAll("|", "\\|")}\` | ${prose(description)} |`,
  );
  return ["| Option | Meaning |", "| --- | --- |", ...rows].join("\n");
}

function commandSection(command: CommandHelp): string[] {
  return [
    `### ${command.name}`,
    `${prose(command.summary)}.`,
    `    ${command.synopsis}`,
    prose(command.description ?? "")
      .replaceAll("\n", "\\\n")
      .replaceAll("\\\n\\\n", "\n\n"),
    optionTable(command.options),
    prose(command.constraints.join(" ")),
  ];
}

export function markdownReference({ globalOptions, groups }: Manual): string {
  const blocks = [
    "<!-- Written by scripts/generate-reference.ts from the command table. -->",
    "# Command reference",
    "Every command also takes `--help` and `--json`. An option shown as `[--name]` may be given as a bare word.\n" +
      "[Commands](commands.md) explains the language.",
    groups.map(({ title }) => `- ${link(title)}`).join("\n"),
    "## Global options",
    optionTable(globalOptions),
    ...groups.flatMap(({ title, commands }) => [`## ${title}`, ...commands.flatMap(commandSection)]),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
