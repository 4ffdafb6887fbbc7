import {
  objects,
  VIR_DOMAIN_DEFINE_VALIDATE,
  VIR_DOMAIN_XML_INACTIVE,
  VIR_DOMAIN_XML_MIGRATABLE,
  VIR_DOMAIN_XML_SECURE,
  VIR_DOMAIN_XML_UPDATE_CPU,
} from "../../libvirt/index.ts";
import { domain, dumpXml, editXml, flag, fromFile } from "../frame/index.ts";

export const define = fromFile({
  name: "define",
  summary: "Define a domain from an XML file, without starting it",
  noun: "domain",
  options: { validate: flag("check the XML against libvirt's schema", VIR_DOMAIN_DEFINE_VALIDATE) },
  perform: objects.domain.define,
  message: (name, path) => `Domain '${name}' defined from ${path}`,
});

export const dumpxml = dumpXml({
  name: "dumpxml",
  summary: "Print a domain's XML",
  options: {
    domain: domain(),
    inactive: flag("print the saved definition, not the running one", VIR_DOMAIN_XML_INACTIVE),
    "security-info": flag("include passwords", VIR_DOMAIN_XML_SECURE),
    "update-cpu": flag("spell out the CPU as it would be on this host", VIR_DOMAIN_XML_UPDATE_CPU),
    migratable: flag("print XML that a migration can use", VIR_DOMAIN_XML_MIGRATABLE),
  },
  xml: ({ domain }, { flags }) => objects.domain.xml(domain, flags),
});

export const edit = editXml({
  name: "edit",
  summary: "Change a domain's saved XML in your editor",
  options: { domain: domain(), "skip-validate": flag("do not check the XML against libvirt's schema") },
  read: ({ domain }) => objects.domain.xml(domain, VIR_DOMAIN_XML_SECURE | VIR_DOMAIN_XML_INACTIVE),
  write: (xml, args) =>
    objects.domain.define(args.domain.connection, xml, args["skip-validate"] ? 0 : VIR_DOMAIN_DEFINE_VALIDATE),
  unchanged: ({ domain }) => `Domain '${domain.name}' XML configuration not changed.`,
  edited: (_, written) => `Domain '${written.name}' XML configuration edited.`,
});
