import * as libvirt from "../../libvirt/index.ts";
import { type Domain, unless, vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { activityFlags, activityOptions, byName, command, flag, result, table } from "../frame/index.ts";
import { stateName } from "./state-names.ts";

export const list = command({
  name: "list",
  summary: "List domains",
  options: {
    ...activityOptions("domains"),
    transient: flag("only those with no saved definition", libvirt.VIR_CONNECT_LIST_DOMAINS_TRANSIENT),
    persistent: flag("only those with a saved definition", libvirt.VIR_CONNECT_LIST_DOMAINS_PERSISTENT),
    "with-snapshot": flag("only those with a snapshot", libvirt.VIR_CONNECT_LIST_DOMAINS_HAS_SNAPSHOT),
    "without-snapshot": flag("only those with no snapshot", libvirt.VIR_CONNECT_LIST_DOMAINS_NO_SNAPSHOT),
    "with-checkpoint": flag("only those with a checkpoint", libvirt.VIR_CONNECT_LIST_DOMAINS_HAS_CHECKPOINT),
    "without-checkpoint": flag("only those with no checkpoint", libvirt.VIR_CONNECT_LIST_DOMAINS_NO_CHECKPOINT),
    "state-running": flag("only running ones", libvirt.VIR_CONNECT_LIST_DOMAINS_RUNNING),
    "state-paused": flag("only paused ones", libvirt.VIR_CONNECT_LIST_DOMAINS_PAUSED),
    "state-shutoff": flag("only those that are shut off", libvirt.VIR_CONNECT_LIST_DOMAINS_SHUTOFF),
    "state-other": flag("only those in any other state", libvirt.VIR_CONNECT_LIST_DOMAINS_OTHER),
    autostart: flag("only those that start with the host", libvirt.VIR_CONNECT_LIST_DOMAINS_AUTOSTART),
    "no-autostart": flag("only those that do not", libvirt.VIR_CONNECT_LIST_DOMAINS_NO_AUTOSTART),
    "with-managed-save": flag("only those with a managed save", libvirt.VIR_CONNECT_LIST_DOMAINS_MANAGEDSAVE),
    "without-managed-save": flag("only those with none", libvirt.VIR_CONNECT_LIST_DOMAINS_NO_MANAGEDSAVE),
    uuid: flag("print UUIDs in place of the table"),
    name: flag("print names in place of the table"),
    id: flag("print ids in place of the table"),
    table: flag("print the table, as by default", undefined, { excludes: ["name", "id", "uuid"] }),
    "managed-save": flag('show the state of a domain with a managed save as "saved"'),
    title: flag("add a column of titles"),
  },
  async run(args, { connect, flags, json }) {
    const activity = activityFlags(
      { ...args, inactive: args.inactive || args["state-shutoff"] },
      libvirt.VIR_CONNECT_LIST_DOMAINS_ACTIVE,
      libvirt.VIR_CONNECT_LIST_DOMAINS_INACTIVE,
    );
    const domains = (await vir.virConnectListAllDomains(await connect(), flags | activity)).sort(byIdThenName);
    if (!json && (args.uuid || args.id || args.name)) {
      return result(domains.map(identify), (rows) => {
        const shown = rows.filter(({ id }) => id !== null || args.uuid || args.name);
        const cells = shown.map((row) => [
          args.uuid && row.uuid,
          args.id && String(row.id ?? "-"),
          args.name && row.name,
        ]);
        return asLines(cells.map((row) => row.filter(Boolean).join(" ")));
      });
    }
    // A domain may vanish between the listing and the question.
    const rows = await Promise.all(domains.map((each) => unless(describe(each, args), libvirt.VIR_ERR_NO_DOMAIN)));
    return table(
      rows.filter((row) => row !== undefined),
      {
        Id: (row) => row.id ?? "-",
        Name: (row) => row.name,
        State: (row) => row.state,
        Title: args.title && ((row) => row.title ?? ""),
      },
    );
  },
});

function byIdThenName(a: Domain, b: Domain): number {
  return (a.id ?? 2 ** 32) - (b.id ?? 2 ** 32) || byName(a, b);
}

function identify({ id, name, uuid }: Domain) {
  return { id: id ?? null, name, uuid };
}

async function describe(domain: Domain, wanted: { title: boolean; "managed-save": boolean }) {
  const { state } = await vir.virDomainGetState(domain);
  const isSaved =
    wanted["managed-save"] &&
    state === libvirt.VIR_DOMAIN_SHUTOFF &&
    (await unless(vir.virDomainHasManagedSaveImage(domain)));
  const title = wanted.title
    ? ((await unless(vir.virDomainGetMetadata(domain, libvirt.VIR_DOMAIN_METADATA_TITLE, undefined))) ?? "")
    : undefined;
  return { ...identify(domain), state: isSaved ? "saved" : stateName(state), title };
}
