import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { agentChannelOf } from "../../kinds/domain/readiness.ts";
import { readMark } from "../../kinds/mark.ts";
import type { Operations } from "../../kinds/operations.ts";
import { type Domain, unless, VIR_DOMAIN_AFFECT_LIVE, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import { type Element, valueAt } from "../../xml/tree.ts";
import { AddressBook } from "../addresses.ts";
import { domainNamed, type RunContext, type Runners } from "./context.ts";
import { readLive, writeMark } from "./read-back.ts";

const FIRST_POLL_MS = 100;
const SLOWEST_POLL_MS = 1000;
const CONNECT_MS = 1000;

/**
 * Starts a guest, and notes in its running definition that it is awaited. With it goes what the host remembers from
 * an earlier boot, so that no run takes that for a sign of life.
 */
export async function startAwaited(domain: Domain, restores: boolean, start: () => Promise<void>): Promise<void> {
  const book = new AddressBook(domain.connection);
  const leases = await book.leases(await readLive(domain));
  await start();
  const [live, neighbours] = await Promise.all([readLive(domain), book.neighbours(domain)]);
  const mark = readMark(live);
  const stale = restores ? [] : [...leases, ...neighbours].map(({ evidence }) => evidence);
  if (mark) await writeMark(domain, { ...mark, waiting: { stale } }, VIR_DOMAIN_AFFECT_LIVE);
}

function accepts(host: string, port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect({ host, port, timeout: CONNECT_MS });
    const settle = (isOpen: boolean) => (): void => {
      socket.destroy();
      resolve(isOpen);
    };
    socket.on("connect", settle(true)).on("timeout", settle(false)).on("error", settle(false));
  });
}

/** What the guest has not done yet, or undefined once it is ready. */
async function lacking(
  { until, reserved }: Operations["wait"],
  domain: Domain,
  live: Element,
  context: RunContext,
): Promise<string | undefined> {
  if (until === "agent") {
    const isOpen = valueAt(agentChannelOf(live), "target/@state") === "connected";
    return isOpen && (await unless(vir.virDomainGetTime(domain))) ? undefined : "its agent did not answer";
  }
  const stale = readMark(live)?.waiting?.stale;
  const book = new AddressBook(context.connection);
  const addresses = await book.addressesOf(domain, live, stale);
  if (until === "ip") return addresses.length > 0 ? undefined : "it got no address";
  // A guest may set its address by itself. An open port is proof enough, however old the neighbour entry is.
  const neighbours = (await book.neighbours(domain)).map(({ address }) => address);
  const candidates = [...new Set([...addresses, ...reserved, ...neighbours])];
  if ((await Promise.all(candidates.map((address) => accepts(address, until)))).includes(true)) return undefined;
  return candidates.length > 0 ? `port ${until} did not open at ${candidates.join(" or ")}` : "it got no address";
}

export const waitRunners: Runners<"wait"> = {
  async wait(operation, context) {
    const { domain: name, timeoutMs } = operation;
    const deadline = Date.now() + timeoutMs;
    const domain = await domainNamed(name, context);
    for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 1.3, SLOWEST_POLL_MS)) {
      const live = await readLive(domain);
      if (live.attrs.id === undefined) throw new UserError(`${name} stopped before it was ready`);
      const lack = await lacking(operation, domain, live, context);
      if (lack === undefined) break;
      const left = deadline - Date.now();
      if (left <= 0)
        throw new UserError(`${name} was not ready within ${timeoutMs / 1000}s: ${lack}. It is left running`);
      await sleep(Math.min(pause, left), undefined, { signal: context.signal });
    }
    const mark = readMark(await readLive(domain));
    if (mark?.waiting) await writeMark(domain, { ...mark, waiting: undefined }, VIR_DOMAIN_AFFECT_LIVE);
  },
};
