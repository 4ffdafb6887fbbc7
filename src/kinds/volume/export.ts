import type { VolumeSpec } from "../../manifest/types.ts";
import { editAll, element, isEmpty, valueAt, without } from "../../xml/tree.ts";
import { keyOf } from "../change.ts";
import { type Exporter, exactSize, type Subject } from "../exporter.ts";
import { allVolumes, type Host } from "../host.ts";
import { readMark } from "../mark.ts";
import { permissionsOf } from "../pool/export.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { seedOwner } from "../seed/seeds.ts";
import { imageAt, parseVolumeName } from "./image.ts";
import { volumeRef } from "./remove.ts";
import { volumeNamed } from "./usage.ts";
import { capacityIn, volumeXml } from "./xml.ts";

const MEASURED = [
  "key",
  "source",
  "allocation",
  "physical",
  "target/path",
  "target/timestamps",
  "backingStore/timestamps",
  "backingStore/permissions",
];

/** A guest's own volumes and seeds go with the guest. */
function subjects(host: Host): Subject[] {
  const own = new Set(
    [...host.domains.values()].flatMap(({ saved }) => readMark(saved)?.volumes?.map(volumeRef).map(keyOf) ?? []),
  );
  return allVolumes(host)
    .filter((volume) => !own.has(keyOf(volumeRef(volume))) && seedOwner(volume.name) === undefined)
    .map(({ pool, name, path, xml }) => ({
      ref: volumeRef({ pool, name }),
      observed: { name, uuid: path, active: false, persistent: true, autostart: false, saved: xml },
      aliases: [`${pool}/${name}`, path],
      incidental: true,
    }));
}

export const volumeExporter: Exporter<"Volume"> = {
  subjects,
  steady: (definition) => ({ ...MEASURED.reduce((tree, path) => without(tree, path), definition), attrs: {} }),
  essence(definition) {
    const bare = ["permissions", "compat", "clusterSize"].reduce(
      (tree, name) => without(tree, `target/${name}`),
      definition,
    );
    return editAll(without(bare, "target/features", isEmpty), "backingStore", (base) =>
      element(
        "backingStore",
        {},
        base.children.filter(({ name }) => name === "path"),
      ),
    );
  },
  lifecycle: ({ observed, host }) => ({ pool: volumeNamed(observed.uuid, host)?.pool }),
  propose(volume, { host }) {
    const base = volumeNamed(valueAt(volume, "backingStore/path") ?? "", host);
    return {
      size: exactSize(capacityIn(volume)),
      format: valueAt(volume, "target/format/@type") as VolumeSpec["format"],
      from: base && `${base.pool}/${base.name}`,
      permissions: permissionsOf(volume),
      secret: valueAt(volume, "target/encryption/secret/@uuid"),
    };
  },
  compile({ name, spec }, world, outcome) {
    const base = spec.from === undefined ? undefined : imageAt(parseVolumeName(spec.from, spec.pool), world);
    return volumeXml(spec, rawXmlOf(spec, outcome), imageAt({ pool: spec.pool, name }, world), base, world);
  },
};
