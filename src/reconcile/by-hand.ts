import { ignores } from "../kinds/comparison.ts";
import { domainDialect } from "../kinds/domain/dialect.ts";
import { asStarted } from "../kinds/domain/running.ts";
import { driftFrom } from "../kinds/drift.ts";
import { type Mark, readMark } from "../kinds/mark.ts";
import { networkDialect } from "../kinds/network/dialect.ts";
import {
  type Connection,
  type Domain,
  Handle,
  type Network,
  objects,
  type Runnable,
  VIR_DOMAIN_PAUSED,
  vir,
} from "../libvirt/index.ts";
import { UserError } from "../util/errors.ts";
import { parseXml } from "../xml/parse.ts";
import { valueAt } from "../xml/tree.ts";
import { readSaved } from "./run/read-back.ts";

type Item = Domain | Network;
type Drift = Map<string, string>;

const accessFor = (kind: Item["kind"]): Runnable<Item> =>
  (kind === "Domain" ? objects.domain : objects.network) as Runnable<Item>;

/** Every declared field that differs now, by fingerprint. */
async function driftOf(item: Item | undefined, mark: Mark): Promise<Drift> {
  if (!item) return new Map([["gone", "definition"]]);
  const access = accessFor(item.kind);
  const [saved, active, persistent, autostart] = await Promise.all([
    readSaved(item),
    access.isActive(item),
    access.isPersistent(item),
    access.autostart(item),
  ]);
  const dialect = item.kind === "Domain" ? domainDialect : networkDialect;
  const drift = driftFrom(mark, saved, dialect);
  if (active) {
    const live = parseXml(await access.xml(item));
    const started = item.kind === "Domain" ? asStarted(live, readMark(live), saved) : live;
    for (const [print, path] of driftFrom(mark, started, dialect)) drift.set(`live ${print}`, path);
  }
  const paused = active && item.kind === "Domain" && (await vir.virDomainGetState(item)).state === VIR_DOMAIN_PAUSED;
  const state = paused ? "paused" : active ? "running" : "stopped";
  const { enforced = {} } = mark;
  if (enforced.state !== "any" && state !== (enforced.state ?? "running")) drift.set(state, "spec.state");
  if ((enforced.autostart ?? autostart) !== autostart) drift.set("autostart", "spec.autostart");
  if (!persistent) drift.set("gone", "definition");
  return drift;
}

/** What a call will change only once the guest has done its part. */
function laterField(call: string, args: readonly unknown[], { applied, enforced }: Mark): string | undefined {
  if (call.startsWith("virDomainShutdown") && !["any", "stopped"].includes(enforced?.state ?? "")) return "spec.state";
  const declared = valueAt(applied, "currentMemory");
  return /^virDomainSetMemory(Flags)?$/.test(call) && declared !== undefined && declared !== String(args[1])
    ? "spec.memory"
    : undefined;
}

interface Touched {
  kind: Item["kind"];
  name: string;
  connection: Connection;
  mark: Mark;
  wasActive: boolean;
  before: Drift;
  later: string[];
}

/** Follows what one imperative command writes to, to tell what the next apply would undo. */
export class ByHand {
  private readonly touched = new Map<string, Touched | undefined>();

  async beforeWrite(connection: Connection, call: string, args: readonly unknown[]): Promise<void> {
    const [subject, xml] = args;
    const kind = call.startsWith("virDomain") ? "Domain" : "Network";
    await bestEffort(async () => {
      const defines = /(Define|Create)XML(Flags)?$/.test(call) && !(subject instanceof Handle);
      const name = defines
        ? valueAt(parseXml(String(xml)), "name")
        : subject instanceof Handle && subject.kind === kind
          ? subject.name
          : undefined;
      if (name === undefined) return;
      const key = `${kind}/${name}`;
      if (!this.touched.has(key)) this.touched.set(key, await this.look(kind, name, connection));
      const entry = this.touched.get(key);
      const later = entry && laterField(call, args, entry.mark);
      if (later) entry.later.push(later);
    });
  }

  async notices(): Promise<string[]> {
    const notices: string[] = [];
    for (const entry of this.touched.values()) {
      if (!entry) continue;
      const { kind, name, connection, mark, wasActive, before, later } = entry;
      await bestEffort(async () => {
        const now = await driftOf(await accessFor(kind).lookup(connection, name), mark);
        // What libvirt expands at a start is not the command's doing.
        const fresh = [...now].filter(([print]) => !before.has(print) && (wasActive || !print.startsWith("live ")));
        const paths = [...fresh.map(([, path]) => path), ...later].filter(
          (path) => !ignores(mark.enforced?.ignore, path),
        );
        if (paths.length === 0) return;
        const fields = [...new Set(paths)].map((path) => path.replace(/^spec\./, "")).join(", ");
        const remedy =
          kind === "Domain" ? `, or run "virtform hold ${name}" to work on it by hand` : " (hold is for domains only)";
        notices.push(
          `${kind} ${name} belongs to the stack "${mark.stack}", and the next apply will undo this (${fields}). Change its manifest${remedy}.`,
        );
      });
    }
    return notices;
  }

  private async look(kind: Item["kind"], name: string, connection: Connection): Promise<Touched | undefined> {
    const item = await accessFor(kind).lookup(connection, name);
    const mark = item && readMark(await readSaved(item));
    if (!item || !mark || mark.held) return undefined;
    return {
      kind,
      name,
      connection,
      mark,
      wasActive: await accessFor(kind).isActive(item),
      before: await driftOf(item, mark),
      later: [],
    };
  }
}

/** The notice is a courtesy: it must never make the command fail. */
async function bestEffort(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}
