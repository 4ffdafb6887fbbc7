import type { FilterRuleSpec } from "../../manifest/types.ts";
import { type Element, valueAt, withAttributes, without } from "../../xml/tree.ts";
import { withoutUsual } from "../../xml/usual.ts";
import { type Exporter, leading, numberOf, subjectsOf } from "../exporter.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { isEntry } from "./canonical.ts";
import { filterComparison, filterUuid } from "./index.ts";
import { filterXml, usualPriority } from "./xml.ts";

/** The filters that come with libvirt. */
const STOCK =
  /^(allow-(arp|dhcp(v6)?(-server)?|(incoming-)?ipv[46])|clean-traffic(-gateway)?|no-(arp(-ip|-mac)?|ip|ipv6|mac)-spoofing|no-(ip|ipv6)-multicast|no-mac-broadcast|no-other-(l2|rarp)-traffic|qemu-announce-self(-rarp)?)$/;

function ruleOf({ name, attrs, children: [match, second] }: Element): FilterRuleSpec | undefined {
  const { action, direction, priority, ...rest } = attrs;
  if (name !== "rule" || !match || second || Object.keys(rest).length > 0) return undefined;
  return {
    action,
    direction,
    priority: numberOf(priority),
    protocol: match.name,
    match: match.attrs,
  } as FilterRuleSpec;
}

export const filterExporter: Exporter<"NetworkFilter"> = {
  subjects: (host) =>
    subjectsOf("NetworkFilter", host.filters?.values()).map((subject) => ({
      ...subject,
      incidental: STOCK.test(subject.ref.name),
    })),
  belongsTo: ({ name, uuid }, stack) => uuid === filterUuid(name, stack),
  essence(filter) {
    const { chain, priority } = filter.attrs;
    const plain = withAttributes(without(filter, "uuid"), {
      chain: chain === "root" && priority === undefined ? undefined : chain,
      priority: Number(priority) === usualPriority(chain) ? undefined : priority,
    });
    return withoutUsual(plain, { values: { rule: { priority: "500" } } });
  },
  propose(filter) {
    const entries = filter.children.filter(isEntry);
    const include = leading(entries, ({ attrs, children }) => (children.length === 0 ? attrs.filter : undefined));
    return {
      uuid: valueAt(filter, "uuid"),
      chain: filter.attrs.chain,
      priority: numberOf(filter.attrs.priority),
      include,
      rules: leading(entries.slice(include.length), ruleOf),
    };
  },
  compile: (manifest, _, outcome) => filterXml(manifest, rawXmlOf(manifest.spec, outcome)),
  comparison: filterComparison,
};
