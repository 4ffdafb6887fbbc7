import { refOf } from "../../kinds/kind.ts";
import { coverage } from "../../reconcile/selection.ts";
import { topologyOf } from "../../reconcile/topology.ts";
import { dotText, mermaidText } from "../../ui/topology.ts";
import { choice, command, result, withDefault } from "../frame/index.ts";
import { sourceOptions } from "./options.ts";
import { loadStack, stackOptions } from "./planning.ts";

export const graph = command({
  name: "graph",
  summary: "Draw the declared objects and what each needs, without libvirt",
  options: {
    format: withDefault(
      choice("mermaid, the default, or dot", { mermaid: mermaidText, dot: dotText }, { named: true }),
      mermaidText,
    ),
    ...sourceOptions,
  },
  bareOutput: true,
  async run(args, context) {
    const { objects, warnings, name } = await loadStack(args);
    const covers = coverage(stackOptions(args, context), objects, false);
    context.report(warnings, "warning");
    const selected = objects.filter((manifest) => covers(refOf(manifest), manifest.labels));
    return result({ formatVersion: 1, stack: name, ...topologyOf(selected, objects) }, args.format);
  },
});
