import { type Domain, vir } from "../../libvirt/index.ts";
import {
  action,
  type Command,
  type Completer,
  command,
  domain,
  failingWith,
  many,
  message,
  tableOr,
  text,
  ulong,
} from "../frame/index.ts";

const running = domain({ state: "active" });

const mountpoints: Completer = async (site) =>
  (await vir.virDomainGetFSInfo(await domain.givenAs("domain", site))).map(({ mountpoint }) => mountpoint);

function freezer(
  verb: string,
  past: string,
  summary: string,
  call: (owner: Domain, paths: string[]) => Promise<number>,
): Command {
  return command({
    name: `domfs${verb}`,
    summary,
    options: {
      domain: running,
      mountpoint: many(text(`a file system to ${verb}, if not all`, { complete: mountpoints })),
    },
    async run({ domain, mountpoint }) {
      const count = await failingWith(`Failed to ${verb} the file systems`, call(domain, mountpoint));
      return message(`${past} ${count} filesystem(s)`, { domain: domain.name, count });
    },
  });
}

export const domfsfreeze = freezer(
  "freeze",
  "Froze",
  "Flush a guest's file systems and hold back writes to them",
  vir.virDomainFSFreeze,
);

export const domfsthaw = freezer(
  "thaw",
  "Thawed",
  "Let a guest write to its frozen file systems again",
  vir.virDomainFSThaw,
);

export const domfsinfo = command({
  name: "domfsinfo",
  summary: "List the file systems that a guest has mounted",
  options: { domain: running },
  async run({ domain }) {
    const mounted = await vir.virDomainGetFSInfo(domain);
    const rows = mounted.map(({ mountpoint, name, fstype, devAlias }) => ({
      mountpoint,
      name,
      type: fstype,
      targets: devAlias,
    }));
    return tableOr("No filesystems are mounted in the domain", rows, {
      Mountpoint: (row) => row.mountpoint,
      Name: (row) => row.name,
      Type: (row) => row.type,
      Target: (row) => row.targets.join(","),
    });
  },
});

export const domfstrim = action({
  name: "domfstrim",
  summary: "Have a guest discard the unused blocks of its file systems",
  options: {
    domain: running,
    minimum: ulong("skip free ranges of fewer bytes than this"),
    mountpoint: text("the file system to trim, if not all", { complete: mountpoints }),
  },
  perform: ({ domain, minimum = 0, mountpoint }) => vir.virDomainFSTrim(domain, mountpoint, minimum),
});
