import { refOf } from "../../kinds/kind.ts";
import { ManifestError } from "../../manifest/problems.ts";
import { coverage } from "../../reconcile/selection.ts";
import { misspellings } from "../../reconcile/spelling.ts";
import { count } from "../../ui/plan.ts";
import { command, result } from "../frame/index.ts";
import { sourceOptions } from "./options.ts";
import { loadStack, stackOptions } from "./planning.ts";

export const validate = command({
  name: "validate",
  summary: "Check manifests, without libvirt",
  options: sourceOptions,
  bareOutput: true,
  async run(args, context) {
    const stack = await loadStack(args);
    const covers = coverage(stackOptions(args, context), stack.objects, false);
    const selected = stack.objects.filter((manifest) => covers(refOf(manifest), manifest.labels));
    const problems = misspellings(selected);
    if (problems.length > 0) throw new ManifestError(problems);
    context.report(stack.warnings, "warning");
    const data = { valid: true, stack: stack.name, objects: selected.length, warnings: stack.warnings };
    return result(data, ({ objects }, { quiet }) =>
      quiet ? "" : `${count(objects, "object is", "objects are")} valid.\n`,
    );
  },
});

export const schema = command({
  name: "schema",
  summary: "Print the JSON Schema of manifests, for editors",
  options: {},
  bareOutput: true,
  async run() {
    const { default: data } = await import("../../../schemas/generated/virtform.schema.json", {
      with: { type: "json" },
    });
    return result(data, () => `${JSON.stringify(data, undefined, 2)}\n`);
  },
});
