import type { Problem } from "../manifest/problems.ts";
import type { FieldPath, Kind, Manifest } from "../manifest/types.ts";
import type { Element } from "../xml/tree.ts";
import { type Change, type Field, keyOf, type ObjectRef, titleOf } from "./change.ts";
import type { Dialect } from "./comparison.ts";
import type { Host } from "./host.ts";
import type { Placement } from "./peers.ts";
import type { SourceFacts } from "./volume/image.ts";

export interface Permissions {
  /** Remove objects of this stack that the manifests no longer declare. */
  prune?: boolean;
  /** Take over existing objects that are nobody's, or another stack's. */
  adopt?: boolean;
  /** Restart gracefully for changes that cannot be made live. */
  restart?: boolean;
  /** Power guests off without waiting for them. */
  force?: boolean;
  /** Remove volumes, NVRAM, TPM state, snapshots and saved state. */
  deleteData?: boolean;
  /** Move domains whose host has changed. */
  migrate?: boolean;
}

/** An object as it will be once its change is made. */
export interface Planned {
  saved: Element;
  /** Set if it will be active. */
  live?: Element | undefined;
}

/** A Secret's value as read on the client, and how libvirt's compares. A private one cannot be read back. */
export interface SecretValue {
  value: Uint8Array | { problem: string };
  onHost: "same" | "different" | "none" | "unknown";
}

/** What planning one object may look at. Kinds are planned in order, so each sees the plans of those before it. */
export interface World {
  host: Host;
  stack: string;
  permissions: Permissions;
  /** Every manifest for this host, selected or not, by key. */
  declared: ReadonlyMap<string, Manifest>;
  /** The keys of those that this plan covers. */
  selected: ReadonlySet<string>;
  /** The objects that this plan leaves in place or creates, by key. */
  planned: Map<string, Planned>;
  /** The keys of the objects that this plan removes. */
  leaving: Set<string>;
  /** Warnings that are about the host, and so are given once. */
  notices: Set<string>;
  /** What was read of the selected Volumes' sources, by key. */
  sources: ReadonlyMap<string, SourceFacts>;
  /** Whether raw XML must be checked by the host, because its schemas are not at hand. */
  validateOnHost: boolean;
  /** The stack's other hosts, if it has any. */
  placement?: Placement | undefined;
  /** The values of the selected Secrets, by name. */
  secretValues: ReadonlyMap<string, SecretValue>;
}

/** Everything that planning one object finds. */
export class Outcome {
  readonly changes: Change[] = [];
  readonly pending: Field[] = [];
  readonly refusals: Problem[] = [];
  readonly warnings: Problem[] = [];
  /** What each of a domain's seeds holds, by its volume's name. */
  readonly seeds = new Map<string, () => Buffer>();
  held = false;
  /** Part of its plan is put off until another host answers. */
  waits = false;
  /** The XML that the object has once the plan is applied. */
  definition: Element | undefined;

  constructor(
    readonly ref: ObjectRef,
    readonly manifest?: Manifest,
  ) {}

  refuse(message: string, at?: FieldPath): void {
    this.refusals.push(this.problem(message, at));
  }

  warn(message: string, at?: FieldPath): void {
    this.warnings.push(this.problem(message, at));
  }

  /** Adds the object's own change, unless it has nothing to do. */
  change(change: Omit<Change, keyof ObjectRef>): void {
    if (change.steps.length > 0) this.changes.push({ ...this.ref, ...change });
  }

  private problem(message: string, at: FieldPath | undefined): Problem {
    const text = `${titleOf(this.ref)}: ${message}${/[.?]$/.test(message) ? "" : "."}`;
    return this.manifest && at ? { message: text, location: this.manifest.locate(at) } : { message: text };
  }
}

/** One kind of object. A UserError thrown by a method refuses that object. */
export interface KindPlanner<K extends Kind> {
  dialect: Dialect;
  /** Creates the object, or brings it in line. */
  plan(manifest: Manifest<K>, world: World, outcome: Outcome): void;
  /** Removes the object, if it is there. */
  remove(ref: ObjectRef, world: World, outcome: Outcome): void;
  /** The keys of what `remove` will take away, if not just the object's own. */
  takes?(ref: ObjectRef, world: World): string[];
  /** The objects on the host that belong to the stack, and so may be pruned. */
  owned(world: World): { name: string; labels?: Record<string, string> | undefined }[];
}

export function refOf(manifest: Manifest): ObjectRef {
  const { kind, name } = manifest;
  return manifest.kind === "Volume" ? { kind, name, pool: manifest.spec.pool } : { kind, name };
}

export function declaredAs<K extends Kind>(world: World, ref: ObjectRef & { kind: K }): Manifest<K> | undefined {
  return world.declared.get(keyOf(ref)) as Manifest<K> | undefined;
}

/** A network or pool that an object refers to, as it will be; undefined if there will be none. */
export function referenced(world: World, kind: "Network" | "Pool", name: string): Planned | undefined {
  const key = keyOf({ kind, name });
  if (world.leaving.has(key)) return undefined;
  return world.planned.get(key) ?? (kind === "Network" ? world.host.networks : world.host.pools).get(name);
}
