import { keyOf } from "../../kinds/change.ts";
import type { Host } from "../../kinds/host.ts";
import { refOf } from "../../kinds/kind.ts";
import { formatByName, type SourceFacts } from "../../kinds/volume/image.ts";
import { standingOf } from "../../kinds/volume/source.ts";
import type { Manifest, VolumeSourceSpec } from "../../manifest/types.ts";
import { UserError } from "../../util/errors.ts";
import { originOf } from "./origin.ts";

async function surveySource(
  { name, spec }: Manifest<"Volume">,
  source: VolumeSourceSpec,
  host: Host,
): Promise<SourceFacts> {
  let origin: string | undefined;
  try {
    origin = await originOf(source);
    if (standingOf(name, spec, origin, host) === "current") return { origin };
    // A pool that is not running may hold the image already, so the server is asked only if the format depends on it.
    if (source.url !== undefined && !host.pools.get(spec.pool)?.active) {
      const format = spec.format ?? formatByName(new URL(source.url).pathname.replace(/\.(gz|xz)$/, ""));
      if (format !== undefined) return { origin, image: { format } };
    }
    const { withImage } = await import("./open.ts");
    return {
      origin,
      image: await withImage(source, { format: spec.format }, ({ format, capacity }) => ({ format, capacity })),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { origin, problem: error.message };
  }
}

/** What planning must know of the Volumes' sources, by key. Of one that is to be uploaded, the header is read. */
export async function surveySources(manifests: readonly Manifest[], host: Host): Promise<Map<string, SourceFacts>> {
  const sources = new Map<string, SourceFacts>();
  for (const manifest of manifests) {
    if (manifest.kind !== "Volume" || !manifest.spec.source || manifest.spec.state === "absent") continue;
    sources.set(keyOf(refOf(manifest)), await surveySource(manifest, manifest.spec.source, host));
  }
  return sources;
}
