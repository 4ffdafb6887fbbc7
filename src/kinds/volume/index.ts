import { after, keyOf } from "../change.ts";
import { volumeOn } from "../host.ts";
import { declaredAs, type KindPlanner } from "../kind.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { imageAt, whyUnusable } from "./image.ts";
import { provideVolume } from "./provision.ts";
import { planVolumeDeletion, unmarkSteps } from "./remove.ts";
import { volumeDialect } from "./xml.ts";

export const volume: KindPlanner<"Volume"> = {
  dialect: volumeDialect,

  plan({ name, spec }, world, outcome) {
    const image = imageAt({ pool: spec.pool, name }, world);
    if (!image.container) return outcome.refuse(whyUnusable(image) ?? "", ["pool"]);
    if (!image.container.live) {
      const message = `its pool "${spec.pool}" is not running, so it cannot be seen or made`;
      const isOnPurpose = declaredAs(world, { kind: "Pool", name: spec.pool })?.spec.state === "stopped";
      return isOnPurpose ? outcome.warn(message, ["pool"]) : outcome.refuse(message, ["pool"]);
    }
    const request = { image, spec, raw: rawXmlOf(spec, outcome), field: "spec", at: [], ignore: spec.ignore };
    const { fields, steps } = provideVolume(request, world, outcome);
    outcome.definition = world.planned.get(image.key)?.saved;
    outcome.change({
      action: "update",
      fields,
      steps: after([keyOf({ kind: "Pool", name: spec.pool })], steps),
      notes: [],
    });
  },

  remove({ name, pool = "" }, world, outcome) {
    const observed = volumeOn(world.host, pool, name);
    if (world.host.pools.get(pool)?.active === false) outcome.warn(`its pool "${pool}" is not running, so it is kept`);
    else if (!observed)
      outcome.change({
        action: "delete",
        fields: [],
        steps: unmarkSteps({ pool, name }, world.host),
        notes: ["Only its marker is left."],
      });
    else if (world.permissions.deleteData) planVolumeDeletion(observed, world, outcome);
    else if (outcome.manifest?.spec.state === "absent")
      outcome.refuse("deleting it loses its data. Add --delete-data", ["state"]);
    else outcome.warn("it is kept. Add --delete-data to delete it");
  },

  takes: (ref, world) => (world.permissions.deleteData ? [keyOf(ref)] : []),

  // Nothing marks a volume as ours, so none is ever pruned.
  owned: () => [],
};
