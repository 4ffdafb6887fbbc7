// virsh's words for domain events. Every list is in the order of libvirt's numbers.
import { BLOCK_JOB_STATUSES } from "../../libvirt/block-job.ts";
import type { EventType, LibvirtEvent } from "../../libvirt/events.ts";
import {
  paramValues,
  type TypedParam,
  VIR_DOMAIN_MEMORY_FAILURE_ACTION_REQUIRED,
  VIR_DOMAIN_MEMORY_FAILURE_RECURSIVE,
  type virDomainEventGraphicsAddress,
} from "../../libvirt/index.ts";
import { blockJobName } from "../../ui/block-jobs.ts";
import { KiB, rawParamText } from "../frame/index.ts";
import type { Report } from "./listen.ts";

const LIFECYCLE = Object.entries({
  Defined: ["Added", "Updated", "Renamed", "Snapshot"],
  Undefined: ["Removed", "Renamed"],
  Started: ["Booted", "Migrated", "Restored", "Snapshot", "Event wakeup"],
  Suspended: [
    "Paused",
    "Migrated",
    "I/O Error",
    "Watchdog",
    "Restored",
    "Snapshot",
    "API error",
    "Post-copy",
    "Post-copy Error",
  ],
  Resumed: ["Unpaused", "Migrated", "Snapshot", "Post-copy", "Post-copy Error"],
  Stopped: ["Shutdown", "Destroyed", "Crashed", "Migrated", "Saved", "Failed", "Snapshot"],
  Shutdown: ["Finished", "Finished after guest request", "Finished after host request"],
  PMSuspended: ["Memory", "Disk"],
  Crashed: ["Panicked", "Crashloaded"],
});
const WATCHDOG_ACTIONS = ["none", "pause", "reset", "poweroff", "shutdown", "debug", "inject-nmi"];
const IO_ERROR_ACTIONS = ["none", "pause", "report"];

const nameIn = (names: readonly string[], code: number): string => names[code] ?? "unknown";
const orNull = (text: string | null): string => text ?? "<null>";

/** `text` is what follows the domain's name. */
function report<Data extends object>(data: Data, text: (data: Data) => string): Report {
  return { data, text: text(data) };
}

type Details<Type extends EventType<"domain">> = LibvirtEvent<"domain", Type>["details"];

const bare = (): Report => ({ data: {}, text: "" });

const device = ({ devAlias }: Details<"device-added">): Report => report({ alias: devAlias }, () => `: ${devAlias}`);

const parameters = ({ params }: { params: TypedParam[] }): Report =>
  report(
    { params: paramValues(params) },
    () => `:${params.map((each) => `\n\t${each.name}: ${rawParamText(each)}`).join("")}`,
  );

const blockJob = ({ disk, type, status }: Details<"block-job">): Report =>
  report(
    { disk, job: blockJobName(type), status: nameIn(BLOCK_JOB_STATUSES, status) },
    (data) => `: ${data.job} for ${disk} ${data.status}`,
  );

const ioError = ({ srcPath, devAlias, action, reason }: Details<"io-error"> & { reason?: string | null }): Report =>
  report(
    { path: srcPath, alias: devAlias, action: nameIn(IO_ERROR_ACTIONS, action), reason },
    (data) => `: ${srcPath} (${devAlias}) ${data.action}${reason === undefined ? "" : ` due to ${reason}`}`,
  );

function graphics({ phase, local, remote, authScheme, subject: { identities } }: Details<"graphics">): Report {
  const named = (address: virDomainEventGraphicsAddress) => ({
    ...address,
    family: nameIn(["IPv4", "IPv6", "unix"], address.family),
  });
  const shown = ({ family, node, service }: ReturnType<typeof named>): string => `[${family} ${node} ${service}]`;
  const who = identities.map(({ type, name }) => `\n\t${type}=${name}`).join("");
  return report(
    {
      phase: nameIn(["connect", "initialize", "disconnect"], phase),
      local: named(local),
      remote: named(remote),
      authScheme,
      identities,
    },
    (data) => `: ${data.phase} local${shown(data.local)} remote${shown(data.remote)} ${authScheme}${who}`,
  );
}

