import * as libvirt from "../../libvirt/index.ts";
import { vir } from "../../libvirt/index.ts";
import {
  action,
  bareMessage,
  command,
  domain,
  dumpXml,
  editXml,
  failingWith,
  file,
  flag,
  message,
  required,
  textFile,
} from "../frame/index.ts";
import { afterProgress, watchJob } from "../frame/job.ts";

const SECURE = libvirt.VIR_DOMAIN_SAVE_IMAGE_XML_SECURE;

const bypassCache = flag("go past the file system's cache", libvirt.VIR_DOMAIN_SAVE_BYPASS_CACHE);
const stateAfter = {
  running: flag("have it run once it is restored", libvirt.VIR_DOMAIN_SAVE_RUNNING, { excludes: ["paused"] }),
  paused: flag("have it paused once it is restored", libvirt.VIR_DOMAIN_SAVE_PAUSED),
};
const verbose = flag("show progress");
const securityInfo = flag("include passwords", SECURE);
const newXml = textFile("file with XML to use instead, which may differ only in host details such as paths");
const stateFile = required(file("the file of saved state, on the host"));
const savedDomain = domain({ filter: libvirt.VIR_CONNECT_LIST_DOMAINS_MANAGEDSAVE });

export const save = command({
  name: "save",
  summary: "Stop a domain, keeping its memory in a file",
  options: {
    domain: domain({ state: "active" }),
    file: stateFile,
    "bypass-cache": bypassCache,
    xml: newXml,
    ...stateAfter,
    verbose,
  },
  async run({ domain, file, xml, verbose }, context) {
    const { flags } = context;
    const job =
      flags || xml ? vir.virDomainSaveFlags(domain, file, xml?.content, flags) : vir.virDomainSave(domain, file);
    await failingWith(
      `Failed to save domain '${domain.name}' to ${file}`,
      watchJob(domain, job, context, verbose ? "Save" : undefined),
    );
    return afterProgress(message(`Domain '${domain.name}' saved to ${file}`, { domain: domain.name, file }));
  },
});

export const restore = command({
  name: "restore",
  summary: "Start a domain from a file of saved state",
  options: {
    file: stateFile,
    "bypass-cache": bypassCache,
    xml: newXml,
    ...stateAfter,
    "reset-nvram": flag("make its NVRAM anew from the template", libvirt.VIR_DOMAIN_SAVE_RESET_NVRAM),
  },
  async run({ file, xml }, { connect, flags }) {
    const host = await connect();
    await failingWith(
      `Failed to restore domain from ${file}`,
      flags || xml ? vir.virDomainRestoreFlags(host, file, xml?.content, flags) : vir.virDomainRestore(host, file),
    );
    return message(`Domain restored from ${file}`, { file });
  },
});

export const saveImageDumpxml = dumpXml({
  name: "save-image-dumpxml",
  summary: "Print the domain XML in a file of saved state",
  options: { file: stateFile, "security-info": securityInfo },
  xml: async ({ file }, { connect, flags }) => vir.virDomainSaveImageGetXMLDesc(await connect(), file, flags),
});

export const saveImageDefine = action({
  name: "save-image-define",
  summary: "Replace the domain XML in a file of saved state",
  options: { file: stateFile, xml: required(newXml), ...stateAfter },
  perform: async ({ file, xml }, { connect, flags }) =>
    vir.virDomainSaveImageDefineXML(await connect(), file, xml.content, flags),
  message: ({ file }) => `State file ${file} updated.`,
});

export const saveImageEdit = editXml({
  name: "save-image-edit",
  summary: "Change the domain XML in a file of saved state, in your editor",
  options: { file: stateFile, ...stateAfter },
  read: async ({ file }, { connect }) => vir.virDomainSaveImageGetXMLDesc(await connect(), file, SECURE),
  write: async (xml, { file }, { connect, flags }) =>
    vir.virDomainSaveImageDefineXML(await connect(), file, xml, flags),
  unchanged: ({ file }) => `Saved image ${file} XML configuration not changed.`,
  edited: ({ file }) => `State file ${file} edited.`,
});

export const managedsave = command({
  name: "managedsave",
  summary: "Stop a domain so that its next start carries on from here",
  options: { domain: domain({ state: "active" }), "bypass-cache": bypassCache, ...stateAfter, verbose },
  async run({ domain, verbose }, context) {
    const job = vir.virDomainManagedSave(domain, context.flags);
    await failingWith(
      `Failed to save domain '${domain.name}'`,
      watchJob(domain, job, context, verbose ? "Managedsave" : undefined),
    );
    return afterProgress(message(`Domain '${domain.name}' state saved by libvirt`, { domain: domain.name }));
  },
});

export const managedsaveRemove = command({
  name: "managedsave-remove",
  summary: "Discard a domain's managed save, so that it boots afresh",
  options: { domain: savedDomain },
  async run({ domain }) {
    const removed = (await vir.virDomainHasManagedSaveImage(domain)) !== 0;
    if (removed) await vir.virDomainManagedSaveRemove(domain);
    const outcome = removed
      ? `Removed managedsave image for domain '${domain.name}'`
      : `Domain '${domain.name}' has no manage save image; removal skipped`;
    return bareMessage(outcome, { domain: domain.name, removed });
  },
});

export const managedsaveDumpxml = dumpXml({
  name: "managedsave-dumpxml",
  summary: "Print the XML in a domain's managed save",
  options: { domain: savedDomain, "security-info": securityInfo },
  xml: ({ domain }, { flags }) => vir.virDomainManagedSaveGetXMLDesc(domain, flags),
});

export const managedsaveDefine = action({
  name: "managedsave-define",
  summary: "Replace the XML in a domain's managed save",
  options: { domain: savedDomain, xml: required(newXml), ...stateAfter },
  perform: ({ domain, xml }, { flags }) => vir.virDomainManagedSaveDefineXML(domain, xml.content, flags),
  message: ({ domain }) => `Managed save state file of domain '${domain.name}' updated.`,
});

export const managedsaveEdit = editXml({
  name: "managedsave-edit",
  summary: "Change the XML in a domain's managed save, in your editor",
  options: { domain: savedDomain, ...stateAfter },
  read: ({ domain }) => vir.virDomainManagedSaveGetXMLDesc(domain, SECURE),
  write: (xml, { domain }, { flags }) => vir.virDomainManagedSaveDefineXML(domain, xml, flags),
  unchanged: ({ domain }) => `Managed save image of domain '${domain.name}' XML configuration not changed.`,
  edited: ({ domain }) => `Managed save image of Domain '${domain.name}' XML configuration edited.`,
});
