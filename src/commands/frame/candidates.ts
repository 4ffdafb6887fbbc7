import type { Connection } from "../../libvirt/index.ts";
import { completeWords } from "../../shell/complete.ts";
import { messageOf } from "../../util/errors.ts";
import { Context } from "./context.ts";
import type { Session } from "./session.ts";

/** What the last of a command's words could become. It never prompts, and a host that fails offers nothing. */
export function candidatesFor(session: Session, words: readonly string[], uri?: string): Promise<string[]> {
  return completeWords(session.table, words, async (command, name, given, typed) => {
    let connection: Promise<Connection> | undefined;
    const open = (options: { uri?: string }): Promise<Connection> => {
      connection ??= session.connectSilently(options.uri ?? uri);
      return connection;
    };
    const context = new Context(session, { command, given, sequence: [] }, { open });
    try {
      return (await command.options[name]?.complete?.({ name, given, context }, typed)) ?? [];
    } catch (error) {
      session.log.write("warning", `nothing to offer for --${name}: ${messageOf(error)}`);
      return [];
    } finally {
      context.close();
    }
  });
}
