import type { GlobalOption } from "../../shell/global-options.ts";
import { UserError } from "../../util/errors.ts";
import { tell } from "./failure.ts";

export const globalOptions = {
  connect: { short: "c", placeholder: "URI", description: "the hypervisor to talk to" },
  debug: { short: "d", placeholder: "LEVEL", description: "how much to log, from 0 (everything) to 4 (errors)" },
  escape: { short: "e", placeholder: "KEY", description: "the key that leaves a console (default ^])" },
  help: { short: "h", description: "show this help" },
  json: { description: "print results and errors as JSON" },
  "keepalive-interval": {
    short: "k",
    placeholder: "SECONDS",
    description: "how often to check that the host still answers; 0 for never",
  },
  "keepalive-count": { short: "K", placeholder: "COUNT", description: "unanswered checks before giving up on it" },
  log: { short: "l", placeholder: "FILE", description: "append the log to a file" },
  quiet: { short: "q", description: "leave out confirmations and table headings" },
  readonly: { short: "r", description: "connect read-only" },
  timing: { short: "t", description: "print how long each command took" },
  version: { short: "v", placeholder: "short|long", implied: "short", description: "print virtform's version" },
  "long-version": { short: "V", description: "the same as --version=long" },
} satisfies Record<string, GlobalOption>;

export const commonUris = ["qemu:///session", "qemu:///system", "test:///default"];

export type GlobalValues = Partial<Record<keyof typeof globalOptions, string>>;

/** The global options and the environment, checked. */
export interface Settings {
  uri: string | undefined;
  readOnly: boolean;
  quiet: boolean;
  json: boolean;
  timing: boolean;
  /** The key that leaves a console, such as `^]`, or one plain character. */
  escape: string;
  keepalive: { interval: number; count: number } | undefined;
  logLevel: number;
  logFile: string | undefined;
}

export function settingsFrom(values: GlobalValues): Settings {
  const { escape: key = "^]", "keepalive-interval": interval, "keepalive-count": count } = values;
  if (!/^(\^[@-_a-z]|[ -\]_-~])$/.test(key))
    throw new UserError(`Invalid escape key '${key}'. Write one character, or a control key such as ^].`);
  return {
    uri: values.connect || undefined,
    readOnly: "readonly" in values,
    quiet: "quiet" in values,
    json: "json" in values,
    timing: "timing" in values,
    escape: key,
    keepalive:
      (interval ?? count) === undefined
        ? undefined
        : { interval: whole(interval ?? "5", "--keepalive-interval"), count: whole(count ?? "6", "--keepalive-count") },
    logLevel: logLevelFrom(values.debug),
    logFile: values.log ?? (process.env.VIRSH_LOG_FILE || undefined),
  };
}

/** As in virsh, a level out of range is only a complaint. */
function logLevelFrom(option: string | undefined): number {
  const level = option === undefined ? Number(process.env.VIRSH_DEBUG || 4) : whole(option, "--debug");
  if ([0, 1, 2, 3, 4].includes(level)) return level;
  tell(`error: ignoring ${option === undefined ? "VIRSH_DEBUG" : "--debug"}: the level is 0 to 4\n`);
  return 4;
}

function whole(word: string, option: string): number {
  if (!/^\d{1,9}$/.test(word)) throw new UserError(`option ${option} takes a whole number, not '${word}'`);
  return Number(word);
}
