import { UserError } from "../util/errors.ts";
import { type Element, element, find, valueAt, withChildren, without } from "../xml/tree.ts";
import { type Check, perhapsHaving, STORED_FIELDS } from "./mark-shape.ts";

export const MARK_NAMESPACE = "urn:virtform:v1";
export const MARK_PREFIX = "virtform";
const FORMAT = 1;

/** A volume that was made for a domain, and goes with it under --delete-data. */
export interface OwnVolume {
  disk: string;
  pool: string;
  name: string;
  format: string;
  /** What it was copied from or laid over, as POOL/VOLUME. */
  from?: string;
}

/** A volume of first-boot configuration, which goes with its domain too. */
export interface SeedRecord {
  pool: string;
  name: string;
  /** A fingerprint of cloud-init's instance-id. */
  instance?: string;
}

export interface Reservation {
  network: string;
  mac: string;
  ip: string;
}

/** Our record in an object's `<metadata>`. Hosts store it: see docs/ownership.md before changing it. */
export interface Mark {
  stack: string;
  held?: boolean;
  /** The fields that were declared, without secrets. */
  applied?: Element;
  labels?: Record<string, string>;
  /** Set if `autostart: true` was declared. */
  autostart?: true;
  /** The rest of what apply enforces, so that a command can warn of it. No plan depends on it. */
  enforced?: { state?: string; autostart?: boolean; ignore?: readonly string[]; lists?: string[] };
  /** The manifest's names for disks and interfaces, by target and by MAC address. */
  names?: Record<string, string>;
  volumes?: OwnVolume[];
  seeds?: { cloudInit?: SeedRecord; ignition?: SeedRecord };
  /** For a disk that is left on a snapshot's overlay: the declared image under it, by target. */
  overlaid?: Record<string, string>;
  reservations?: Reservation[];
  dependsOn?: string[];
  /** How to stop the guest once its manifest is gone. */
  shutdown?: { timeout?: string; force?: boolean };
  /** Set while it may be on another host too: during a move, or when it was defined while a host did not answer. */
  unsettled?: true;
  /** The volumes that a move has begun to copy, as HOST:POOL/VOLUME. */
  copies?: string[];
  /** Fingerprints of declared values that libvirt drops or rewrites. */
  rewrites?: string[];
  /** The same, for what libvirt rewrites only when the guest starts. */
  startRewrites?: string[];
  /** In a running definition only: why a live change was refused, by its fingerprint. */
  refused?: Record<string, string>;
  /** In a running definition only: the `<cpu>` that it was started with, before libvirt expanded it. */
  bootCpu?: Element;
  /** In a running definition only: its `wait` is not over. `stale` is what the host knew of it from an earlier boot. */
  waiting?: { stale: string[] };
}

/** An element as JSON: its name, its attributes, then its text or its children. */
type Packed = [name: string, attrs: Record<string, string>, ...content: (string | Packed)[]];

const namespaceAttribute = (name: string): string => (name.includes(":") ? `xmlns:${name.split(":")[0]}` : "xmlns");

function pack({ name, attrs, text, children, ns }: Element): Packed {
  const all = ns === undefined ? attrs : { ...attrs, [namespaceAttribute(name)]: ns };
  return text === "" ? [name, all, ...children.map(pack)] : [name, all, text];
}

function unpack(packed: Packed): Element {
  const { 0: name, 1: attrs, 2: first } = packed;
  const ns = attrs[namespaceAttribute(name)];
  const node =
    typeof first === "string"
      ? { name, attrs, children: [], text: first }
      : { name, attrs, children: (packed.slice(2) as Packed[]).map(unpack), text: "" };
  return ns === undefined ? node : { ...node, ns };
}

const isMark = (node: Element): boolean => node.ns === MARK_NAMESPACE;

function markElement(definition: Element | undefined): Element | undefined {
  return find(definition, "metadata")?.children.find(isMark);
}

/** Whose object it is. Unlike `readMark`, this works for every format. */
export function stackOf(definition: Element): string | undefined {
  return markElement(definition)?.attrs.stack;
}

export function isHeld(definition: Element): boolean {
  return markElement(definition)?.attrs.held === "yes";
}

const isWellShaped = perhapsHaving(STORED_FIELDS satisfies Record<Exclude<keyof Mark, "stack">, Check>);
const decoded = new WeakMap<Element, Mark>();

export function readMark(definition: Element | undefined): Mark | undefined {
  const node = markElement(definition);
  if (!node) return undefined;
  const mark = decoded.get(node) ?? decode(node, valueAt(definition, "name"));
  decoded.set(node, mark);
  return mark;
}

function decode(node: Element, name: string | undefined): Mark {
  if (Number(node.attrs.format) > FORMAT) {
    throw new UserError(
      `a newer virtform wrote the metadata of "${name}" (format ${node.attrs.format}). Upgrade to manage it`,
    );
  }
  try {
    const record: unknown = JSON.parse(node.text || "{}");
    if (!isWellShaped(record)) throw new TypeError("not a mark");
    const { applied, bootCpu } = record as { applied?: Packed; bootCpu?: Packed };
    const mark: Mark = Object.assign(record as object, { stack: node.attrs.stack ?? "" });
    if (node.attrs.held === "yes") mark.held = true;
    if (applied) mark.applied = unpack(applied);
    if (bootCpu) mark.bootCpu = unpack(bootCpu);
    return mark;
  } catch {
    throw new UserError(`the virtform metadata of "${name}" is damaged. Remove it, then apply with --adopt`);
  }
}

const isBlank = (value: unknown): boolean =>
  value === undefined || (typeof value === "object" && Object.keys(value ?? {}).length === 0);

/** Whether two marks would store the same for a key. */
export function storesSame(a: Mark, b: Mark, key: keyof Mark): boolean {
  const stored = (mark: Mark): string => (isBlank(mark[key]) ? "" : JSON.stringify(mark[key]));
  return a[key] === b[key] || stored(a) === stored(b);
}

/** The mark without its namespace, as libvirt's metadata call takes it. */
export function markBody({ stack, held, applied, bootCpu, ...rest }: Mark): Element {
  const record = { ...rest, applied: applied && pack(applied), bootCpu: bootCpu && pack(bootCpu) };
  const entries = Object.entries(record).filter(([, value]) => !isBlank(value));
  const json = JSON.stringify(Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))));
  return element("managed", { format: FORMAT, stack, held: held ? "yes" : undefined }, json);
}

export function withoutMark<T extends Element>(definition: T): T {
  if (!markElement(definition)) return definition;
  const children = definition.children.map((child) =>
    child.name === "metadata" ? { ...child, children: child.children.filter((entry) => !isMark(entry)) } : child,
  );
  return without({ ...definition, children }, "metadata", (metadata) => metadata.children.length === 0);
}

export function withMark(definition: Element, mark: Mark): Element {
  const entry: Element = { ...markBody(mark), name: `${MARK_PREFIX}:managed`, ns: MARK_NAMESPACE };
  const bare = withoutMark(definition);
  const metadata = find(bare, "metadata") ?? element("metadata");
  return withChildren(without(bare, "metadata"), withChildren(metadata, entry));
}
