import * as libvirt from "../../libvirt/index.ts";
import { type Domain, objects, unless, vir } from "../../libvirt/index.ts";
import { fixed, yesNo } from "../../ui/text.ts";
import { command, domain, done, flag, info, KiB, long, result } from "../frame/index.ts";
import { stateName } from "./state-names.ts";

async function securityOf(owner: Domain) {
  const host = await unless(vir.virNodeGetSecurityModel(owner.connection), libvirt.VIR_ERR_NO_SUPPORT);
  if (!host?.model) return undefined;
  const { label, enforcing } = await vir.virDomainGetSecurityLabel(owner);
  return { ...host, label: label || null, enforcing: enforcing !== 0 };
}

/** What a driver cannot tell is left out. */
async function summaryOf(owner: Domain) {
  const now = await vir.virDomainGetInfo(owner);
  const hasManagedSave = await unless(vir.virDomainHasManagedSaveImage(owner));
  return {
    id: owner.id ?? null,
    name: owner.name,
    uuid: owner.uuid,
    osType: await unless(vir.virDomainGetOSType(owner)),
    state: stateName(now.state),
    vcpus: now.nrVirtCpu,
    cpuTimeNs: now.cpuTime,
    maxMemory: now.maxMem === 0xffff_ffff ? null : now.maxMem * KiB,
    usedMemory: now.memory * KiB,
    persistent: await unless(objects.domain.isPersistent(owner)),
    autostart: await unless(objects.domain.autostart(owner)),
    managedSave: hasManagedSave === undefined ? undefined : hasManagedSave !== 0,
    security: await securityOf(owner),
    messages: (await unless(vir.virDomainGetMessages(owner))) ?? [],
  };
}

const yesNoUnknown = (value: boolean | undefined) => (value === undefined ? "unknown" : yesNo(value));

export const dominfo = command({
  name: "dominfo",
  summary: "Print the main facts about a domain",
  options: { domain: domain() },
  run: async ({ domain }) =>
    info(await summaryOf(domain), ({ security, ...data }) => ({
      Id: data.id ?? "-",
      Name: data.name,
      UUID: data.uuid,
      "OS Type": data.osType,
      State: data.state,
      "CPU(s)": data.vcpus,
      "CPU time": data.cpuTimeNs ? `${fixed(data.cpuTimeNs / 1e9, 1)}s` : undefined,
      "Max memory": data.maxMemory === null ? "no limit" : `${data.maxMemory / KiB} KiB`,
      "Used memory": `${data.usedMemory / KiB} KiB`,
      Persistent: yesNoUnknown(data.persistent),
      Autostart: data.autostart === undefined ? undefined : data.autostart ? "enable" : "disable",
      "Managed save": yesNoUnknown(data.managedSave),
      "Security model": security?.model,
      "Security DOI": security?.doi,
      "Security label": security?.label
        ? `${security.label} (${security.enforcing ? "enforcing" : "permissive"})`
        : undefined,
      Messages: data.messages.join(`\n${" ".repeat(16)}`) || undefined,
    })),
});

export const domcontrol = command({
  name: "domcontrol",
  summary: "Print whether libvirt can reach a domain's hypervisor process",
  options: { domain: domain({ state: "active" }) },
  async run({ domain }) {
    const now = await vir.virDomainGetControlInfo(domain);
    const state = ["ok", "background job", "occupied", "error"][now.state] ?? "unknown";
    if (state === "ok") return result({ state }, () => "ok\n");
    if (state !== "error")
      return result({ state, seconds: now.stateTime / 1000 }, ({ seconds }) => `${state} (${fixed(seconds, 3)}s)\n`);
    const reason = ["", "unknown", "monitor failure", "internal (locking) error"][now.details] ?? "unknown";
    return result({ state, reason }, () => `${state}: ${reason}\n`);
  },
});

export const domtime = command({
  name: "domtime",
  summary: "Print or set a guest's clock, through its agent",
  options: {
    domain: domain({ state: "active" }),
    now: flag("set it to this machine's time"),
    pretty: flag("print a date in UTC, not seconds since 1970"),
    sync: flag("set it from the guest's hardware clock", libvirt.VIR_DOMAIN_TIME_SYNC),
    time: long("set it to these seconds since 1970"),
  },
  exclusive: [["time", "now", "sync"]],
  async run({ domain, now, pretty, sync, time }, { flags }) {
    if (now || sync || time !== undefined) {
      await vir.virDomainSetTime(domain, now ? Math.floor(Date.now() / 1000) : (time ?? 0), 0, flags);
      return done({ domain: domain.name });
    }
    const { seconds, nseconds } = await vir.virDomainGetTime(domain);
    const date = () => new Date(seconds * 1000).toISOString().slice(0, -5).replace("T", " ");
    return result({ seconds, nanoseconds: nseconds }, () => `Time: ${pretty ? date() : seconds}`);
  },
});