const memoryFailure = ({ recipient, action, flags }: Details<"memory-failure">): Report =>
  report(
    {
      recipient: nameIn(["hypervisor", "guest"], recipient),
      action: nameIn(["ignore", "inject", "fatal", "reset"], action),
      actionRequired: (flags & VIR_DOMAIN_MEMORY_FAILURE_ACTION_REQUIRED) !== 0,
      recursive: (flags & VIR_DOMAIN_MEMORY_FAILURE_RECURSIVE) !== 0,
    },
    (data) =>
      `:\nrecipient: ${data.recipient}\naction: ${data.action}\nflags:\n` +
      `\taction required: ${Number(data.actionRequired)}\n\trecursive: ${Number(data.recursive)}`,
  );

const REPORTS: { [Type in EventType<"domain">]: (details: Details<Type>) => Report } = {
  lifecycle({ event, detail }) {
    const [name = "unknown", details = []] = LIFECYCLE[event] ?? [];
    return report({ event: name, detail: nameIn(details, detail) }, (data) => `: ${name} ${data.detail}`);
  },
  reboot: bare,
  "rtc-change": ({ utcoffset }) => report({ utcOffset: utcoffset }, () => `: ${utcoffset}`),
  watchdog: ({ action }) => report({ action: nameIn(WATCHDOG_ACTIONS, action) }, (data) => `: ${data.action}`),
  "io-error": ioError,
  graphics,
  "io-error-reason": ioError,
  "control-error": bare,
  "block-job": blockJob,
  "disk-change": ({ oldSrcPath, newSrcPath, devAlias, reason }) =>
    report(
      { alias: devAlias, oldPath: oldSrcPath, newPath: newSrcPath, reason: nameIn(["changed", "dropped"], reason) },
      (data) => ` disk ${devAlias}: ${orNull(oldSrcPath)} -> ${orNull(newSrcPath)}: ${data.reason}`,
    ),
  "tray-change": ({ devAlias, reason }) =>
    report({ alias: devAlias, tray: nameIn(["opened", "closed"], reason) }, ({ tray }) => ` disk ${devAlias}: ${tray}`),
  "pm-wakeup": bare,
  "pm-suspend": bare,
  "balloon-change": ({ actual }) => report({ memory: actual * KiB }, () => `: ${actual}KiB`),
  "pm-suspend-disk": bare,
  "device-removed": device,
  "block-job-2": blockJob,
  tunable: parameters,
  "agent-lifecycle": ({ state, reason }) =>
    report(
      {
        state: nameIn(["unknown", "connected", "disconnected"], state),
        reason: nameIn(["unknown", "domain started", "channel event"], reason),
      },
      (data) => `: state: '${data.state}' reason: '${data.reason}'`,
    ),
  "device-added": device,
  "migration-iteration": ({ iteration }) => report({ iteration }, () => `: iteration: '${iteration}'`),
  "job-completed": parameters,
  "device-removal-failed": device,
  "metadata-change": ({ type, nsuri }) =>
    report(
      { metadata: nameIn(["description", "title", "element"], type), uri: nsuri },
      ({ metadata }) => `: type ${metadata}, uri ${orNull(nsuri)}`,
    ),
  "block-threshold": (details) =>
    report(details, ({ dev, path, threshold, excess }) => `: dev: ${dev}(${orNull(path)}) ${threshold} ${excess}`),
  "memory-failure": memoryFailure,
  "memory-device-size-change": ({ alias, size }) =>
    report({ alias, size: size * KiB }, () => `:\nalias: ${alias}\nsize: ${size}`),
};

export function describeDomainEvent({ type, name, details }: LibvirtEvent<"domain">): Report {
  const { text, data } = (REPORTS[type] as (given: typeof details) => Report)(details);
  return { text: `event '${type}' for domain '${name}'${text}`, data };
}
