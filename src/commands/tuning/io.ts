import * as libvirt from "../../libvirt/index.ts";
import { type TypedParam, typedParams, vir } from "../../libvirt/index.ts";
import { UserError } from "../../util/errors.ts";
import {
  bounded,
  diskTarget,
  domain,
  guestInterface,
  impact,
  KiB,
  type Option,
  param,
  paramList,
  parsed,
  parseInteger,
  required,
  scaled,
  text,
  tunable,
  ulong,
} from "../frame/index.ts";

const DIRECTIONS = { total: "read and written", read: "read", write: "written" };

/** The six limits that share a suffix: bytes and operations, in each direction. */
function limits(suffix: string, describe: (what: string) => string): Record<string, Option<bigint | undefined>> {
  const entries = (["bytes", "iops"] as const).flatMap((unit) =>
    Object.entries(DIRECTIONS).map(([direction, done]) => {
      const description = describe(unit === "bytes" ? `bytes ${done}` : `${direction} operations`);
      const isSize = unit === "bytes" && suffix !== "-max-length";
      return [`${direction}-${unit}-sec${suffix}`, isSize ? scaled(description) : ulong(description)];
    }),
  );
  return Object.fromEntries(entries);
}

/** Each is named after its parameter, whose own spelling works too. */
const throttles: [string, Option<bigint | string | undefined>][] = Object.entries({
  ...limits("", (what) => `the most ${what} a second`),
  ...limits("-max", (what) => `the most ${what} a second in a burst`),
  "size-iops-sec": ulong("the bytes that count as one operation"),
  "group-name": text("the group of disks that share these limits"),
  ...limits("-max-length", (what) => `the seconds that a burst of ${what} may last`),
});

const underscored = (name: string): string => name.replaceAll("-", "_");

export const blkdeviotune = tunable({
  name: "blkdeviotune",
  summary: "Show or set the I/O limits of a disk",
  description: "A limit of 0 removes it.",
  options: {
    domain: domain(),
    device: required(diskTarget()),
    ...Object.fromEntries(
      throttles.map(([name, option]) => [
        name,
        param(underscored(name), name === "group-name" ? "string" : "ullong", option),
      ]),
    ),
    ...impact,
  },
  spellings: Object.fromEntries(throttles.map(([name]) => [underscored(name), name])),
  get: ({ domain, device }, { flags }) => vir.virDomainGetBlockIoTune(domain, device, flags),
  set: (params, { domain, device }, { flags }) => vir.virDomainSetBlockIoTune(domain, device, params, flags),
});

const perDevice = (name: string, what: string): Option<TypedParam | undefined> =>
  param(name, "string", text(`${what} on each of the host's devices: PATH,NUMBER[,PATH,NUMBER]...`));

export const blkiotune = tunable({
  name: "blkiotune",
  summary: "Show or set a domain's share of the host's block I/O",
  options: {
    domain: domain(),
    weight: param(libvirt.VIR_DOMAIN_BLKIO_WEIGHT, "uint", bounded("its weight against other domains", 1)),
    "device-weights": perDevice(libvirt.VIR_DOMAIN_BLKIO_DEVICE_WEIGHT, "its weight"),
    "device-read-iops-sec": perDevice(libvirt.VIR_DOMAIN_BLKIO_DEVICE_READ_IOPS, "the most reads a second"),
    "device-write-iops-sec": perDevice(libvirt.VIR_DOMAIN_BLKIO_DEVICE_WRITE_IOPS, "the most writes a second"),
    "device-read-bytes-sec": perDevice(libvirt.VIR_DOMAIN_BLKIO_DEVICE_READ_BPS, "the most bytes read a second"),
    "device-write-bytes-sec": perDevice(libvirt.VIR_DOMAIN_BLKIO_DEVICE_WRITE_BPS, "the most bytes written a second"),
    ...impact,
  },
  get: ({ domain }, { flags }) => vir.virDomainGetBlkioParameters(domain, flags),
  set: (params, { domain }, { flags }) => vir.virDomainSetBlkioParameters(domain, params, flags),
});

/** Any of the fields may be empty. */
function rate(traffic: string, fields: string[]): Option<TypedParam[]> {
  const parse = (word: string, { name }: { name: string }): TypedParam[] => {
    const values = word.split(",").map((part) => (part ? Number(parseInteger(part, name, "uint")) : 0));
    const [average = 0, peak, burst, floor] = values;
    if (values.slice(fields.length).some(Boolean)) throw new UserError(`--${name} takes at most ${fields.join(",")}`);
    if ((peak || burst) && !average && !floor) throw new UserError(`A peak or burst in --${name} needs an average`);
    return typedParams(
      [`${name}.average`, "uint", average],
      [`${name}.peak`, "uint", peak || undefined],
      [`${name}.burst`, "uint", burst || undefined],
      [`${name}.floor`, "uint", floor || undefined],
    );
  };
  const description = `limits on ${traffic} traffic: ${fields.join(",")} in KiB/s and KiB, or 0 for none`;
  return paramList(parsed(description, parse), (params) => params);
}

export const domiftune = tunable({
  name: "domiftune",
  summary: "Show or set the bandwidth limits of a domain's interface",
  options: {
    domain: domain(),
    interface: required(guestInterface()),
    inbound: rate("incoming", ["average", "peak", "burst", "floor"]),
    outbound: rate("outgoing", ["average", "peak", "burst"]),
    ...impact,
  },
  get: (args, { flags }) => vir.virDomainGetInterfaceParameters(args.domain, args.interface, flags),
  set: (params, args, { flags }) => vir.virDomainSetInterfaceParameters(args.domain, args.interface, params, flags),
  jsonValue: ({ value }) => Number(value) * KiB,
});
