import * as libvirt from "../../libvirt/index.ts";
import { type Domain, objects, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { failureText } from "../frame/failure.ts";
import {
  type Completer,
  type Context,
  command,
  domain,
  failingWith,
  fileDescriptors,
  flag,
  fromDomainXml,
  message,
  type Result,
  text,
  validate,
  xmlFile,
} from "../frame/index.ts";

const startOptions = {
  console: flag("attach to its console afterwards"),
  paused: flag("leave it paused", libvirt.VIR_DOMAIN_START_PAUSED),
  autodestroy: flag("destroy it when this connection closes", libvirt.VIR_DOMAIN_START_AUTODESTROY),
};
const passFds = fileDescriptors("file descriptors to hand to the guest, such as 3,4");
const resetNvram = flag("make its NVRAM anew from the template", libvirt.VIR_DOMAIN_START_RESET_NVRAM);

async function confirm(confirmation: Result, started: Domain, attach: boolean, context: Context) {
  if (!attach) return confirmation;
  context.emit(confirmation);
  return (await import("./attach-console.ts")).attachConsole(started, context);
}

export const create = command({
  name: "create",
  summary: "Start a domain from an XML file, without defining it",
  options: {
    file: xmlFile("domain"),
    ...startOptions,
    "pass-fds": passFds,
    validate: validate(libvirt.VIR_DOMAIN_START_VALIDATE),
    "reset-nvram": resetNvram,
  },
  async run({ file, console: attach, "pass-fds": fds }, context) {
    const host = await context.connect({ events: attach });
    const created = await failingWith(
      `Failed to create domain from ${file.path}`,
      fds
        ? vir.virDomainCreateXMLWithFiles(host, file.content, fds, context.flags)
        : vir.virDomainCreateXML(host, file.content, context.flags),
    );
    const confirmation = message(`Domain '${created.name}' created from ${file.path}`, {
      name: created.name,
      file: file.path,
    });
    return confirm(confirmation, created, attach, context).catch((error) => {
      // As in virsh, the status of `create` tells only whether the domain was made.
      if (!(error instanceof UserError)) throw error;
      context.stderr.write(failureText(error, context.json));
      return undefined;
    });
  },
});

/** A driver that lacks the flag gets the same effect by losing the saved state first. */
async function boot(target: Domain, fds: number[] | undefined, flags: number): Promise<unknown> {
  const FORCE_BOOT = libvirt.VIR_DOMAIN_START_FORCE_BOOT;
  const VIR_ERR_NO_SUPPORT = libvirt.VIR_ERR_NO_SUPPORT;
  const VIR_ERR_INVALID_ARG = libvirt.VIR_ERR_INVALID_ARG;
  try {
    return await (fds ? vir.virDomainCreateWithFiles(target, fds, flags) : objects.domain.start(target, flags));
  } catch (error) {
    if (!(flags & FORCE_BOOT) || !libvirt.isLibvirtError(error, VIR_ERR_NO_SUPPORT, VIR_ERR_INVALID_ARG)) throw error;
    if (await libvirt.unless(vir.virDomainHasManagedSaveImage(target))) await vir.virDomainManagedSaveRemove(target);
    return boot(target, fds, flags & ~FORCE_BOOT);
  }
}

export const start = command({
  name: "start",
  summary: "Start a defined domain",
  options: {
    domain: domain({ state: "inactive", by: ["uuid", "name"], description: "the domain's name or UUID" }),
    ...startOptions,
    "bypass-cache": flag("read its saved state past the file system's cache", libvirt.VIR_DOMAIN_START_BYPASS_CACHE),
    "force-boot": flag("boot afresh, and discard any managed save", libvirt.VIR_DOMAIN_START_FORCE_BOOT),
    "pass-fds": passFds,
    "reset-nvram": resetNvram,
  },
  async run(args, context) {
    const { name, uuid, id } = args.domain;
    if (id !== undefined) throw new UserError("Domain is already active");
    // Only a console is worth the event loop, and that takes another connection.
    const target = args.console
      ? await vir.virDomainLookupByUUIDString(await context.connect({ events: true }), uuid)
      : args.domain;
    await failingWith(`Failed to start domain '${name}'`, boot(target, args["pass-fds"], context.flags));
    return confirm(message(`Domain '${name}' started`, { domain: name }), target, args.console, context);
  },
});

const consoleAliases: Completer = async (site, typed) => {
  const lists = ["serial", "console", "parallel"].map((sort) =>
    fromDomainXml(`devices/${sort}`, "alias/@name")(site, typed),
  );
  return [...new Set((await Promise.all(lists)).flat())];
};

export const consoleCommand = command({
  name: "console",
  summary: "Attach the terminal to a guest's console",
  description: "The escape key, Ctrl-] unless the global option --escape sets another, leaves it.",
  connection: { events: true },
  options: {
    domain: domain({ state: "active" }),
    devname: text("the alias of the console or serial port, if not the first", { complete: consoleAliases }),
    force: flag("take the console over from whoever has it", libvirt.VIR_DOMAIN_CONSOLE_FORCE),
    safe: flag("attach only if the host keeps others off the console", libvirt.VIR_DOMAIN_CONSOLE_SAFE),
  },
  run: async (args, context) =>
    (await import("./attach-console.ts")).attachConsole(args.domain, context, args.devname, context.flags),
});
