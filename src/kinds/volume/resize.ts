import type { FieldPath } from "../../manifest/types.ts";
import { formatSize } from "../../util/units.ts";
import { valueAt } from "../../xml/tree.ts";
import { stepsOf } from "../change.ts";
import type { ObservedVolume } from "../host.ts";
import type { Outcome, World } from "../kind.ts";
import { NOTHING, type Part } from "../lifecycle.ts";
import { describeUsers, diskOn, usersOf } from "./usage.ts";

const MIB = 2 ** 20;

/** Grows a volume in place: through QEMU where a guest has it open, and through its pool otherwise. */
export function planResize(
  volume: ObservedVolume,
  { from, to, path, at }: { from: number; to: number; path: string; at: FieldPath },
  world: World,
  outcome: Outcome,
): Part {
  const { pool, name } = volume;
  if (to <= from) {
    // Storage rounds sizes up: files a little, and logical volumes to whole extents.
    const rounding = volume.xml.attrs.type === "file" ? MIB : 32 * MIB;
    if (from - to >= rounding) {
      const sizes = `from ${formatSize(from)} to ${formatSize(to)}`;
      outcome.refuse(`shrinking ${pool}/${name} ${sizes} would lose data. Declare at least its present size`, at);
    }
    return NOTHING;
  }
  const running = usersOf(volume, world.host).domains.filter((domain) => domain.active);
  const [guest] = running;
  const disk = diskOn(volume, guest?.live);
  if (guest && (running.length > 1 || !disk)) {
    const users = describeUsers({ domains: running, overlays: [] });
    outcome.refuse(`${pool}/${name} cannot grow while it is shared by, or under an overlay of, ${users}`, at);
    return NOTHING;
  }
  return {
    fields: [{ path, from, to, unit: "bytes", effect: "live" }],
    steps: stepsOf(
      guest
        ? { type: "resizeBlock", domain: guest.name, target: valueAt(disk, "target/@dev") ?? "", bytes: to }
        : { type: "resizeVolume", pool, name, bytes: to },
    ),
  };
}
