import { posix } from "node:path";
import type { Manifest, Permissions, PoolSourceSpec } from "../../manifest/types.ts";
import { type Wanted, wholeLists } from "../../xml/rules.ts";
import { type Element, element, optional, valueAt } from "../../xml/tree.ts";
import { sameMode, samePath, tidyPath } from "../../xml/values.ts";
import type { Dialect } from "../comparison.ts";
import type { World } from "../kind.ts";
import { withRawXml } from "../raw-xml.ts";
import { secretUuid } from "../secret/reference.ts";

export const poolDialect: Dialect = {
  rules: {
    pool: { shared: true, resets: { "@type": ["source"] } },
    "target/path": { types: { ".": samePath } },
    "source/dir": { types: { "@path": samePath } },
    mode: { types: { ".": sameMode } },
    "source/host": { keys: ["@name"] },
    "source/device": { keys: ["@path"] },
    "mount_opts/option": { keys: ["@name"] },
    "config_opts/option": { keys: ["@name"] },
  },
  fields: {
    "@type": "type",
    uuid: "uuid",
    "target/path": "path",
    "target/permissions/mode": "permissions.mode",
    "target/permissions/owner": "permissions.owner",
    "target/permissions/group": "permissions.group",
    "target/permissions/label": "permissions.label",
    "source/host/*": "source.hosts[]",
    "source/dir/*": "source.dir",
    "source/device/*": "source.devices[]",
    "source/name": "source.name",
    "source/format/*": "source.format",
    "source/adapter/@name": "source.adapter",
    "source/initiator/*": "source.initiator",
    "source/auth/@type": "source.auth.type",
    "source/auth/@username": "source.auth.username",
    "source/auth/secret/*": "source.auth.secret",
  },
  numbers: ["owner", "group"],
};

/** The types whose volumes are files in the pool's directory. */
export function holdsFiles(pool: Element): boolean {
  return ["dir", "fs", "netfs", "vstorage"].includes(pool.attrs.type ?? "");
}

/** Where a volume of that name is, or will be, for the types that can tell beforehand. */
export function volumePathIn(pool: Element, name: string): string | undefined {
  const directory = valueAt(pool, "target/path");
  if (holdsFiles(pool) && directory) return posix.join(directory, name);
  const source = valueAt(pool, "source/name") ?? valueAt(pool, "name");
  if (pool.attrs.type === "logical") return `/dev/${source}/${name}`;
  return pool.attrs.type === "zfs" ? `/dev/zvol/${source}/${name}` : undefined;
}

export function permissionsXml(permissions: Permissions = {}): Element | undefined {
  const parts = (["mode", "owner", "group", "label"] as const).map((name) => optional(name, {}, permissions[name]));
  return optional("permissions", {}, parts);
}

function sourceXml(source: PoolSourceSpec, world: World): Wanted {
  const { hosts, devices, auth } = source;
  const children = [
    hosts?.map(({ name, port }) => element("host", { name, port })),
    optional("dir", { path: source.dir }),
    devices?.map((path) => element("device", { path })),
    optional("name", {}, source.name),
    optional("format", { type: source.format }),
    source.adapter !== undefined && element("adapter", { type: "scsi_host", name: source.adapter }),
    optional("initiator", {}, optional("iqn", { name: source.initiator })),
    auth &&
      element(
        "auth",
        { type: auth.type, username: auth.username },
        element("secret", { uuid: secretUuid(auth.secret, world) }),
      ),
  ];
  return wholeLists(element("source", {}, children), { host: hosts, device: devices });
}

export function poolXml({ name, spec }: Manifest<"Pool">, raw: Element | undefined, world: World): Wanted {
  const friendly = element("pool", { type: spec.type }, [
    element("name", {}, name),
    optional("uuid", {}, spec.uuid),
    spec.source && sourceXml(spec.source, world),
    optional("target", {}, [optional("path", {}, spec.path && tidyPath(spec.path)), permissionsXml(spec.permissions)]),
  ]);
  const declared = withRawXml(friendly, raw, poolDialect.rules);
  const type = declared.attrs.type ?? "dir";
  const path = type === "dir" && spec.defaults !== false ? posix.join(world.host.facts.imagesDir, name) : undefined;
  return { ...declared, initial: element("pool", { type }, optional("target", {}, optional("path", {}, path))) };
}
