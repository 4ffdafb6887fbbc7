import { setTimeout as sleep } from "node:timers/promises";
import { type Domain, objects, unless, VIR_DOMAIN_PAUSED, VIR_DOMAIN_RUNNING, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { domainNamed, type Runners, unlessAlready } from "./context.ts";
import { isStopped } from "./lifecycle.ts";

const POLL_MS = 100;
/** A guest that is still booting misses the first request. */
const ASK_AGAIN_MS = 3000;

const isIn = (domain: Domain, state: number) => async (): Promise<boolean> =>
  (await vir.virDomainGetState(domain)).state === state;

export const powerRunners: Runners<"shutdown" | "suspend" | "resume" | "wake"> = {
  async shutdown({ domain: name, timeoutMs, force }, { connection, signal, warn }) {
    const domain = await objects.domain.lookup(connection, name);
    if (!domain) return;
    const stopped = (): Promise<boolean> => isStopped(domain);
    const deadline = Date.now() + timeoutMs;
    await unlessAlready(vir.virDomainShutdown(domain), stopped);
    for (let asked = Date.now(); Date.now() < deadline; await sleep(POLL_MS, undefined, { signal })) {
      if (await stopped()) return;
      if (Date.now() - asked < ASK_AGAIN_MS) continue;
      await unless(vir.virDomainShutdown(domain));
      asked = Date.now();
    }
    if (await stopped()) return;
    const late = `the guest did not shut down within ${timeoutMs / 1000}s`;
    if (!force)
      throw new UserError(`${late}, and is still running. Give it longer with shutdown.timeout, or add --force`);
    await unlessAlready(objects.domain.destroy(domain), stopped);
    warn(`${late}, and was powered off`);
  },

  async suspend({ domain: name }, context) {
    const domain = await domainNamed(name, context);
    await unlessAlready(vir.virDomainSuspend(domain), isIn(domain, VIR_DOMAIN_PAUSED));
  },

  async resume({ domain: name }, context) {
    const domain = await domainNamed(name, context);
    await unlessAlready(vir.virDomainResume(domain), isIn(domain, VIR_DOMAIN_RUNNING));
  },

  async wake({ domain: name }, context) {
    const domain = await domainNamed(name, context);
    await unlessAlready(vir.virDomainPMWakeup(domain), isIn(domain, VIR_DOMAIN_RUNNING));
  },
};
