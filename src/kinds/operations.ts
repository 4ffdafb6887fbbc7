import type { Kind, SecretSpec, VolumeSourceSpec } from "../manifest/types.ts";
import type { Element } from "../xml/tree.ts";
import type { Comparison } from "./comparison.ts";
import type { MovingDisk } from "./domain/moving-disks.ts";
import type { Mark } from "./mark.ts";
import type { Address } from "./peers.ts";
import type { ImageRecord } from "./volume/markers.ts";

/** The kinds that libvirt defines from XML and knows by name. A secret's name is its UUID. */
export type DefinedKind = Exclude<Kind, "Volume">;
export type StartedKind = Extract<Kind, "Domain" | "Network" | "Pool">;

export type UndefineOption =
  "managed-save" | "snapshots-metadata" | "checkpoints-metadata" | "nvram" | "keep-nvram" | "tpm" | "keep-tpm";

export type NetworkSection = "ip-dhcp-host" | "ip-dhcp-range" | "dns-host" | "dns-txt" | "dns-srv" | "portgroup";

/** A change to a running guest. The fields that it leaves unmade become pending, with the reason. */
export interface LiveChange {
  domain: string;
  /** The XML paths that it is to mend, and what tells whether they still differ. */
  goal: { paths: readonly string[]; comparison: Comparison; last: Element | undefined };
}

interface FilledVolume {
  pool: string;
  name: string;
  xml: Element;
  /** What it is grown to afterwards. */
  size: number | undefined;
}

/** What each operation is given. `virsh.ts` spells each as a virsh command, and `reconcile/run/` performs it. */
export interface Operations {
  define: {
    kind: DefinedKind;
    name: string;
    xml: Element;
    /** Ask libvirt to check it against its schema. */
    validate?: boolean;
    /** The definition that this one was merged from: if the host no longer has it, the step fails. */
    base?: Element;
    /** What to look for when the definition is read back. */
    expect?: Comparison;
  };
  undefine: { kind: DefinedKind; name: string; options?: readonly UndefineOption[] };
  /** `awaited`: a `wait` follows. */
  start: { kind: StartedKind; name: string; paused?: boolean; awaited?: boolean; expect?: Comparison };
  destroy: { kind: StartedKind; name: string };
  autostart: { kind: StartedKind; name: string; enabled: boolean };

  shutdown: { domain: string; timeoutMs: number; force: boolean };
  suspend: { domain: string };
  resume: { domain: string };
  wake: { domain: string };
  /** `until` is an address, the agent or a TCP port. */
  wait: { domain: string; until: "ip" | "agent" | number; timeoutMs: number; reserved: readonly string[] };
  markLive: { domain: string; mark: Mark };
  describe: LiveChange & { what: "title" | "description"; text: string };
  setVcpus: LiveChange & { count: number };
  setMemory: LiveChange & { kib: number };
  attach: LiveChange & { device: Element };
  detach: LiveChange & { device: Element };
  updateDevice: LiveChange & { device: Element };
  /** Moves a NIC that a network's restart cut off, as one of the two moves that put it back. */
  replug: { domain: string; device: Element };

  /** Runs at the destination. */
  migrate: { domain: string; from: Address; to: Address; live: boolean; disks: readonly MovingDisk[] };
  /** An operation on another of the stack's hosts. */
  elsewhere: { host: Address; operation: Operation };

  netUpdate: {
    network: string;
    command: "add-last" | "delete";
    section: NetworkSection;
    xml: Element;
    parentIndex?: number;
    live: boolean;
    config: boolean;
  };

  /** The value is behind a function so that no printed plan can hold it. */
  setSecretValue: { uuid: string; source: NonNullable<SecretSpec["value"]>; value(): Uint8Array };

  buildPool: { pool: string };
  refreshPool: { pool: string };
  /** Leaves a volume of that name alone: an inactive pool hides its volumes from the plan. */
  createVolume: { pool: string; name: string; xml: Element };
  resizeVolume: { pool: string; name: string; bytes: number };
  resizeBlock: { domain: string; target: string; bytes: number };
  /** `owner` is a stopped domain that may still name the volume, because it is about to go too. */
  deleteVolume: { pool: string; name: string; owner?: string; unlessUsed?: boolean };

  /** Creates a volume and fills it, under markers. `grows`: it is a file, which starts empty and may have holes. */
  uploadImage: FilledVolume & {
    source: VolumeSourceSpec;
    declaredFormat: string | undefined;
    record: ImageRecord;
    grows: boolean;
  };
  cloneVolume: FilledVolume & { base: { pool: string; name: string }; baseFormat: string | undefined };
  /** The content is secret, so it is behind a function that no report prints. */
  writeSeed: { pool: string; name: string; domain: string; content: () => Buffer };
  createMarker: { pool: string; name: string };
  deleteMarker: { pool: string; name: string };
}

export type Operation<T extends keyof Operations = keyof Operations> = { [K in T]: { type: K } & Operations[K] }[T];
