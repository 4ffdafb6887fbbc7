import { describeGroup, globalOptionsText, groupHelpText } from "../../shell/help.ts";
import type { CommandTable } from "../../shell/table.ts";
import { toJson } from "../../ui/text.ts";
import { columnsOf, fitted, type Row, twoColumns } from "../../util/layout.ts";
import { ownVersion } from "../../util/version.ts";
import { summaries } from "../generated/summaries.ts";
import { type GlobalValues, globalOptions } from "./settings.ts";

const USAGES: Row[] = [
  ["virtform [OPTION]... COMMAND [ARG]...", "run one command"],
  ["virtform [OPTION]... 'COMMAND; COMMAND'", "run a command string"],
  ["virtform [OPTION]...", "open a shell"],
];

/** What `--help` and `--version` print. */
export async function aboutText(values: GlobalValues, table: CommandTable): Promise<string> {
  if (!("help" in values)) {
    if ("json" in values) return `${toJson({ virtform: ownVersion, node: process.versions.node })}\n`;
    if (values.version === "long" || "long-version" in values) {
      return `virtform ${ownVersion}, on Node.js ${process.versions.node} (${process.platform} ${process.arch})\n`;
    }
    return `${ownVersion}\n`;
  }
  const groups = await Promise.all(table.groups.map((group) => describeGroup(table, group, summaries)));
  if ("json" in values) return `${toJson(groups, 2)}\n`;
  const columns = columnsOf(process.stdout);
  return [
    fitted("virtform makes libvirt hosts match YAML manifests, and speaks virsh's language.\n", columns),
    twoColumns(USAGES, columns, { margin: "  " }),
    ` Options:\n${globalOptionsText(globalOptions, columns)}`,
    ...groups.map((group) => groupHelpText(group, columns)),
    fitted("'virtform help COMMAND' explains one command, and 'virtform help KEYWORD' lists one group.\n", columns),
  ].join("\n");
}
