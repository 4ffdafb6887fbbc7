import ipaddr from "ipaddr.js";
import { type Element, findAll } from "../../xml/tree.ts";
import { prefixOf } from "./dialect.ts";

export interface Subnet {
  first: bigint;
  last: bigint;
  /** 4 or 16. */
  bytes: number;
}

const toNumber = (bytes: number[]): bigint => bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);

function toAddress(value: bigint, bytes: number): string {
  const octets = Array.from({ length: bytes }, (_, index) => Number((value >> BigInt(8 * (bytes - 1 - index))) & 255n));
  return ipaddr.fromByteArray(octets).toString();
}

function subnetAt(address: string | undefined, prefix?: string): Subnet | undefined {
  if (address === undefined || !ipaddr.isValid(address)) return undefined;
  const octets = ipaddr.parse(address).toByteArray();
  const hostBits = octets.length * 8 - Number(prefix ?? octets.length * 8);
  if (!Number.isInteger(hostBits) || hostBits < 0) return undefined;
  const size = 1n << BigInt(hostBits);
  const first = (toNumber(octets) / size) * size;
  return { first, last: first + size - 1n, bytes: octets.length };
}

export function subnetOf(ip: Element): Subnet | undefined {
  return subnetAt(ip.attrs.address, prefixOf(ip));
}

export function overlap(a: Subnet | undefined, b: Subnet | undefined): boolean {
  return !!a && !!b && a.bytes === b.bytes && a.first <= b.last && b.first <= a.last;
}

export function sameAddress(a: string | undefined, b: string | undefined): boolean {
  return a === b ? a !== undefined : !!a?.includes(":") && overlap(subnetAt(a), subnetAt(b));
}

/** An address as libvirt writes it. */
export function canonical(address: string): string {
  return ipaddr.IPv6.isValid(address) ? ipaddr.IPv6.parse(address).toRFC5952String() : address;
}

/** The `<ip>` of a network whose subnet holds the address. */
export function subnetHolding(network: Element | undefined, address: string): Element | undefined {
  return findAll(network, "ip").find((ip) => overlap(subnetOf(ip), subnetAt(address)));
}

/** Whether it is the first or the last address of an IPv4 subnet that keeps those back. */
export function isEdgeOf(ip: Element, address: string): boolean {
  const { first = 0n, last = 0n, bytes } = subnetOf(ip) ?? {};
  return bytes === 4 && last - first > 1n && [first, last].some((edge) => toAddress(edge, bytes) === address);
}

/** The half of the subnet that the host's address is not in, which leaves the other for fixed addresses. */
export function defaultRange(address: string, prefix: string | undefined): { start: string; end: string } | undefined {
  const subnet = subnetAt(address, prefix);
  const host = subnetAt(address)?.first;
  if (!subnet || host === undefined) return undefined;
  // libvirt refuses a range of more than 65,535 addresses, and an IPv6 range must stay within its last group.
  const last = subnet.last - subnet.first > 0xffffn ? subnet.first + 0xffffn : subnet.last;
  const middle = (subnet.first + last + 1n) / 2n;
  const [start, end] = host >= middle && host <= last ? [subnet.first + 1n, middle - 1n] : [middle, last - 1n];
  return start > end ? undefined : { start: toAddress(start, subnet.bytes), end: toAddress(end, subnet.bytes) };
}
