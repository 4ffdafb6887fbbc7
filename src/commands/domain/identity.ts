import * as libvirt from "../../libvirt/index.ts";
import { objects, vir } from "../../libvirt/index.ts";
import {
  action,
  choice,
  command,
  domain,
  optional,
  required,
  result,
  single,
  text,
  textFile,
  xmlDocument,
} from "../frame/index.ts";

export const domid = command({
  name: "domid",
  summary: "Print a running domain's id",
  options: { domain: domain({ state: "active", by: ["uuid", "name"], description: "the domain's name or UUID" }) },
  run: ({ domain }) => result({ id: domain.id ?? null }, ({ id }) => `${id ?? "-"}\n`),
});

export const domname = command({
  name: "domname",
  summary: "Print a domain's name",
  options: { domain: domain({ by: ["id", "uuid"], description: "the domain's id or UUID" }) },
  run: ({ domain }) => single("name", domain.name),
});

export const domuuid = command({
  name: "domuuid",
  summary: "Print a domain's UUID",
  options: { domain: domain({ by: ["id", "name"], description: "the domain's id or name" }) },
  run: ({ domain }) => single("uuid", domain.uuid),
});

export const domrename = action({
  name: "domrename",
  summary: "Rename a stopped domain",
  options: { domain: domain({ state: "inactive" }), "new-name": required(text("its new name")) },
  perform: (args) => vir.virDomainRename(args.domain, args["new-name"]),
  message: () => "Domain successfully renamed",
});

export const domhostname = command({
  name: "domhostname",
  summary: "Print the name that a guest gives itself",
  options: {
    domain: domain({ state: "active" }),
    source: choice("whom to ask: lease (the DHCP server) or agent", {
      lease: libvirt.VIR_DOMAIN_GET_HOSTNAME_LEASE,
      agent: libvirt.VIR_DOMAIN_GET_HOSTNAME_AGENT,
    }),
  },
  run: async ({ domain, source }) => single("hostname", await vir.virDomainGetHostname(domain, source)),
});

const format = required(
  text("the hypervisor's format, such as qemu-argv", {
    complete: () => ["qemu-argv", "xen-xl", "xen-xm", "lxc-tools", "vmware-vmx", "bhyve-argv"],
  }),
);

export const domxmlFromNative = command({
  name: "domxml-from-native",
  summary: "Turn a hypervisor's own configuration into domain XML",
  options: { format, config: required(textFile("file with that configuration")) },
  run: async ({ format, config }, { connect }) =>
    xmlDocument(await vir.virConnectDomainXMLFromNative(await connect(), format, config.content)),
});

export const domxmlToNative = command({
  name: "domxml-to-native",
  summary: "Turn a domain, or domain XML, into the hypervisor's own configuration",
  options: { format, domain: optional(domain({ named: true })), xml: textFile("file with the XML of a domain") },
  exclusive: [["domain", "xml"]],
  oneOf: [["domain", "xml"]],
  async run({ format, domain, xml }, { connect }) {
    const source = domain ? await objects.domain.xml(domain) : xml?.content;
    const config = await vir.virConnectDomainXMLToNative(await connect(), format, source);
    return result({ format, config }, () => config);
  },
});
