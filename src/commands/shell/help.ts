import { commandHelpText, describeCommand, describeGroup, groupHelpText } from "../../shell/help.ts";
import { UserError } from "../../util/errors.ts";
import { columnsOf } from "../../util/layout.ts";
import { didYouMean } from "../../util/suggest.ts";
import { type Context, command, result, text } from "../frame/index.ts";
import { summaries } from "../generated/summaries.ts";

export const help = command({
  name: "help",
  summary: "List the commands, or explain one command or group",
  options: { command: text("a command, or a group's keyword", { complete: ({ context }) => topicsOf(context) }) },
  async run({ command: topic }, context) {
    const { table } = context.session;
    const columns = columnsOf(context.stdout);
    const found = topic === undefined ? undefined : await table.find(topic);
    if (found) return result(describeCommand(found), (data) => commandHelpText(data, columns));

    const groups = table.groups.filter(({ keyword, title }) => topic === undefined || [keyword, title].includes(topic));
    if (topic !== undefined && groups.length === 0) {
      throw new UserError(`command or command group '${topic}' doesn't exist.${didYouMean(topic, topicsOf(context))}`);
    }
    const described = await Promise.all(groups.map((group) => describeGroup(table, group, summaries)));
    return result(described, (data) => data.map((group) => groupHelpText(group, columns)).join("\n"));
  },
});

function topicsOf({ session: { table } }: Context): string[] {
  return [...table.names(), ...table.groups.map((group) => group.keyword)];
}
