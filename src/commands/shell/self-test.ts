import { tableFaults } from "../../shell/check-table.ts";
import { UserError } from "../../util/errors.ts";
import { command, done, flag, lines } from "../frame/index.ts";

export const selfTest = command({
  name: "self-test",
  summary: "Check the command table",
  options: { "completers-missing": flag("list the text options that TAB has nothing for") },
  async run(args, { session: { table } }) {
    const faults = await tableFaults(table);
    if (faults.length > 0) throw new UserError(faults.join("\n"));
    if (!args["completers-missing"]) return done();
    const missing = (await table.all()).flatMap(({ name, options }) =>
      Object.entries(options)
        .filter(([, option]) => option.kind !== "flag" && option.placeholder !== "number" && !option.complete)
        .map(([option]) => ({ command: name, option })),
    );
    return lines(missing, (each) => `${each.command} --${each.option}`);
  },
});
