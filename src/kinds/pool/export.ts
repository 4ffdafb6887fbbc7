import type { Permissions, PoolSpec } from "../../manifest/types.ts";
import { type Element, find, findAll, isEmpty, valueAt, without } from "../../xml/tree.ts";
import { withoutUsual } from "../../xml/usual.ts";
import { type Exporter, numberOf, oneOf, serviceFields, subjectsOf } from "../exporter.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { poolUuid } from "./index.ts";
import { poolXml } from "./xml.ts";

const MEASURED = ["capacity", "allocation", "available", "source/device/freeExtent"];

export function permissionsOf(definition: Element): Permissions {
  const at = (name: string): string | undefined => valueAt(definition, `target/permissions/${name}`);
  return { mode: at("mode"), owner: numberOf(at("owner")), group: numberOf(at("group")), label: at("label") };
}

/** A running pool shows its directory's permissions, whether or not anyone chose them. */
function withoutUsualPermissions(pool: Element): Element {
  const isUsual = ({ name, text }: Element): boolean => name === "label" || ["0", "0711", "0755"].includes(text);
  const bare = ["mode", "owner", "group", "label"].reduce(
    (tree, name) => without(tree, `target/permissions/${name}`, isUsual),
    pool,
  );
  return without(without(bare, "target/permissions", isEmpty), "target", isEmpty);
}

export const poolExporter: Exporter<"Pool"> = {
  subjects: (host) => subjectsOf("Pool", host.pools.values()),
  belongsTo: ({ name, uuid }, stack) => uuid === poolUuid(name, stack),
  steady: (definition) =>
    without(
      MEASURED.reduce((tree, path) => without(tree, path), definition),
      "source",
      isEmpty,
    ),
  essence: (definition) =>
    withoutUsual(withoutUsualPermissions(without(definition, "uuid")), {
      elements: { "source/format": "<format type='auto'/>" },
    }),
  lifecycle: serviceFields,

  propose(pool) {
    const at = (selector: string): string | undefined => valueAt(pool, `source/${selector}`);
    const login = find(pool, "source/auth");
    const type = oneOf(login?.attrs.type, "chap", "ceph");
    const secret = valueAt(login, "secret/@uuid");
    return {
      uuid: valueAt(pool, "uuid"),
      type: pool.attrs.type as PoolSpec["type"],
      path: valueAt(pool, "target/path"),
      permissions: permissionsOf(pool),
      source: {
        hosts: findAll(pool, "source/host").map(({ attrs }) => ({
          name: attrs.name ?? "",
          port: numberOf(attrs.port),
        })),
        dir: at("dir/@path"),
        devices: findAll(pool, "source/device").flatMap(({ attrs }) => attrs.path ?? []),
        name: at("name"),
        format: at("format/@type"),
        adapter: at("adapter/@name"),
        initiator: at("initiator/iqn/@name"),
        auth: type && secret !== undefined ? { type, username: login?.attrs.username ?? "", secret } : undefined,
      },
    };
  },

  compile: (manifest, world, outcome) => poolXml(manifest, rawXmlOf(manifest.spec, outcome), world),
};
