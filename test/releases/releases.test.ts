import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { brief } from "../support/lab.ts";
import { dumpHost, hostOptions, restoreHost } from "./host.ts";

// What a release wrote is never edited: if one of these fails, the code has broken a promise to users.
const fixtures = join(import.meta.dirname, "fixtures");

for (const release of readdirSync(fixtures)) {
  const manifests = join(fixtures, release, "manifests");
  const stored = (name) => JSON.parse(readFileSync(join(fixtures, release, `${name}.json`), "utf8"));
  const json = async (daemon, ...words) => JSON.parse(await virtformOk(["-c", daemon.uri, ...words, "--json"]));

  describeWithDaemon(
    `a host as release ${release} left it`,
    (daemon) => {
      it("plans as empty, and all that was ours is still known as ours", async () => {
        await restoreHost(daemon, stored("host"), join(manifests, "base.img"));
        expect(await json(daemon, "plan", manifests)).toMatchObject({ changes: [], pending: [], warnings: [] });
        expect(await json(daemon, "status", manifests)).toMatchObject(stored("status"));
        const deleted = await json(daemon, "delete", manifests, "--yes", "--delete-data");
        expect(brief(deleted).sort()).toEqual(brief(stored("delete")).sort());
        expect(readdirSync(daemon.pathOf("/var/lib/libvirt/images/store"))).toEqual([]);
      });
    },
    hostOptions,
  );

  describeWithDaemon(
    `the manifests of release ${release}`,
    (daemon) => {
      it("give the same JSON, UUIDs, MAC addresses and volume names", async () => {
        const applied = await json(daemon, "apply", manifests, "--yes");
        expect(applied).toMatchObject(stored("apply"));
        expect(applied.changes.at(-1).steps).toContainEqual(
          expect.objectContaining({ virsh: ["define", "/dev/stdin"] }),
        );
        const identities = ({ volumes, ...objects }) => [
          volumes,
          JSON.stringify(objects).match(/<uuid>.*?<|<interface .*?<mac .*?>/g),
        ];
        expect(identities(await dumpHost(daemon))).toEqual(identities(stored("host")));
      });
    },
    hostOptions,
  );
}
