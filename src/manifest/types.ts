import type { CloudInitFields, DomainFields, Fields, IgnitionFields } from "./generated/fields.ts";
import type { Problem, SourceLocation } from "./problems.ts";

export type {
  AddressSpec,
  CpuSpec,
  DhcpHostSpec,
  DhcpSpec,
  DiskSpec,
  DnsSpec,
  FilesystemSpec,
  FilterRuleSpec,
  GraphicsSpec,
  HostdevSpec,
  InterfaceSpec,
  Permissions,
  PoolSourceSpec,
  StackFields as StackSpec,
  VolumeSourceSpec,
} from "./generated/fields.ts";

/** What is left of the written fields once the loader has expanded them and read their files. */
type Loaded<Written> = Omit<Written, "count" | "extends" | "xmlFile">;

export interface CloudInitSpec extends Omit<CloudInitFields, "userDataFile"> {
  userData?: string;
  metaData?: string;
  networkConfig?: string;
}

export interface IgnitionSpec extends Omit<IgnitionFields, "file"> {
  config: string;
}

export interface DomainSpec extends Loaded<DomainFields> {
  cloudInit?: CloudInitSpec;
  ignition?: IgnitionSpec;
}

export type NetworkSpec = Loaded<Fields["Network"]>;
export type PoolSpec = Loaded<Fields["Pool"]>;
export type VolumeSpec = Loaded<Fields["Volume"]>;
export type SecretSpec = Loaded<Fields["Secret"]>;
export type NetworkFilterSpec = Loaded<Fields["NetworkFilter"]>;

export interface Specs {
  Domain: DomainSpec;
  Network: NetworkSpec;
  Pool: PoolSpec;
  Volume: VolumeSpec;
  Secret: SecretSpec;
  NetworkFilter: NetworkFilterSpec;
}

/** The kinds that stand for an object in libvirt. */
export type Kind = keyof Specs;

export type FieldPath = readonly (string | number)[];

interface ManifestOf<K extends Kind> {
  kind: K;
  name: string;
  labels: Record<string, string>;
  /** Names from the Stack's `hosts`. Absent when the Stack has none. */
  hosts?: string[];
  spec: Specs[K];
  /**
   * Where the field at `path` within `spec` was written, or else its nearest written parent. `["xml", line, column?]`
   * is a place inside the XML. Slow: for messages only.
   */
  locate(path: FieldPath): SourceLocation;
}

/** One object, expanded and valid. Without `K` it is a union that `kind` narrows. */
export type Manifest<K extends Kind = Kind> = { [Each in K]: ManifestOf<Each> }[K];

export interface Stack {
  name: string;
  /** Whether a Stack document or `--stack` gave the name. */
  named: boolean;
  uri?: string;
  hosts?: Record<string, string>;
  objects: Manifest[];
  /** Absolute paths of the manifests and of every file that they refer to. */
  files: string[];
  /** Manifest files that held no document, and folders with no manifest. Nothing may be pruned while there are any. */
  emptyFiles: string[];
  warnings: Problem[];
}

export interface LoadOptions {
  /** The stack's name, instead of the Stack document's. */
  stack?: string;
  /** Values for the Stack's `vars`. */
  set?: Record<string, string>;
  env?: Record<string, string | undefined>;
  cwd?: string;
  /** What the path `-` reads. Default: standard input. */
  stdin?: AsyncIterable<Uint8Array | string> | string;
}
