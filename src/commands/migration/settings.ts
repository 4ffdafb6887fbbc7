import { VIR_DOMAIN_MIGRATE_MAX_SPEED_POSTCOPY, vir } from "../../libvirt/index.ts";
import { prettyBytes } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { action, command, domain, flag, MiB, required, result, single, ulong } from "../frame/index.ts";

const running = domain({ state: "active" });
const postcopy = flag("the limit during post-copy", VIR_DOMAIN_MIGRATE_MAX_SPEED_POSTCOPY);

export const migrateSetmaxdowntime = action({
  name: "migrate-setmaxdowntime",
  summary: "Set how long a guest may stand still at the end of a live migration",
  options: { domain: running, downtime: required(ulong("the milliseconds")) },
  async perform({ domain, downtime }) {
    if (downtime === 0n) throw new UserError("The downtime must be at least 1 millisecond");
    await vir.virDomainMigrateSetMaxDowntime(domain, downtime);
  },
});

export const migrateGetmaxdowntime = command({
  name: "migrate-getmaxdowntime",
  summary: "Print the milliseconds that a guest may stand still at the end of a live migration",
  options: { domain: running },
  run: async ({ domain }) => single("milliseconds", await vir.virDomainMigrateGetMaxDowntime(domain)),
});

export const migrateCompcache = command({
  name: "migrate-compcache",
  summary: "Show or set the size of the cache for compressing a migration",
  options: { domain: running, size: ulong("the new size in bytes", { named: true }) },
  async run({ domain, size }) {
    if (size !== undefined) await vir.virDomainMigrateSetCompressionCache(domain, size);
    const now = await vir.virDomainMigrateGetCompressionCache(domain);
    return result({ size: now }, () => `Compression cache: ${prettyBytes(now, 3)}`);
  },
});

export const migrateSetspeed = action({
  name: "migrate-setspeed",
  summary: "Limit the bandwidth of a domain's migration",
  options: { domain: domain(), bandwidth: required(ulong("the most MiB a second", { wrap: true })), postcopy },
  perform: ({ domain, bandwidth }, { flags }) => vir.virDomainMigrateSetMaxSpeed(domain, bandwidth, flags),
});

export const migrateGetspeed = command({
  name: "migrate-getspeed",
  summary: "Print the most MiB a second that a domain's migration may use",
  options: { domain: domain(), postcopy },
  async run({ domain }, { flags }) {
    const mebibytes = await vir.virDomainMigrateGetMaxSpeed(domain, flags);
    return result({ bytesPerSecond: BigInt(mebibytes) * BigInt(MiB) }, () => `${mebibytes}\n`);
  },
});

export const migratePostcopy = action({
  name: "migrate-postcopy",
  summary: "Switch a migration that was started with --postcopy over to post-copy",
  options: { domain: running },
  perform: ({ domain }) => vir.virDomainMigrateStartPostCopy(domain),
});
