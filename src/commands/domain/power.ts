import * as libvirt from "../../libvirt/index.ts";
import { objects, vir } from "../../libvirt/index.ts";
import {
  action,
  autostartSwitch,
  bareMessage,
  choice,
  command,
  domain,
  failingWith,
  flag,
  flagSet,
  impact,
  required,
  ulong,
  withDefault,
} from "../frame/index.ts";

const running = domain({ state: "active" });

// Shutdown and reboot number their modes alike.
const mode = flagSet("how to ask: any of acpi, agent, initctl, signal and paravirt, with commas", {
  acpi: libvirt.VIR_DOMAIN_SHUTDOWN_ACPI_POWER_BTN,
  agent: libvirt.VIR_DOMAIN_SHUTDOWN_GUEST_AGENT,
  initctl: libvirt.VIR_DOMAIN_SHUTDOWN_INITCTL,
  signal: libvirt.VIR_DOMAIN_SHUTDOWN_SIGNAL,
  paravirt: libvirt.VIR_DOMAIN_SHUTDOWN_PARAVIRT,
});

export const shutdown = action({
  name: "shutdown",
  summary: "Ask a guest to shut down",
  options: { domain: running, mode },
  perform: ({ domain, mode }) => (mode ? vir.virDomainShutdownFlags(domain, mode) : vir.virDomainShutdown(domain)),
  message: ({ domain }) => `Domain '${domain.name}' is being shutdown`,
});

export const reboot = action({
  name: "reboot",
  summary: "Ask a guest to reboot",
  options: { domain: running, mode },
  perform: ({ domain, mode }) => vir.virDomainReboot(domain, mode),
  message: ({ domain }) => `Domain '${domain.name}' is being rebooted`,
});

export const reset = action({
  name: "reset",
  summary: "Press a domain's reset button",
  options: { domain: running },
  perform: ({ domain }) => vir.virDomainReset(domain),
  message: ({ domain }) => `Domain '${domain.name}' was reset`,
});

export const destroy = action({
  name: "destroy",
  summary: "Cut a domain's power, keeping its definition and disks",
  options: {
    domain: running,
    graceful: flag("fail rather than kill a hypervisor process that does not end", libvirt.VIR_DOMAIN_DESTROY_GRACEFUL),
    "remove-logs": flag("delete the domain's log files too", libvirt.VIR_DOMAIN_DESTROY_REMOVE_LOGS),
  },
  perform: ({ domain }, { flags }) =>
    failingWith(`Failed to destroy domain '${domain.name}'`, objects.domain.destroy(domain, flags)),
  message: ({ domain }) => `Domain '${domain.name}' destroyed`,
});

export const suspend = action({
  name: "suspend",
  summary: "Pause a domain, keeping it in memory",
  options: { domain: domain({ filter: libvirt.VIR_CONNECT_LIST_DOMAINS_RUNNING }) },
  perform: ({ domain }) => vir.virDomainSuspend(domain),
  message: ({ domain }) => `Domain '${domain.name}' suspended`,
});

export const resume = action({
  name: "resume",
  summary: "Let a paused domain run again",
  options: { domain: domain({ filter: libvirt.VIR_CONNECT_LIST_DOMAINS_PAUSED }) },
  perform: ({ domain }) => vir.virDomainResume(domain),
  message: ({ domain }) => `Domain '${domain.name}' resumed`,
});

export const injectNmi = action({
  name: "inject-nmi",
  summary: "Send a guest a non-maskable interrupt",
  options: { domain: running },
  perform: ({ domain }) => vir.virDomainInjectNMI(domain),
});

export const dompmsuspend = command({
  name: "dompmsuspend",
  summary: "Ask a guest, through its agent, to go to sleep",
  options: {
    domain: domain({ filter: libvirt.VIR_CONNECT_LIST_DOMAINS_RUNNING }),
    target: required(
      choice("where it keeps its state: mem, disk, or hybrid for both", {
        mem: libvirt.VIR_NODE_SUSPEND_TARGET_MEM,
        disk: libvirt.VIR_NODE_SUSPEND_TARGET_DISK,
        hybrid: libvirt.VIR_NODE_SUSPEND_TARGET_HYBRID,
      }),
    ),
    duration: withDefault(ulong("seconds until it wakes by itself", { named: true }), 0n),
  },
  async run({ domain, target, duration }) {
    await vir.virDomainPMSuspendForDuration(domain, target, duration);
    return bareMessage(`Domain '${domain.name}' successfully suspended`, { domain: domain.name });
  },
});

export const dompmwakeup = command({
  name: "dompmwakeup",
  summary: "Wake a guest that went to sleep",
  options: { domain: domain({ filter: libvirt.VIR_CONNECT_LIST_DOMAINS_OTHER }) },
  async run({ domain }) {
    await vir.virDomainPMWakeup(domain);
    return bareMessage(`Domain '${domain.name}' successfully woken up`, { domain: domain.name });
  },
});

export const autostart = autostartSwitch({
  name: "autostart",
  summary: "Make a domain start when the host does",
  options: { domain: domain({ state: "persistent" }) },
  set: ({ domain }, enabled) => objects.domain.setAutostart(domain, enabled),
  subject: ({ domain }) => `Domain '${domain.name}'`,
});

export const setLifecycleAction = action({
  name: "set-lifecycle-action",
  summary: "Choose what happens when a guest powers off, reboots or crashes",
  options: {
    domain: domain(),
    type: required(
      choice("the event: poweroff, reboot or crash", {
        poweroff: libvirt.VIR_DOMAIN_LIFECYCLE_POWEROFF,
        reboot: libvirt.VIR_DOMAIN_LIFECYCLE_REBOOT,
        crash: libvirt.VIR_DOMAIN_LIFECYCLE_CRASH,
      }),
    ),
    action: required(
      choice("what to do then", {
        destroy: libvirt.VIR_DOMAIN_LIFECYCLE_ACTION_DESTROY,
        restart: libvirt.VIR_DOMAIN_LIFECYCLE_ACTION_RESTART,
        "rename-restart": libvirt.VIR_DOMAIN_LIFECYCLE_ACTION_RESTART_RENAME,
        preserve: libvirt.VIR_DOMAIN_LIFECYCLE_ACTION_PRESERVE,
        "coredump-destroy": libvirt.VIR_DOMAIN_LIFECYCLE_ACTION_COREDUMP_DESTROY,
        "coredump-restart": libvirt.VIR_DOMAIN_LIFECYCLE_ACTION_COREDUMP_RESTART,
      }),
    ),
    ...impact,
  },
  perform: (args, { flags }) => vir.virDomainSetLifecycleAction(args.domain, args.type, args.action, flags),
});
