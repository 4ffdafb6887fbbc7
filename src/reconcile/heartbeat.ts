import { type Connection, unless, vir } from "../libvirt/index.ts";
import { withinDeadline } from "../util/deadline.ts";

/**
 * Asks the host a trifle again and again, until the connection is released or an answer is overdue. It stands in for
 * keepalive where calls overlap: when libvirt 9.0's own closes a connection with several calls in flight, it crashes
 * or leaves them waiting for ever.
 */
export function heartbeat(
  connection: Connection,
  { everyMs, patienceMs }: { everyMs: number; patienceMs: number },
  onSilence: () => void,
): void {
  const scope = connection.scope({ offload: true });
  const beat = async (): Promise<void> => {
    try {
      await withinDeadline(unless(vir.virConnectGetLibVersion(scope)), patienceMs);
      if (!scope.released) timer.refresh();
    } catch {
      if (!scope.released) onSilence();
    }
  };
  const timer = setTimeout(beat, everyMs).unref();
  scope.beforeRelease(() => clearTimeout(timer));
}
