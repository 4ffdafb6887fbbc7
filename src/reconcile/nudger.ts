import { type Connection, vir } from "../libvirt/index.ts";
import { callsOverlap } from "../libvirt/pool.ts";

const EVERY_MS = 200;
/** A nudge can be left unsent too. More than a few unanswered ones mean that the host is silent. */
const MOST_UNANSWERED = 3;

/**
 * Beside a call that takes long, as one to a hung guest does, libvirt 9.0 often leaves a new call unsent until yet
 * another is made. So a trifle is asked again and again while the calls of some work overlap.
 */
export class Nudger {
  private working = 0;
  private unanswered = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly connection: Connection) {}

  during<T>(work: Promise<T>): Promise<T> {
    if (this.working++ === 0) this.timer = setInterval(() => this.nudge(), EVERY_MS);
    return work.finally(() => {
      if (--this.working === 0) clearInterval(this.timer);
    });
  }

  private nudge(): void {
    if (this.connection.released || !callsOverlap() || this.unanswered >= MOST_UNANSWERED) return;
    this.unanswered++;
    // Whatever is wrong with the connection, the work's own calls report it.
    void Promise.allSettled([vir.virConnectGetLibVersion(this.connection)]).then(() => this.unanswered--);
  }
}
