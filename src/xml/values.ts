import ipaddr from "ipaddr.js";
import { memoize } from "../util/memoize.ts";
import type { Rule, SameValue } from "./rules.ts";
import { type Element, valueAt } from "./tree.ts";

/** A size in bytes, or any other value as text. */
export type Value = string | number;

const HEX = /^0x[\da-f]+$/i;
const DECIMAL = /^-?\d+$/;
const MAC = /^([\da-f]{1,2}:){5}[\da-f]{1,2}$/i;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const octets = (mac: string): string =>
  mac
    .split(":")
    .map((octet) => Number.parseInt(octet, 16))
    .join();

/** libvirt writes each type in one spelling, so the observed value tells how to read the wanted one. */
const sameByShape: SameValue = (wanted, observed) => {
  if (HEX.test(observed)) return Number(wanted) === Number(observed);
  if (DECIMAL.test(observed)) return wanted.trim() === observed || (HEX.test(wanted) && +wanted === +observed);
  if (MAC.test(observed)) return MAC.test(wanted) && octets(wanted) === octets(observed);
  if (UUID.test(observed)) return wanted.trim().toLowerCase().replaceAll("-", "") === observed.replaceAll("-", "");
  if (observed.includes(":") && ipaddr.IPv6.isValid(observed) && ipaddr.IPv6.isValid(wanted)) {
    return ipaddr.parse(wanted).toString() === ipaddr.parse(observed).toString();
  }
  return false;
};

export const sameMode: SameValue = (wanted, observed) => Number.parseInt(wanted, 8) === Number.parseInt(observed, 8);

export const samePath: SameValue = (wanted, observed) => tidyPath(wanted) === tidyPath(observed);

export function tidyPath(path: string): string {
  return path.replace(/(?<!:)\/{2,}/g, "/").replace(/(?<=.)\/$/, "");
}

const bytesIn = memoize((unit) => {
  const match = /^(?:b|bytes?|([kmgtpe])(ib|b)?)$/.exec(unit.toLowerCase());
  if (!match) return Number.NaN;
  const power = match[1] ? "kmgtpe".indexOf(match[1]) + 1 : 0;
  return (match[2] === "b" ? 1000 : 1024) ** power;
});

/** Bytes for a number and one of libvirt's XML units; NaN when either is not valid. */
export function toBytes(amount: string, unit: string): number {
  return DECIMAL.test(amount.trim()) ? Number(amount) * bytesIn(unit) : Number.NaN;
}

const attributeSelector = memoize((name) => `@${name}`);

/** The selectors of an element's own values. A unit is part of the size that it scales. */
export function selectorsOf(node: Element, rule: Rule): string[] {
  const selectors = node.text === "" ? [] : ["."];
  for (const name in node.attrs) {
    if (!name.startsWith("xmlns") && (name !== "unit" || !rule.size)) selectors.push(attributeSelector(name));
  }
  return selectors;
}

export function readValue(node: Element | undefined, selector: string, rule: Rule): Value | undefined {
  const text = valueAt(node, selector);
  if (text === undefined || rule.size?.of !== selector) return text;
  const bytes = toBytes(text, node?.attrs.unit ?? rule.size.unit);
  return Number.isNaN(bytes) ? text : bytes;
}

/** As `readValue`, for XML from libvirt, which leaves some values out. */
export function readObserved(node: Element, selector: string, rule: Rule): Value | undefined {
  return readValue(node, selector, rule) ?? rule.implied?.[selector]?.(node);
}

export function sameValue(wanted: Value, observed: Value | undefined, selector: string, rule: Rule): boolean {
  if (wanted === observed) return true;
  if (observed === undefined) return false;
  if (typeof wanted === "string" && typeof observed === "string") {
    return (rule.types?.[selector] ?? sameByShape)(wanted, observed);
  }
  // libvirt rounds memory up to whole KiB.
  return rule.size?.unit === "KiB" && Math.ceil(Number(wanted) / 1024) === Math.ceil(Number(observed) / 1024);
}

/** A copy of `node` with the value that `source` has at the selector, or without one. */
export function copyValue<T extends Element>(node: T, selector: string, source: Element | undefined, rule: Rule): T {
  const attrs = { ...node.attrs };
  const names = selector === "." ? [] : [selector.slice(1)];
  if (rule.size?.of === selector) names.push("unit");
  for (const name of names) {
    const value = source?.attrs[name];
    if (value === undefined) delete attrs[name];
    else attrs[name] = value;
  }
  const copy = { ...node, attrs, text: selector === "." ? (source?.text ?? "") : node.text };
  return source?.prefixes ? { ...copy, prefixes: { ...node.prefixes, ...source.prefixes } } : copy;
}
