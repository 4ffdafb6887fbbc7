import { setTimeout as sleep } from "node:timers/promises";
import type { Field } from "../../kinds/change.ts";
import { fingerprint, uniqueFields } from "../../kinds/comparison.ts";
import { domainRules } from "../../kinds/domain/rules.ts";
import { differencesWhileRunning } from "../../kinds/domain/running.ts";
import { readMark } from "../../kinds/mark.ts";
import type { LiveChange } from "../../kinds/operations.ts";
import {
  type Domain,
  isLibvirtError,
  VIR_DOMAIN_AFFECT_LIVE as LIVE,
  objects,
  unless,
  VIR_DOMAIN_METADATA_DESCRIPTION,
  VIR_DOMAIN_METADATA_TITLE,
  VIR_ERR_OPERATION_TIMEOUT,
  vir,
} from "../../libvirt/index.ts";
import { pathOf } from "../../xml/difference.ts";
import { hasIdentity, identityOf } from "../../xml/match.ts";
import { printXml } from "../../xml/print.ts";
import { ruleFor } from "../../xml/rules.ts";
import { type Element, element, find, findAll, withChildren } from "../../xml/tree.ts";
import { readBalloon } from "../observe/balloon.ts";
import { domainNamed, type RunContext, type Runners, unlessAlready } from "./context.ts";
import { isStopped } from "./lifecycle.ts";
import { readLive, readSaved, writeMark } from "./read-back.ts";

const POLL_MS = 200;

/** For a change that the guest must take part in: how long it may make no headway, and what to say then. */
interface Patience {
  ms: number;
  reason: string;
  /** Asks again, for a guest that was not listening yet. */
  repeats?: boolean;
}

const AT_ONCE: Patience = { ms: 0, reason: "libvirt accepted the change, but did not make it" };
const UNPLUG: Patience = { ms: 20_000, reason: "the guest did not let go of the device", repeats: true };
const BALLOON: Patience = { ms: 8000, reason: "the guest's balloon did not reach that size" };

async function stillUnmade(
  domain: Domain,
  { goal }: LiveChange,
): Promise<{ live: Element; left: { field: Field; print: string }[] }> {
  const [live, saved] = await Promise.all([readLive(domain), readSaved(domain)]);
  const left = differencesWhileRunning(goal.comparison, goal.last, live, saved)
    .filter(({ difference }) => live.attrs.id !== undefined && goal.paths.includes(pathOf(difference)))
    .map(({ difference, field }) => ({ field, print: fingerprint(difference, goal.comparison.dialect) }));
  return { live, left };
}

/**
 * Makes a live change, and counts it only once the running definition shows it. What is left is recorded there as
 * refused, so that it is pending for everyone until the guest stops. `call` returns false when there is nothing to wait for.
 */
async function changeLive(
  change: LiveChange,
  context: RunContext,
  patience: Patience,
  call: (domain: Domain) => Promise<unknown>,
): Promise<void> {
  const domain = await domainNamed(change.domain, context);
  let refusal: string | undefined;
  try {
    if ((await call(domain)) === false) return;
  } catch (error) {
    // A guest that is busy with another job has refused nothing.
    if (!isLibvirtError(error) || /state change lock/.test(error.message)) throw error;
    // The guest may still be letting go: libvirt waits only so long, and a killed run may have asked before.
    const isUnderWay = error.code === VIR_ERR_OPERATION_TIMEOUT || /already in the process/.test(error.message);
    if (!isUnderWay) refusal = error.message;
  }

  let { live, left } = await stillUnmade(domain, change);
  let repeated = false;
  for (let headway = Date.now(); left.length > 0 && refusal === undefined && Date.now() - headway < patience.ms; ) {
    await sleep(POLL_MS, undefined, { signal: context.signal });
    if (patience.repeats && !repeated && Date.now() - headway > patience.ms / 3) {
      repeated = true;
      await unless(call(domain));
    }
    const before = left[0]?.print;
    ({ live, left } = await stillUnmade(domain, change));
    if (left[0]?.print !== before) headway = Date.now();
  }
  if (left.length === 0) return;

  const reason = refusal ?? patience.reason;
  const mark = readMark(live) ?? readMark(await readSaved(domain));
  const refused = Object.fromEntries(left.map(({ print }) => [print, reason]));
  if (mark) await writeMark(domain, { ...mark, refused: { ...mark.refused, ...refused } }, LIVE);
  for (const field of uniqueFields(left.map((entry) => entry.field))) context.defer({ ...field, reason });
}

function counterpart(device: Element, definition: Element): Element | undefined {
  const rule = ruleFor(domainRules, element("devices"), device);
  return findAll(definition, `devices/${device.name}`).find((other) =>
    hasIdentity(other, identityOf(device, rule), rule),
  );
}

/** Plugs a device in at the address that it has in the saved definition, so that the guest finds it there after a restart. */
async function attach(domain: Domain, device: Element): Promise<void> {
  const isPlugged = async (): Promise<boolean> => counterpart(device, await readLive(domain)) !== undefined;
  const plug = (xml: Element): Promise<unknown> => vir.virDomainAttachDeviceFlags(domain, printXml(xml), LIVE);
  const address = find(device, "address") ? undefined : find(counterpart(device, await readSaved(domain)), "address");
  // libvirt would take a second NIC with the same MAC address, but never a second device at one address.
  if (await isPlugged()) return;
  if (address && (await unless(plug(withChildren(device, address)))) !== undefined) return;
  if (!address || !(await isPlugged())) await plug(device);
}

export const liveRunners: Runners<
  "markLive" | "describe" | "setVcpus" | "setMemory" | "attach" | "detach" | "updateDevice" | "replug"
> = {
  async markLive({ domain: name, mark }, context) {
    const domain = await domainNamed(name, context);
    await unlessAlready(writeMark(domain, mark, LIVE), () => isStopped(domain));
  },
  describe: (change, context) =>
    changeLive(change, context, AT_ONCE, (domain) => {
      const type = change.what === "title" ? VIR_DOMAIN_METADATA_TITLE : VIR_DOMAIN_METADATA_DESCRIPTION;
      return vir.virDomainSetMetadata(domain, type, change.text, null, null, LIVE);
    }),
  setVcpus: (change, context) =>
    changeLive(change, context, UNPLUG, (domain) => vir.virDomainSetVcpusFlags(domain, change.count, LIVE)),
  setMemory: (change, context) =>
    changeLive(change, context, BALLOON, async (domain) => {
      await vir.virDomainSetMemoryFlags(domain, change.kib, LIVE);
      // A driver that starts later takes the size then, and a restart would bring it no sooner.
      return !(await readBalloon(domain)).idle;
    }),
  attach: (change, context) => changeLive(change, context, AT_ONCE, (domain) => attach(domain, change.device)),
  detach: (change, context) =>
    changeLive(change, context, UNPLUG, (domain) =>
      vir.virDomainDetachDeviceFlags(domain, printXml(change.device), LIVE),
    ),
  updateDevice: (change, context) =>
    changeLive(change, context, AT_ONCE, (domain) =>
      vir.virDomainUpdateDeviceFlags(domain, printXml(change.device), LIVE),
    ),
  async replug({ domain: name, device }, { connection }) {
    const domain = await objects.domain.lookup(connection, name);
    if (domain)
      await unlessAlready(vir.virDomainUpdateDeviceFlags(domain, printXml(device), LIVE), () => isStopped(domain));
  },
};
