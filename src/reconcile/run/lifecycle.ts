import type { DefinedKind, StartedKind, UndefineOption } from "../../kinds/operations.ts";
import {
  type Definable,
  type Domain,
  type Filter,
  type Network,
  objects,
  type Pool,
  type Runnable,
  type Secret,
  unless,
  VIR_DOMAIN_DEFINE_VALIDATE,
  VIR_DOMAIN_PAUSED,
  VIR_DOMAIN_START_PAUSED,
  VIR_DOMAIN_UNDEFINE_CHECKPOINTS_METADATA,
  VIR_DOMAIN_UNDEFINE_KEEP_NVRAM,
  VIR_DOMAIN_UNDEFINE_KEEP_TPM,
  VIR_DOMAIN_UNDEFINE_MANAGED_SAVE,
  VIR_DOMAIN_UNDEFINE_NVRAM,
  VIR_DOMAIN_UNDEFINE_SNAPSHOTS_METADATA,
  VIR_DOMAIN_UNDEFINE_TPM,
  VIR_NETWORK_DEFINE_VALIDATE,
  VIR_NWFILTER_DEFINE_VALIDATE,
  VIR_SECRET_DEFINE_VALIDATE,
  VIR_STORAGE_POOL_DEFINE_VALIDATE,
  vir,
} from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { sameTree } from "../../xml/match.ts";
import { printXml } from "../../xml/print.ts";
import { withAttributes } from "../../xml/tree.ts";
import { GONE } from "../observe/definitions.ts";
import { type RunContext, type Runners, unlessAlready } from "./context.ts";
import { startPastLeftBridge } from "./left-bridge.ts";
import { checkDefinition, checkStart, readSaved } from "./read-back.ts";
import { startAwaited } from "./wait.ts";

type Item = Domain | Network | Pool;

const ACCESS = { Domain: objects.domain, Network: objects.network, Pool: objects.pool } as Record<
  StartedKind,
  Runnable<Item>
>;

const DEFINABLE = { ...ACCESS, Secret: objects.secret, NetworkFilter: objects.nwfilter } as Record<
  DefinedKind,
  Definable<Item | Secret | Filter>
>;

const VALIDATE = {
  Domain: VIR_DOMAIN_DEFINE_VALIDATE,
  Network: VIR_NETWORK_DEFINE_VALIDATE,
  Pool: VIR_STORAGE_POOL_DEFINE_VALIDATE,
  Secret: VIR_SECRET_DEFINE_VALIDATE,
  NetworkFilter: VIR_NWFILTER_DEFINE_VALIDATE,
};

const UNDEFINE_FLAGS: Record<UndefineOption, number> = {
  "managed-save": VIR_DOMAIN_UNDEFINE_MANAGED_SAVE,
  "snapshots-metadata": VIR_DOMAIN_UNDEFINE_SNAPSHOTS_METADATA,
  "checkpoints-metadata": VIR_DOMAIN_UNDEFINE_CHECKPOINTS_METADATA,
  nvram: VIR_DOMAIN_UNDEFINE_NVRAM,
  "keep-nvram": VIR_DOMAIN_UNDEFINE_KEEP_NVRAM,
  tpm: VIR_DOMAIN_UNDEFINE_TPM,
  "keep-tpm": VIR_DOMAIN_UNDEFINE_KEEP_TPM,
};

const CHANGED = "it changed on the host after the plan was made. Run apply again";

async function existing(
  { kind, name }: { kind: StartedKind; name: string },
  { connection }: RunContext,
): Promise<Item> {
  const object = await ACCESS[kind].lookup(connection, name);
  if (!object) throw new UserError(CHANGED);
  return object;
}

export async function isStopped(object: Item): Promise<boolean> {
  return !(await unless(ACCESS[object.kind].isActive(object), ...GONE));
}

export const lifecycleRunners: Runners<"define" | "undefine" | "start" | "destroy" | "autostart" | "setSecretValue"> = {
  async define(operation, context) {
    const { kind, xml, validate, base, expect } = operation;
    if (base) {
      const steady = (tree: typeof base): typeof base =>
        withAttributes(tree, { connections: undefined, id: undefined });
      const present = await DEFINABLE[kind].lookup(context.connection, operation.name);
      if (!present || !sameTree(steady(await readSaved(present)), steady(base))) throw new UserError(CHANGED);
    }
    const object = await DEFINABLE[kind].define(context.connection, printXml(xml), validate ? VALIDATE[kind] : 0);
    if (expect) await checkDefinition(object, xml, expect, context);
  },

  async undefine({ kind, name, options = [] }, { connection }) {
    const object = await DEFINABLE[kind].lookup(connection, name);
    const flags = options.reduce((all, option) => all | UNDEFINE_FLAGS[option], 0);
    if (object) await unless(DEFINABLE[kind].undefine(object, flags), ...GONE);
  },

  async start(operation, context) {
    const { kind, paused, expect } = operation;
    const object = await existing(operation, context);
    const restores = object.kind === "Domain" && !paused && !!(await unless(vir.virDomainHasManagedSaveImage(object)));
    const start = (): Promise<void> =>
      unlessAlready(ACCESS[kind].start(object, paused ? VIR_DOMAIN_START_PAUSED : 0), () =>
        ACCESS[kind].isActive(object),
      );
    if (object.kind === "Network") return startPastLeftBridge(object, start, context);
    await (object.kind === "Domain" && operation.awaited ? startAwaited(object, restores, start) : start());
    if (object.kind !== "Domain") return;
    // A guest that was saved while paused comes back paused.
    if (restores && (await vir.virDomainGetState(object)).state === VIR_DOMAIN_PAUSED)
      await vir.virDomainResume(object);
    if (expect) await checkStart(object, expect);
  },

  async destroy({ kind, name }, { connection }) {
    const object = await ACCESS[kind].lookup(connection, name);
    if (object) await unlessAlready(ACCESS[kind].destroy(object), () => isStopped(object));
  },

  async autostart(operation, context) {
    await ACCESS[operation.kind].setAutostart(await existing(operation, context), operation.enabled);
  },

  async setSecretValue({ uuid, value }, { connection }) {
    await vir.virSecretSetValue(await vir.virSecretLookupByUUIDString(connection, uuid), value());
  },
};
