import { afterAll, beforeAll, describe, it } from "vitest";
import { Daemon, type DaemonOptions, whyNoDaemon } from "./private-host.ts";

export type { Daemon, DaemonOptions };

/** Starts a private libvirtd. The caller stops it. */
export function startDaemon(options?: DaemonOptions): Promise<Daemon> {
  return Daemon.start(options);
}

/**
 * A suite with one private daemon, usable in its hooks and tests (not while they are being declared).
 * Where no daemon can run the suite is skipped, with the reason; in CI it fails instead.
 */
export function describeWithDaemon(name: string, suite: (daemon: Daemon) => void, options?: DaemonOptions): void {
  describeWithRoot(name, () => {
    let daemon: Daemon | undefined;
    beforeAll(async () => {
      daemon = await startDaemon(options);
    });
    afterAll(() => daemon?.stop());
    suite(
      new Proxy({} as Daemon, {
        get(_, key) {
          if (!daemon) throw new Error("The daemon has not started yet: use it inside a test or a hook");
          const member = Reflect.get(daemon, key);
          return typeof member === "function" ? member.bind(daemon) : member;
        },
      }),
    );
  });
}

/** Like `describeWithDaemon`, for a suite that starts its own daemons. */
export function describeWithRoot(name: string, suite: () => void): void {
  const obstacle = whyNoDaemon();
  if (!obstacle) {
    describe(name, suite);
  } else if (process.env.CI) {
    it(name, () => {
      throw new Error(`CI must run the tests that need a private libvirtd, but ${obstacle}`);
    });
  } else {
    process.stderr.write(`SKIPPED "${name}": it needs a private libvirtd, but ${obstacle}\n`);
    describe.skip(name, suite);
  }
}
