import { UserError } from "../../util/errors.ts";
import { parseDuration } from "../../util/units.ts";
import type { Arguments, Option, Site } from "../frame/command.ts";
import { file, flag, many, parsed, repeated, text } from "../frame/index.ts";

function pair(word: string, option: string): [string, string] {
  const at = word.indexOf("=");
  if (at < 1) throw new UserError(`--${option} takes KEY=VALUE, not "${word}".`);
  return [word.slice(0, at), word.slice(at + 1)];
}

/** A length of time, in milliseconds. */
export function duration(description: string, { mayBeZero = false } = {}): Option<number | undefined> {
  const parse = (word: string, { name }: Site): number => {
    const milliseconds = parseDuration(word);
    if (milliseconds === 0 && !mayBeZero) throw new UserError(`--${name} must be longer than 0.`);
    return milliseconds;
  };
  return parsed(description, parse, { named: true, placeholder: "duration" });
}

/** Which manifests to read. */
export const sourceOptions = {
  file: repeated(file("a manifest file or folder, or - for standard input", { short: "f" })),
  stack: text("the stack's name, instead of the Stack manifest's", { named: true }),
  set: repeated(parsed("sets one of the Stack's vars", (word) => pair(word, "set"), { placeholder: "key=value" })),
  only: repeated(text("covers only this object, or this kind", { placeholder: "kind/name" })),
  selector: repeated(
    parsed("covers only the objects with this label", (word) => word.split(",").map((part) => pair(part, "selector")), {
      placeholder: "key=value",
    }),
  ),
  connect: text("the host's libvirt URI, instead of the Stack's; or which of its hosts", {
    short: "c",
    named: true,
    placeholder: "uri",
  }),
  "connect-timeout": duration("how long each of the Stack's hosts may take to answer (default 10s)"),
  path: many(file("manifest files and folders, or - for standard input", { placeholder: "path" })),
};

/** For a command that reads no manifests. */
export const hostOption = { ...sourceOptions.connect, description: "the host's libvirt URI" };

export const permissionOptions = {
  prune: flag("remove objects of this stack that the manifests no longer declare"),
  adopt: flag("take over objects that exist and are not this stack's"),
  restart: flag("restart guests and networks, gracefully, for changes that cannot be made live"),
  force: flag("power guests off without waiting for them to shut down"),
  "delete-data": flag("let volumes, NVRAM, TPM state, snapshots and saved state be deleted"),
  migrate: flag("move domains whose host has changed"),
  "assume-down": repeated(
    text("vouches that this host runs no guest while it does not answer", { placeholder: "host" }),
  ),
};

export type SourceArguments = Arguments<typeof sourceOptions>;
export type PermissionArguments = Arguments<typeof permissionOptions>;
