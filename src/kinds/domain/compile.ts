import type { Manifest } from "../../manifest/types.ts";
import { type Element, element, find, findAll, valueAt, withChildren } from "../../xml/tree.ts";
import type { Comparison } from "../comparison.ts";
import { ignores } from "../comparison.ts";
import { deriveUuid, firstFree } from "../derive.ts";
import type { ObservedDomain } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import type { Mark } from "../mark.ts";
import { rawXmlOf, withRawXml } from "../raw-xml.ts";
import { ignitionXml, type Seed, seedDrives, seedsOf } from "../seed/seeds.ts";
import { keysNamed } from "./binding.ts";
import { domainDefaults, type Platform, platformOf } from "./defaults.ts";
import { domainDialect } from "./dialect.ts";
import { disksOf } from "./disk-sources.ts";
import { bindTargets, diskAt } from "./disk-targets.ts";
import { type BoundDisk, diskXml } from "./disks.ts";
import { interfaceXml, macOf, withMacs } from "./interfaces.ts";
import { isInChain, onOverlays, placeDisk, placeRawDisks } from "./overlays.ts";
import { domainRules } from "./rules.ts";
import { domainXml } from "./xml.ts";

export interface Compiled {
  comparison: Comparison;
  uuid: string;
  platform: Platform;
  /** Those that the manifest lists. */
  disks: BoundDisk[];
  /** The declared image under each disk that is left on an overlay, by target. */
  overlaid: Record<string, string>;
  seeds: Seed[];
  /** The XML shapes of the ceilings that are not declared, but only follow from `memory` and `vcpus`. */
  impliedCeilings: string[];
}

/** Turns a manifest into the desired tree, with the identities that the guest's devices have on the host. */
export function compileDomain(
  manifest: Manifest<"Domain">,
  observed: ObservedDomain | undefined,
  mark: Mark | undefined,
  world: World,
  outcome: Outcome,
): Compiled {
  const { name, spec } = manifest;
  const { host } = world;
  const raw = rawXmlOf(spec, outcome);
  const last = mark?.stack === world.stack ? mark.applied : undefined;
  // A renamed guest may still hold the UUID that this name derives.
  const uuid =
    observed?.uuid ??
    firstFree(
      (attempt) => deriveUuid("Domain", host.facts.id, world.stack, name, attempt),
      (id) => host.domainNames.has(id),
    );
  const platform = platformOf(
    withRawXml(platformXml(manifest), raw, domainRules),
    observed?.saved,
    spec.defaults !== false,
    host.facts,
  );

  const seeds = seedsOf(manifest, uuid, mark);
  // Turning defaults off must not move the drive of an existing guest.
  const hasSeedOnScsi = keysNamed("cloudInit", mark?.names).some(
    (target) => valueAt(diskAt(target, last), "target/@bus") === "scsi",
  );
  const listed = spec.disks ?? [];
  const located = disksOf(name, [...listed, ...seedDrives(seeds, platform.furnished || hasSeedOnScsi)], mark, world);
  const targets = bindTargets(located, { observed, mark, raw }, platform, host);
  const disks = located.map((disk, index) => placeDisk(disk, targets[index] ?? "", { observed, mark }, world, outcome));
  const nics = spec.interfaces ?? [];
  const friendly = domainXml(
    manifest,
    { observed, last },
    {
      disks: disks.map((disk) => diskXml(disk, observed, platform, world, outcome)),
      interfaces: nics.map((nic) => interfaceXml(nic, platform.furnished)),
    },
  );
  const placed = [...disks, ...placeRawDisks(raw, { observed, mark }, world, outcome)];
  const declared = withMacs(
    onOverlays(withRawXml(withChildren(friendly, ignitionXml(seeds, platform.arch, world)), raw, domainRules), placed),
    nics,
    { observed, mark, uuid },
  );
  const wanted = { ...declared, initial: domainDefaults(declared, platform, host.facts, !observed) };

  const macs = findAll(wanted, "devices/interface").map(macOf);
  const named = [
    ...disks.map((disk) => [disk.target, disk.spec.name]),
    ...nics.map((nic, index) => [macs[index], nic.name]),
  ];
  const ceilings = CEILINGS.filter(({ field, shape }) => spec[field] === undefined && !find(raw, shape));
  const ignore = [
    ...(spec.ignore ?? []),
    ...ceilings.filter(({ of }) => ignores(spec.ignore, `spec.${of}`)).map(({ field }) => field),
  ];
  return {
    comparison: {
      dialect: domainDialect,
      wanted,
      ignore,
      foreign: isInChain,
      names: Object.fromEntries(named.filter(([, label]) => label !== undefined)),
    },
    uuid,
    platform,
    disks: disks.slice(0, listed.length),
    overlaid: Object.fromEntries(
      placed.flatMap(({ target, overlay, names: [image] }) => (overlay && image ? [[target, image]] : [])),
    ),
    seeds,
    impliedCeilings: ceilings.map(({ shape }) => shape),
  };
}

export const CEILINGS = [
  { field: "maxMemory", of: "memory", shape: "memory" },
  { field: "maxVcpus", of: "vcpus", shape: "vcpu" },
] as const;

function platformXml({ spec: { type, arch, machine } }: Manifest<"Domain">): Element {
  return element("domain", { type }, element("os", {}, element("type", { arch, machine })));
}
