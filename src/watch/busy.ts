import type { Step } from "../kinds/change.ts";
import type { Outcome } from "../kinds/kind.ts";
import {
  type Connection,
  type Domain,
  objects,
  unless,
  VIR_DOMAIN_PAUSED,
  VIR_DOMAIN_PAUSED_DUMP,
  VIR_DOMAIN_PAUSED_MIGRATION,
  VIR_DOMAIN_PAUSED_POSTCOPY,
  VIR_DOMAIN_PAUSED_POSTCOPY_FAILED,
  VIR_DOMAIN_PAUSED_SAVE,
  VIR_DOMAIN_PAUSED_SHUTTING_DOWN,
  VIR_DOMAIN_PAUSED_SNAPSHOT,
  VIR_DOMAIN_PAUSED_STARTING_UP,
  VIR_DOMAIN_SHUTOFF,
  VIR_DOMAIN_SHUTOFF_MIGRATED,
  vir,
} from "../libvirt/index.ts";
import { isHung, jobOf } from "../reconcile/jobs.ts";
import { withinDeadline } from "../util/deadline.ts";

const ANSWER_MS = 2000;
const UNANSWERED = "is not answering";

export const DEPARTED = "was migrated to another host";

const PAUSED_FOR = new Map<number, string>([
  [VIR_DOMAIN_PAUSED_MIGRATION, "a migration"],
  [VIR_DOMAIN_PAUSED_POSTCOPY, "a migration"],
  [VIR_DOMAIN_PAUSED_POSTCOPY_FAILED, "a migration"],
  [VIR_DOMAIN_PAUSED_SAVE, "a save"],
  [VIR_DOMAIN_PAUSED_DUMP, "a dump"],
  [VIR_DOMAIN_PAUSED_SNAPSHOT, "a snapshot"],
  [VIR_DOMAIN_PAUSED_STARTING_UP, "starting"],
  [VIR_DOMAIN_PAUSED_SHUTTING_DOWN, "shutting down"],
]);

async function occupationOf(domain: Domain): Promise<string | undefined> {
  const { state, reason } = await vir.virDomainGetState(domain);
  if (state === VIR_DOMAIN_SHUTOFF) return reason === VIR_DOMAIN_SHUTOFF_MIGRATED ? DEPARTED : undefined;
  // Asked first, because the questions about jobs would queue up behind a monitor that hangs.
  if (await isHung(domain, ANSWER_MS)) return UNANSWERED;
  const job = (state === VIR_DOMAIN_PAUSED && PAUSED_FOR.get(reason)) || (await jobOf(domain));
  return job && `is in the middle of ${job}`;
}

/** Why a domain must be left alone for now, as the rest of a sentence about it. */
export function whyBusy(connection: Connection, name: string): Promise<string | undefined> {
  const asking = connection.scoped(async (scope) => {
    const domain = await objects.domain.lookup(scope, name);
    return domain && unless(occupationOf(domain));
  });
  return withinDeadline(asking, ANSWER_MS).catch(() => UNANSWERED);
}

/**
 * Takes the reconnecting of busy guests out of a network's plan, so that they hold up neither it nor its other guests.
 * A restart would cut them off, and is put off whole. Gives a sentence about each of them.
 */
export async function spareBusyGuests(connection: Connection, { changes }: Outcome): Promise<string[]> {
  const guestOf = ({ operation }: Step): string[] => (operation.type === "replug" ? [operation.domain] : []);
  const steps = changes.flatMap((change) => change.steps);
  const busy = new Map<string, string>();
  const ask = async (name: string): Promise<void> => {
    const why = await whyBusy(connection, name);
    if (why) busy.set(name, `Domain ${name} ${why}`);
  };
  await Promise.all([...new Set(steps.flatMap(guestOf))].map(ask));
  if (busy.size === 0) return [];

  const restarts = steps.some(({ operation }) => operation.type === "destroy");
  const paths = [...busy.keys()].map((name) => `guests[${name}]`);
  const rest = (restarts ? [] : changes).map((change) => ({
    ...change,
    fields: change.fields.filter(({ path }) => !paths.some((spared) => path.endsWith(spared))),
    steps: change.steps.filter((step) => !guestOf(step).some((name) => busy.has(name))),
  }));
  changes.splice(0, Infinity, ...rest.filter((change) => change.steps.length > 0));
  return [...busy.values()];
}
