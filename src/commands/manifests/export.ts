import { KINDS } from "../../kinds/index.ts";
import { exportable, exportHost } from "../../reconcile/export/index.ts";
import { observe } from "../../reconcile/observe/index.ts";
import { kindNamed } from "../../reconcile/selection.ts";
import { manifestsText } from "../../ui/manifests.ts";
import { command, flag, many, parsed, result, text } from "../frame/index.ts";
import { hostOption } from "./options.ts";

export const exportCommand = command({
  name: "export",
  summary: "Print existing objects as manifests",
  options: {
    kind: parsed("only objects of this kind", kindNamed, {
      complete: () => Object.keys(KINDS).map((kind) => kind.toLowerCase()),
    }),
    full: flag("lose nothing: keep UUIDs, addresses, passwords, and all that libvirt added"),
    "security-info": flag("include passwords in the short form"),
    stack: text("only the objects of this stack", { named: true }),
    connect: hostOption,
    name: many(
      text("only the objects with these names or UUIDs", {
        async complete({ given, context }) {
          const kind = kindNamed(given.get("kind")?.[0] ?? "");
          return exportable(await observe(await context.connect()), kind).map(({ ref }) => ref.name);
        },
      }),
    ),
  },
  requires: { name: ["kind"] },
  bareOutput: true,
  async run({ kind, name: names, stack, full, connect, "security-info": securityInfo }, context) {
    const host = await observe(await context.connect({ uri: connect ?? context.uri, offload: true }));
    const { documents, notices } = await exportHost(host, {
      kind,
      names,
      stack,
      full,
      passwords: full || securityInfo,
    });
    for (const notice of notices) context.warn(notice);
    return result(documents, manifestsText);
  },
});
