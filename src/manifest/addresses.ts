import ipaddr from "ipaddr.js";

/** A range of addresses as numbers. IPv6 lies above all of IPv4, so that the families never overlap. */
export interface Subnet {
  /** The address as written, which may be any in the range. */
  address: bigint;
  first: bigint;
  last: bigint;
}

const IPV6_BASE = 1n << 128n;

/** Only the usual spellings: `010.0.0.1` is octal to some programs and decimal to others. */
export function isAddress(text: string): boolean {
  if (text.length > 45) return false;
  return text.includes(":")
    ? !text.includes("%") && ipaddr.IPv6.isValid(text)
    : ipaddr.IPv4.isValidFourPartDecimal(text);
}

export function isIpv6(text: string): boolean {
  return text.includes(":");
}

export function addressNumber(text: string): bigint {
  const number = ipaddr
    .parse(text)
    .toByteArray()
    .reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  return isIpv6(text) ? IPV6_BASE + number : number;
}

export function subnetOf(cidr: string): Subnet {
  const [text = "", prefix] = cidr.split("/");
  const address = addressNumber(text);
  const hostBits = (1n << BigInt((isIpv6(text) ? 128 : 32) - Number(prefix))) - 1n;
  return { address, first: address & ~hostBits, last: address | hostBits };
}

export function contains({ first, last }: Subnet, address: bigint): boolean {
  return first <= address && address <= last;
}

/** Whether it is the network or broadcast address of an IPv4 subnet that has them. */
export function isEdge({ first, last }: Subnet, address: bigint): boolean {
  return address < IPV6_BASE && last - first > 1n && (address === first || address === last);
}
