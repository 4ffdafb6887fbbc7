import { objects, vir } from "../../libvirt/index.ts";
import { printXml } from "../../xml/print.ts";
import { type Element, element, optional } from "../../xml/tree.ts";
import {
  type Arguments,
  type Context,
  command,
  flag,
  message,
  required,
  secret,
  text,
  xmlDocument,
} from "../frame/index.ts";
import { buildOptions, poolType } from "./options.ts";

const parts = {
  "source-host": text("the server that holds the storage"),
  "source-path": text("the folder that holds the storage"),
  "source-dev": text("the device that holds the storage"),
  "source-name": text("the storage's own name, such as a volume group's"),
  target: text("where the volumes appear on the host"),
  "source-format": text("the storage's format, such as ext4 or nfs"),
  "auth-type": text("how to log in to the storage", { complete: () => ["chap", "ceph"] }),
  "auth-username": text("the user to log in as"),
  "secret-usage": text("the usage name of the secret with the password", { excludes: ["secret-uuid"] }),
  "secret-uuid": text("the UUID of the secret with the password", { complete: secret().complete }),
  "adapter-name": text("the SCSI host adapter, such as scsi_host1"),
  "adapter-wwnn": text("the Fibre Channel adapter's node name"),
  "adapter-wwpn": text("the Fibre Channel adapter's port name"),
  "adapter-parent": text("the SCSI host that a virtual adapter is made on"),
  "adapter-parent-wwnn": text("that parent's node name"),
  "adapter-parent-wwpn": text("that parent's port name"),
  "adapter-parent-fabric-wwn": text("that parent's fabric name"),
  "source-protocol-ver": text("the NFS version"),
  "source-initiator": text("the iSCSI initiator's IQN"),
};

const poolOptions = {
  name: required(text("the new pool's name")),
  type: poolType,
  "print-xml": flag("print the XML and do nothing"),
  ...parts,
};

type Part = keyof typeof parts;
/** Gives the values of options that count only together, or nothing if one of them is missing. */
type Take = (...names: Part[]) => string[] | undefined;

function adapter(take: Take): Element | undefined {
  const [wwnn, wwpn] = take("adapter-wwnn", "adapter-wwpn") ?? [];
  if (!wwnn) {
    const [name] = take("adapter-name") ?? [];
    return name ? element("adapter", { type: "scsi_host", name }) : undefined;
  }
  const [parent] = take("adapter-parent") ?? [];
  const [parent_wwnn, parent_wwpn] = parent ? [] : (take("adapter-parent-wwnn", "adapter-parent-wwpn") ?? []);
  const [parent_fabric_wwn] = parent || parent_wwnn ? [] : (take("adapter-parent-fabric-wwn") ?? []);
  return element("adapter", { type: "fc_host", parent, parent_wwnn, parent_wwpn, parent_fabric_wwn, wwnn, wwpn });
}

function auth(take: Take): Element | undefined {
  for (const key of ["usage", "uuid"] as const) {
    const [type, username, value] = take("auth-type", "auth-username", `secret-${key}`) ?? [];
    if (type) return element("auth", { type, username }, element("secret", { [key]: value }));
  }
  return undefined;
}

function source(take: Take): Element | undefined {
  const one = (name: Part): string | undefined => take(name)?.[0];
  const place = [
    optional("host", { name: one("source-host") }),
    optional("dir", { path: one("source-path") }),
    optional("device", { path: one("source-dev") }),
    optional("initiator", {}, optional("iqn", { name: one("source-initiator") })),
    adapter(take),
  ];
  const identity = [optional("format", { type: one("source-format") }), optional("name", {}, one("source-name"))];
  if (![...place, ...identity].some(Boolean)) return undefined;
  return element("source", {}, [
    place,
    auth(take),
    identity,
    optional("protocol", { ver: one("source-protocol-ver") }),
  ]);
}

function poolXml(args: Arguments<typeof poolOptions>, context: Context): string {
  const unused = new Set((Object.keys(parts) as Part[]).filter((name) => args[name]));
  const take: Take = (...names) => {
    const values = names.flatMap((name) => args[name] ?? []);
    if (values.length < names.length) return undefined;
    for (const name of names) unused.delete(name);
    return values;
  };
  const target = optional("target", {}, optional("path", {}, take("target")?.[0]));
  const root = element("pool", { type: args.type }, [element("name", {}, args.name), source(take), target]);
  for (const name of unused) context.warn(`--${name} has no effect with the other options given`);
  return `${printXml(root)}\n`;
}

export const poolDefineAs = command({
  name: "pool-define-as",
  summary: "Define a pool from options, without starting it",
  options: poolOptions,
  async run(args, context) {
    const xml = poolXml(args, context);
    if (args["print-xml"]) return xmlDocument(xml);
    const { name } = await objects.pool.define(await context.connect(), xml);
    return message(`Pool ${name} defined`, { name });
  },
});

export const poolCreateAs = command({
  name: "pool-create-as",
  summary: "Start a transient pool from options",
  options: { ...poolOptions, ...buildOptions },
  async run(args, context) {
    const xml = poolXml(args, context);
    if (args["print-xml"]) return xmlDocument(xml);
    const { name } = await vir.virStoragePoolCreateXML(await context.connect(), xml, context.flags);
    return message(`Pool ${name} created`, { name });
  },
});
