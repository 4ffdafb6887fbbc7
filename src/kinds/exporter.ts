import type { Kind, Manifest, Specs } from "../manifest/types.ts";
import type { Wanted } from "../xml/rules.ts";
import type { Element } from "../xml/tree.ts";
import type { ObjectRef } from "./change.ts";
import type { Comparison } from "./comparison.ts";
import type { Host, ObservedObject } from "./host.ts";
import type { Outcome, World } from "./kind.ts";
import type { Mark } from "./mark.ts";

/** An object on the host, as export sees it. */
export interface Subject {
  ref: ObjectRef;
  observed: ObservedObject;
  /** Other words by which the command line may name it. */
  aliases?: string[];
  /** Left out unless its kind is asked for. */
  incidental?: boolean;
}

export interface ExportContext {
  observed: ObservedObject;
  mark: Mark | undefined;
  host: Host;
  full: boolean;
}

/**
 * The way from XML back to a manifest. A kind only proposes friendly fields: they are compiled and checked against
 * the definition, and whatever they do not say goes into `xml`.
 */
export interface Exporter<K extends Kind> {
  subjects(host: Host): Subject[];
  /** For the kinds that carry no mark. */
  belongsTo?(observed: ObservedObject, stack: string): boolean;
  /** The definition without what only shows the moment, or belongs to another object. */
  steady?(definition: Element, context: ExportContext): Element;
  /** Without what libvirt would add by itself. */
  essence(definition: Element, context: ExportContext): Element;
  /** Without what an equivalent object need not share. */
  roughly?(definition: Element): Element;
  /** Fields that the definition does not hold. */
  lifecycle?(context: ExportContext): Partial<Specs[K]>;
  /** What no export can hold, for the user to know. */
  omissions?(context: ExportContext): string[];
  propose(definition: Element, context: ExportContext): Partial<Specs[K]>;
  /** The desired tree, for the object as it is on the host, or for a new one. */
  compile(manifest: Manifest<K>, world: World, outcome: Outcome, observed: ObservedObject | undefined): Wanted;
  /** For a kind that does not compare the desired tree as it is. */
  comparison?(wanted: Wanted): Comparison;
}

export function subjectsOf(kind: Kind, objects: Iterable<ObservedObject> = []): Subject[] {
  return [...objects].map((observed) => ({ ref: { kind, name: observed.name }, observed, aliases: [observed.uuid] }));
}

/** The short form says only what differs from leaving the fields out. */
export function serviceFields({ observed, full }: ExportContext): {
  state?: "running" | "stopped";
  autostart?: boolean;
} {
  return {
    state: !observed.active ? "stopped" : full ? "running" : undefined,
    autostart: observed.autostart || (full ? false : undefined),
  };
}

export const numberOf = (text: string | undefined): number | undefined =>
  text === undefined ? undefined : Number(text);

export const truthOf = (text: string | undefined): boolean | undefined =>
  text === undefined ? undefined : text === "yes";

export function oneOf<const Word extends string>(text: string | undefined, ...words: Word[]): Word | undefined {
  return words.find((word) => word === text);
}

/** Friendly members come before those of `xml`, so only a list's first members can be friendly. */
export function leading<T>(members: readonly Element[], describe: (member: Element) => T | undefined): T[] {
  const described = members.map(describe);
  const end = described.indexOf(undefined);
  return (end < 0 ? described : described.slice(0, end)) as T[];
}

/** A size in the largest unit that gives it exactly. */
export function exactSize(bytes: number): string {
  const units = ["B", "KiB", "MiB", "GiB", "TiB"];
  const power = units.findLastIndex((_, index) => bytes % 1024 ** index === 0);
  return `${bytes / 1024 ** power}${units[power]}`;
}
