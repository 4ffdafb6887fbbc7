import { vir } from "./call.ts";
import { unless } from "./errors.ts";
import { subscribe } from "./events.ts";
import type { Connection, Domain } from "./handles.ts";
import { type JobOptions, superviseJob } from "./job.ts";
import type { TypedParam } from "./params.ts";

export interface MigrationOptions extends JobOptions {
  /** `VIR_MIGRATE_*`. */
  flags: number;
  /** `VIR_MIGRATE_PARAM_*`. */
  params: readonly TypedParam[];
  /** How to bring an end to a live migration that takes longer than this. */
  deadline?: { seconds: number; action: "suspend" | "postcopy" };
  /** Switches to post-copy once all memory has been sent once. The domain's connection needs the event loop. */
  postcopyAfterFirstPass?: boolean;
}

/** Moves a domain to the host of a connection, or to a URI that the source host itself connects to. */
export async function migrateDomain(
  domain: Domain,
  destination: Connection | string,
  options: MigrationOptions,
): Promise<void> {
  const { flags, params, deadline } = options;
  const unsubscribe = options.postcopyAfterFirstPass ? await switchAfterFirstPass(domain) : undefined;
  try {
    const job: Promise<unknown> =
      typeof destination === "string"
        ? vir.virDomainMigrateToURI3(domain, destination, params, flags)
        : vir.virDomainMigrate3(domain, destination, params, flags);
    await superviseJob(domain, job, options, deadline && enforcer(domain, deadline));
  } finally {
    await unsubscribe?.();
  }
}

function switchAfterFirstPass(domain: Domain): Promise<() => Promise<void>> {
  const onPass = ({ details }: { details: { iteration: number } }): void => {
    // It fails when the migration has ended by itself meanwhile.
    if (details.iteration === 2) void unless(vir.virDomainMigrateStartPostCopy(domain));
  };
  return subscribe(domain.connection, "domain", "migration-iteration", onPass, { object: domain });
}

/** Acts once the time is up, and again until it has worked: post-copy cannot start while disks are being copied. */
function enforcer(domain: Domain, { seconds, action }: NonNullable<MigrationOptions["deadline"]>): () => Promise<void> {
  const act = action === "suspend" ? vir.virDomainSuspend : vir.virDomainMigrateStartPostCopy;
  let due = performance.now() + seconds * 1000;
  return async () => {
    if (performance.now() >= due && (await unless(act(domain))) !== undefined) due = Number.POSITIVE_INFINITY;
  };
}
