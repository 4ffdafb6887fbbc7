import { homedir } from "node:os";
import { UserError } from "../../util/errors.ts";
import { command, done, file, flag, single, systemReason, text } from "../frame/index.ts";
import { commonUris } from "../frame/settings.ts";

export const connect = command({
  name: "connect",
  summary: "Connect to another hypervisor, or to the same one afresh",
  options: {
    name: text("the URI; empty for the default", { allowEmpty: true, complete: () => commonUris }),
    readonly: flag("connect read-only"),
  },
  async run({ name, readonly }, context) {
    const { settings } = context.session;
    const before = { uri: settings.uri, readOnly: settings.readOnly };
    await context.session.disconnect();
    if (name !== undefined) Object.assign(settings, { uri: name || undefined, readOnly: readonly });
    else settings.readOnly ||= readonly;
    try {
      await context.connect();
    } catch (error) {
      Object.assign(settings, before);
      throw error;
    }
    return done({ uri: settings.uri ?? null, readOnly: settings.readOnly });
  },
});

export const cd = command({
  name: "cd",
  summary: "Change the shell's folder",
  options: { dir: file("the folder; your home by default") },
  run({ dir = homedir() }, { session }) {
    if (!session.isShell) throw new UserError("cd works only in the shell");
    try {
      process.chdir(dir);
    } catch (error) {
      throw new UserError(`cd: ${dir}: ${systemReason(error)}`);
    }
    return done({ directory: process.cwd() });
  },
});

export const pwd = command({
  name: "pwd",
  summary: "Print the shell's folder",
  options: {},
  run: () => single("directory", process.cwd()),
});

export const quit = command({
  name: "quit",
  summary: "Leave the shell",
  options: {},
  run(_, { session }) {
    session.ended = true;
    return done();
  },
});

export const exit = { ...quit, name: "exit" };
