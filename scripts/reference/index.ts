import { globalOptions } from "../../src/commands/frame/settings.ts";
import { commandTable } from "../../src/commands/table.ts";
import { describeCommand, globalUsage } from "../../src/shell/help.ts";
import { manPage } from "./man.ts";
import type { Manual } from "./manual.ts";
import { markdownReference } from "./markdown.ts";

/** Each generated file's path and content. */
export async function referenceFiles(): Promise<Record<string, string>> {
  const manual: Manual = {
    globalOptions: Object.entries(globalOptions).map(([name, option]) => ({
      usage: globalUsage(name, option),
      description: option.description,
    })),
    groups: await Promise.all(
      commandTable.groups.map(async (group) => ({
        title: group.title,
        commands: (await commandTable.commandsOf(group)).map(describeCommand),
      })),
    ),
  };
  return {
    "docs/command-reference.md": markdownReference(manual),
    "man/virtform.1": manPage(manual),
    "src/commands/generated/summaries.ts": summariesModule(manual),
  };
}

function summariesModule({ groups }: Manual): string {
  const summaries = groups.flatMap(({ commands }) => commands.map(({ name, summary }) => [name, summary]));
  return `// Written by scripts/generate-reference.ts, so that help can list the commands without loading them.
export const summaries: Record<string, string> = ${JSON.stringify(Object.fromEntries(summaries), null, 2)};
`;
}
