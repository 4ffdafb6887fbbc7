import { closeSync } from "node:fs";
import { type LibvirtEvent, subscribe } from "../../libvirt/events.ts";
import * as libvirt from "../../libvirt/index.ts";
import { type Domain, vir } from "../../libvirt/index.ts";
import { listen, listening, type Report } from "../events/listen.ts";
import {
  bounded,
  command,
  domain,
  failingWith,
  fileDescriptors,
  flag,
  many,
  message,
  optional,
  required,
  result,
  single,
  text,
  uint,
} from "../frame/index.ts";
import { parseExactly, prettyJson, qmpRequest, returnValue } from "./qmp.ts";

const running = domain({ state: "active" });
const pretty = flag("indent the JSON");
const TAINTS = "libvirt does not know what it changes, and marks the domain as tainted.";

async function askMonitor(owner: Domain, request: string, fds: number[] | undefined, flags: number): Promise<string> {
  if (!fds) return vir.virDomainQemuMonitorCommand(owner, request, flags);
  const { result: reply, outfiles } = await vir.virDomainQemuMonitorCommandWithFiles(owner, request, fds, flags);
  for (const fd of outfiles) closeSync(fd);
  return reply;
}

export const qemuMonitorCommand = command({
  name: "qemu-monitor-command",
  summary: "Send a command straight to QEMU's monitor",
  description: TAINTS,
  options: {
    domain: running,
    hmp: flag("it is a command of the human monitor", libvirt.VIR_DOMAIN_QEMU_MONITOR_COMMAND_HMP, {
      excludes: ["pretty", "return-value"],
    }),
    pretty,
    "return-value": flag("print only what the command returned"),
    "pass-fds": fileDescriptors("file descriptors to send along, such as 3,4", { named: true }),
    cmd: required(many(text("a request in JSON, or a command's name and then its arguments"))),
  },
  async run({ domain, cmd, hmp, pretty, "return-value": onlyValue, "pass-fds": fds }, { flags }) {
    const reply = await askMonitor(domain, hmp ? cmd.join(" ") : qmpRequest(cmd), fds, flags);
    if (hmp) return single("output", reply);
    const json = onlyValue ? returnValue(reply) : reply;
    return result(parseExactly(json), () => (pretty ? prettyJson(json) : `${json}${onlyValue ? "" : "\n"}`));
  },
});

function monitorReport(
  { name, uuid, details: { event, seconds, micros, details } }: LibvirtEvent<"qemu">,
  pretty: boolean,
): Report {
  const shown = details && pretty ? `${prettyJson(details)}\n` : (details ?? "<null>");
  return {
    text: `event ${event} at ${seconds}.${String(micros).padStart(6, "0")} for domain '${name}': ${shown}`,
    data: { domain: name, uuid, event, seconds, micros, details: details && parseExactly(details) },
  };
}

export const qemuMonitorEvent = command({
  name: "qemu-monitor-event",
  summary: "Wait for the events of QEMU's monitor",
  connection: { events: true },
  options: {
    domain: optional(domain({ description: "only the events of this domain" })),
    event: text("only the events of this name"),
    pretty,
    ...listening,
    regex: flag("--event is a regular expression", libvirt.VIR_CONNECT_DOMAIN_QEMU_MONITOR_EVENT_REGISTER_REGEX),
    "no-case": flag(
      "--event matches in any letter case",
      libvirt.VIR_CONNECT_DOMAIN_QEMU_MONITOR_EVENT_REGISTER_NOCASE,
    ),
  },
  run: (args, context) =>
    listen(args, context, (host, report) =>
      subscribe(host, "qemu", "monitor", (event) => report(monitorReport(event, args.pretty)), {
        object: args.domain,
        filter: args.event,
        flags: context.flags,
      }),
    ),
});

export const qemuAgentCommand = command({
  name: "qemu-agent-command",
  summary: "Send a command straight to QEMU's guest agent",
  description: TAINTS,
  options: {
    domain: running,
    timeout: bounded("the seconds to wait for the answer", 1, { named: true }),
    async: flag("do not wait for the answer"),
    block: flag("wait for the answer for ever"),
    pretty,
    cmd: required(many(text("the request, in JSON"))),
  },
  exclusive: [["timeout", "async", "block"]],
  async run(args) {
    const unlimited = args.block
      ? libvirt.VIR_DOMAIN_QEMU_AGENT_COMMAND_BLOCK
      : libvirt.VIR_DOMAIN_QEMU_AGENT_COMMAND_DEFAULT;
    const timeout = args.async ? libvirt.VIR_DOMAIN_QEMU_AGENT_COMMAND_NOWAIT : (args.timeout ?? unlimited);
    const reply = await vir.virDomainQemuAgentCommand(args.domain, args.cmd.join(" "), timeout);
    return result(parseExactly(reply), () => (args.pretty ? `${prettyJson(reply)}\n\n` : `${reply}\n`));
  },
});

export const qemuAttach = command({
  name: "qemu-attach",
  summary: "Take over a QEMU that libvirt did not start, on a host older than libvirt 5.5",
  options: { pid: required(uint("QEMU's process id")) },
  async run({ pid }, { connect }) {
    const { name } = await failingWith(`Failed to attach to pid ${pid}`, vir.virDomainQemuAttach(await connect(), pid));
    return message(`Domain '${name}' attached to pid ${pid}`, { domain: name, pid });
  },
});
