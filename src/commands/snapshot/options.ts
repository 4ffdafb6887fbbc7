import {
  type Domain,
  type Snapshot,
  VIR_CONNECT_LIST_DOMAINS_HAS_SNAPSHOT,
  VIR_DOMAIN_SNAPSHOT_XML_SECURE,
  vir,
} from "../../libvirt/index.ts";
import { domain, failingWith, flag, optional, snapshot } from "../frame/index.ts";

export const withSnapshots = domain({ filter: VIR_CONNECT_LIST_DOMAINS_HAS_SNAPSHOT });

export const securityInfo = flag("include passwords", VIR_DOMAIN_SNAPSHOT_XML_SECURE);

/** A snapshot by its name or as `--current`. `chosen` gives it. */
export const oneSnapshot = {
  domain: withSnapshots,
  snapshotname: optional(snapshot()),
  current: flag("use the current snapshot", undefined, { excludes: ["snapshotname"] }),
};

export const oneOf = [["snapshotname", "current"]] as const;

export async function chosen(args: { domain: Domain; snapshotname: Snapshot | undefined }): Promise<Snapshot> {
  return args.snapshotname ?? currentSnapshot(args.domain);
}

export function currentSnapshot(owner: Domain): Promise<Snapshot> {
  return failingWith(
    `Failed to get the current snapshot of domain '${owner.name}'`,
    vir.virDomainSnapshotCurrent(owner),
  );
}
