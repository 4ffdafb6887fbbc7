import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { readGlobalOptions } from "../shell/global-options.ts";
import { splitCommands } from "../shell/parse.ts";
import { UserError } from "../util/errors.ts";
import { runCommands } from "./frame/execute.ts";
import { failureText } from "./frame/failure.ts";
import { Session } from "./frame/session.ts";
import { globalOptions, settingsFrom } from "./frame/settings.ts";
import { commandTable } from "./table.ts";

/** Node replaces the bytes that are not UTF-8, so only the system still knows whether there were any. */
function checkEncoding(argv: readonly string[]): void {
  const typed = "/proc/self/cmdline";
  if (argv.some((word) => word.includes("\ufffd")) && existsSync(typed) && !isUtf8(readFileSync(typed))) {
    throw new UserError("an argument is not UTF-8: it is in UTF-16, or in a legacy code page such as Windows-1252.");
  }
}

/** Runs one command line, and gives its exit status. */
export async function main(argv: readonly string[]): Promise<number> {
  let session: Session | undefined;
  try {
    checkEncoding(argv);
    const { values, rest, awaiting } = readGlobalOptions(globalOptions, argv);
    if (awaiting) throw new UserError(`option --${awaiting} needs a value`);
    if ("help" in values || "version" in values || "long-version" in values) {
      const { aboutText } = await import("./frame/about.ts");
      process.stdout.write(await aboutText(values, commandTable));
      return 0;
    }
    session = new Session(commandTable, settingsFrom(values));
    const [first] = rest;
    if (first === undefined) return await (await import("./frame/shell.ts")).runShell(session);
    // As in virsh: an empty string is more likely an unset variable than a wish to do nothing.
    if (first === "" && rest.length === 1) return 1;
    return await runCommands(session, () => (rest.length === 1 ? splitCommands(first) : [rest]));
  } catch (error) {
    process.stderr.write(failureText(error, argv.includes("--json")));
    return 1;
  } finally {
    await session?.disconnect();
    session?.log.close();
  }
}
