import { posix } from "node:path";
import type { DiskSpec } from "../../manifest/types.ts";
import { type Element, element, find, findAll, valueAt } from "../../xml/tree.ts";
import type { World } from "../kind.ts";
import { referenced } from "../kind.ts";
import type { Mark, OwnVolume } from "../mark.ts";
import { defaultFormat, type Image, imageAt, parseVolumeName } from "../volume/image.ts";
import { sourceOf } from "../volume/usage.ts";

/** A disk of the manifest, and where its data is. */
export interface Disk {
  spec: DiskSpec;
  index: number;
  device: string;
  /** Unless it is a path, or an empty drive. */
  image?: Image;
  /** Set if the volume is the domain's own. */
  own?: OwnVolume;
  /** The disk's `type`, and what goes inside it to name the data. */
  type?: string;
  source?: Element;
  auth?: Element | undefined;
  /** Every spelling by which XML may name it. */
  names: string[];
}

export const isRemovable = (device: string | undefined): boolean => device === "cdrom" || device === "floppy";

export function ownVolumeName(domain: string, disk: string, format: string): string {
  return `${domain}-${disk}.${format}`;
}

function pathSource(path: string): Pick<Disk, "type" | "source"> {
  const isDevice = path.startsWith("/dev/") && !path.startsWith("/dev/shm/");
  return {
    type: isDevice ? "block" : "file",
    source: element("source", { [isDevice ? "dev" : "file"]: posix.normalize(path) }),
  };
}

/** Files and block devices are written as paths, because AppArmor's helper does not follow `type='volume'`. */
function volumeSource({ pool, name, path, container }: Image): Pick<Disk, "type" | "source" | "auth"> {
  const definition = container?.saved;
  const protocol = definition?.attrs.type;
  if (protocol === "rbd" || protocol === "gluster" || protocol === "sheepdog") {
    const image = posix.join(
      valueAt(definition, "source/name") ?? "",
      valueAt(definition, "source/dir/@path") ?? "",
      name,
    );
    const login = find(definition, "source/auth");
    const secret = element("secret", { ...find(login, "secret")?.attrs, type: "ceph" });
    return {
      type: "network",
      source: element("source", { protocol, name: image }, findAll(definition, "source/host")),
      auth: login && element("auth", { username: login.attrs.username }, secret),
    };
  }
  return path?.startsWith("/")
    ? pathSource(path)
    : { type: "volume", source: element("source", { pool, volume: name }) };
}

export function disksOf(domain: string, specs: readonly DiskSpec[], mark: Mark | undefined, world: World): Disk[] {
  return specs.map((disk, index) => {
    const base = { spec: disk, index, device: disk.device ?? "disk" };
    const { pool, path } = disk;
    if (pool === undefined) {
      return path === undefined
        ? { ...base, names: [] }
        : { ...base, ...pathSource(path), names: [posix.normalize(path)] };
    }
    let own: OwnVolume | undefined;
    if (disk.volume === undefined) {
      const label = disk.name ?? "";
      const recorded = mark?.volumes?.find((volume) => volume.disk === label);
      const format = disk.format ?? recorded?.format ?? defaultFormat(referenced(world, "Pool", pool));
      const origin = disk.from === undefined ? undefined : parseVolumeName(disk.from, pool);
      const from = origin ? `${origin.pool}/${origin.name}` : recorded?.from;
      own = { disk: label, pool, name: ownVolumeName(domain, label, format), format, ...(from && { from }) };
    }
    const image = imageAt({ pool, name: own?.name ?? disk.volume ?? "" }, world);
    const located = volumeSource(image);
    return {
      ...base,
      ...located,
      image,
      ...(own && { own }),
      names: [sourceOf(located.source) ?? "", `${pool}/${image.name}`],
    };
  });
}
