import type { VolumeSpec } from "../../manifest/types.ts";
import { parseSize } from "../../util/units.ts";
import type { Wanted } from "../../xml/rules.ts";
import { type Element, element, find, optional } from "../../xml/tree.ts";
import { readValue, sameMode, samePath } from "../../xml/values.ts";
import type { Dialect } from "../comparison.ts";
import type { World } from "../kind.ts";
import { permissionsXml } from "../pool/xml.ts";
import { withRawXml } from "../raw-xml.ts";
import { luksEncryption } from "../secret/reference.ts";
import { defaultFormat, driverFormat, formatByName, type Image } from "./image.ts";

const BYTES = { size: { of: ".", unit: "bytes" } };

export const volumeDialect: Dialect = {
  rules: {
    capacity: BYTES,
    allocation: BYTES,
    mode: { types: { ".": sameMode } },
    path: { types: { ".": samePath } },
    format: { types: { "@type": (wanted, observed) => driverFormat(wanted) === driverFormat(observed) } },
  },
  fields: {
    capacity: "size",
    "target/format/*": "format",
    "target/permissions/mode": "permissions.mode",
    "target/permissions/owner": "permissions.owner",
    "target/permissions/group": "permissions.group",
    "target/permissions/label": "permissions.label",
    "target/encryption/*": "secret",
    "backingStore/*": "from",
  },
  numbers: ["owner", "group"],
};

/** libvirt rounds a new volume up to whole KiB, and QEMU resizes by sectors. */
export function capacityFor(size: string): number {
  return Math.ceil(parseSize(size) / 1024) * 1024;
}

/** NaN where the XML gives none. */
export function capacityIn(volume: Element): number {
  return Number(readValue(find(volume, "capacity"), ".", BYTES));
}

export function volumeXml(
  spec: VolumeSpec,
  raw: Element | undefined,
  image: Image,
  base: Image | undefined,
  world: World,
): Wanted {
  const backing = spec.clone ? undefined : base;
  const friendly = element("volume", {}, [
    element("name", {}, image.name),
    spec.size !== undefined && element("capacity", { unit: "bytes" }, capacityFor(spec.size)),
    optional("target", {}, [
      optional("format", { type: spec.format === "luks" ? "raw" : spec.format }),
      permissionsXml(spec.permissions),
      luksEncryption(spec.secret, world),
    ]),
    backing && optional("backingStore", {}, optional("path", {}, backing.path)),
  ]);
  const format = spec.format ?? defaultFormat(image.container);
  const backingFormat = backing && (backing.declaredFormat ?? formatByName(backing.name) ?? backing.observed?.format);
  const initial = element("volume", {}, [
    // Sparse, except where a volume is a block device and less would make it a snapshot.
    defaultFormat(image.container) === "qcow2" && element("allocation", {}, 0),
    element("target", {}, [element("format", { type: format }), format === "qcow2" && element("compat", {}, "1.1")]),
    backingFormat !== undefined &&
      element("backingStore", {}, element("format", { type: driverFormat(backingFormat) })),
  ]);
  return { ...withRawXml(friendly, raw, volumeDialect.rules), initial };
}
