import { UserError } from "../util/errors.ts";
import { parseDuration, parseSize } from "../util/units.ts";
import { isAddress, isIpv6 } from "./addresses.ts";

/** Checks a value and gives its canonical spelling. Throws UserError. */
type Format = (text: string) => string;

/** libvirt keeps an object in NAME.xml, and writes it as NAME.xml.new first. */
const LONGEST_NAME_BYTES = 247;
const LONGEST_DEVICE_BYTES = 15;

function refuse(message: string): never {
  throw new UserError(message);
}

function shown(text: string): string {
  return JSON.stringify(text.length > 140 ? `${text.slice(0, 140)}…` : text);
}

/** A format that is a pattern in lower case, with a canonical spelling made from its groups. */
function shaped(pattern: RegExp, noun: string, spell?: (...groups: string[]) => string): Format {
  return (text) => {
    const match = pattern.exec(text.trim().toLowerCase()) ?? refuse(`${shown(text)} is not ${noun}.`);
    return spell ? spell(...match.slice(1)) : match[0];
  };
}

function measure(parse: (text: string) => number): Format {
  return (text) => {
    if (text.length > 100) refuse(`${shown(text)} is too long.`);
    parse(text);
    return text.trim();
  };
}

function line(text: string): string {
  return /[\n\r]/.test(text) ? refuse("it must be on one line.") : text;
}

export function checkName(text: string): string {
  if (text.includes("/")) refuse(`the name ${shown(text)} cannot hold "/".`);
  if (text === "." || text === "..") refuse(`"${text}" cannot be a name.`);
  if (text !== "" && text.trim() === "") refuse("a name cannot be only spaces.");
  if (text.length * 3 > LONGEST_NAME_BYTES && Buffer.byteLength(text) > LONGEST_NAME_BYTES) {
    refuse(`a name can be at most ${LONGEST_NAME_BYTES} bytes long.`);
  }
  return line(text);
}

function volumeReference(text: string): string {
  const parts = text.split("/", 3);
  if (parts.length > 2 || parts.includes("")) {
    refuse(`${shown(text)} is not VOLUME or POOL/VOLUME. To start from a file, declare a Volume with a source.`);
  }
  return parts.map(checkName).join("/");
}

function ip(text: string): string {
  const address = text.trim().toLowerCase();
  if (isAddress(address)) return address;
  const hint = isAddress(address.split("/", 1)[0] ?? "") ? " Leave out the prefix length." : "";
  return refuse(`${shown(text)} is not an IP address.${hint}`);
}

function cidr(text: string): string {
  const [address = "", prefix, extra] = text.trim().toLowerCase().split("/", 3);
  const bits = isIpv6(address) ? 128 : 32;
  if (isAddress(address) && extra === undefined) {
    if (prefix === undefined)
      refuse(`${address} needs a prefix length. Did you mean "${address}/${bits === 32 ? 24 : 64}"?`);
    if (/^\d{1,3}$/.test(prefix) && Number(prefix) <= bits) return `${address}/${Number(prefix)}`;
  }
  return refuse(`${shown(text)} is not an address with a prefix length, such as 10.0.0.1/24.`);
}

const macSpelling = shaped(/^[\da-f]{2}([:-][\da-f]{2}){5}$/, "a MAC address, such as 52:54:00:12:34:56");

function mac(text: string): string {
  const address = macSpelling(text).replaceAll("-", ":");
  if (Number.parseInt(address.slice(0, 2), 16) % 2 === 0) return address;
  return refuse(`${address} is a multicast MAC address. Its first byte must be even, as in 52:54:00:12:34:56.`);
}

function device(text: string): string {
  if (Buffer.byteLength(text) <= LONGEST_DEVICE_BYTES && !/[\s/]/.test(text)) return text;
  return refuse(
    `${shown(text)} cannot name an interface: use at most ${LONGEST_DEVICE_BYTES} bytes, with no space or "/".`,
  );
}

function hostPath(text: string): string {
  return text === "" || text.startsWith("/")
    ? text
    : refuse(`${shown(text)} must be an absolute path on the hypervisor.`);
}

function url(text: string): string {
  const address = text.trim();
  // The address is not quoted in the message, since it may hold a password.
  return /^https?:\/\//i.test(address) && URL.canParse(address) ? address : refuse("it must be an http or https URL.");
}

/** The `format` keywords of the schemas. */
export const formats: Record<string, Format> = {
  name: checkName,
  line,
  ip,
  cidr,
  mac,
  device,
  url,
  size: measure(parseSize),
  duration: measure(parseDuration),
  "host-path": hostPath,
  "volume-reference": volumeReference,
  "lower-case": (text) => text.trim().toLowerCase(),
  // A few of QEMU's machines, such as SPARC's, do have capitals.
  machine: (text) => (/^(pc|q35|isapc|microvm|virt|pseries|s390)/i.test(text) ? text.toLowerCase() : text),
  "disk-target": shaped(/^(fd|hd|sd|vd|xvd|ubd)[a-z]+\d*$/, "a disk target, such as vda or sdb"),
  mode: shaped(/^(?:0o?)?([0-7]{3,4})$/, "a mode in octal, such as 0750", (digits) => digits.padStart(4, "0")),
  uuid: shaped(/^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/, "a UUID", (...parts) =>
    parts.join("-"),
  ),
  pci: shaped(
    /^(?:([\da-f]{4}):)?([\da-f]{2}:[01][\da-f]\.[0-7])$/,
    "a PCI address, such as 0000:01:00.0",
    (domain, rest) => `${domain ?? "0000"}:${rest}`,
  ),
  usb: shaped(/^(?:0x)?([\da-f]{4}):(?:0x)?([\da-f]{4})$/, "a USB id, such as 046d:c52b", (...ids) => ids.join(":")),
  sha256: shaped(/^[\da-f]{64}$/, "a SHA-256 checksum of 64 hexadecimal digits"),
  sha512: shaped(/^[\da-f]{128}$/, "a SHA-512 checksum of 128 hexadecimal digits"),
};

const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

export function checkXmlCanHold(text: string): void {
  const code = NOT_IN_XML.exec(text)?.[0].charCodeAt(0);
  if (code === undefined) return;
  refuse(`it holds the character U+${code.toString(16).toUpperCase().padStart(4, "0")}, which XML cannot hold.`);
}
