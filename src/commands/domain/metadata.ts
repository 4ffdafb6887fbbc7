import * as libvirt from "../../libvirt/index.ts";
import { type Domain, unless, vir } from "../../libvirt/index.ts";
import { bareMessage, command, domain, flag, impact, many, message, required, result, text } from "../frame/index.ts";

const CONFIG = libvirt.VIR_DOMAIN_AFFECT_CONFIG;
const LIVE = libvirt.VIR_DOMAIN_AFFECT_LIVE;
const ELEMENT = libvirt.VIR_DOMAIN_METADATA_ELEMENT;

/** What there is before an edit. One that goes to both definitions starts from the saved one. */
async function textToEdit(owner: Domain, type: number, uri: string | null, flags: number): Promise<string> {
  const from = flags & CONFIG ? flags & ~LIVE : flags;
  return (await unless(vir.virDomainGetMetadata(owner, type, uri, from), libvirt.VIR_ERR_NO_DOMAIN_METADATA)) ?? "";
}

export const desc = command({
  name: "desc",
  summary: "Print or change a domain's description or title",
  options: {
    domain: domain(),
    ...impact,
    title: flag("use the one-line title instead of the description"),
    edit: flag("change it in your editor"),
    "new-desc": many(text("the new text")),
  },
  async run({ domain, title, edit, "new-desc": words }, context) {
    const noun = title ? "title" : "description";
    const type = title ? libvirt.VIR_DOMAIN_METADATA_TITLE : libvirt.VIR_DOMAIN_METADATA_DESCRIPTION;
    if (words.length === 0 && !edit) {
      const reading = vir.virDomainGetMetadata(domain, type, null, context.flags);
      const current = await unless(reading, libvirt.VIR_ERR_NO_DOMAIN_METADATA);
      const absent = `No ${noun} for domain: ${domain.name}`;
      return result(
        { domain: domain.name, [noun]: current ?? null },
        (_, { quiet }) => current ?? (quiet ? "" : absent),
      );
    }
    let wanted = words.length > 0 ? words.join(" ") : await textToEdit(domain, type, null, context.flags);
    if (edit) {
      const { editText } = await import("../frame/editor.ts");
      const saved = await editText(wanted, context, `${noun}.txt`);
      const edited = title ? saved.replace(/\n$/, "") : saved;
      if (edited === wanted) return message(`Domain ${noun} not changed`, { domain: domain.name, changed: false });
      wanted = edited;
    }
    await vir.virDomainSetMetadata(domain, type, wanted, null, null, context.flags);
    return bareMessage(`Domain ${noun} updated successfully`, { domain: domain.name, changed: true });
  },
});

export const metadata = command({
  name: "metadata",
  summary: "Print or change one program's XML in a domain's metadata",
  options: {
    domain: domain(),
    uri: required(text("the URI of that program's namespace")),
    ...impact,
    edit: flag("change it in your editor"),
    key: text("the prefix to store the namespace under"),
    set: text("the new XML"),
    remove: flag("remove it"),
  },
  exclusive: [["edit", "set", "remove"]],
  requires: { set: ["key"], edit: ["key"] },
  async run({ domain, uri, key, set, edit, remove }, context) {
    const subject = { domain: domain.name, uri };
    const write = (xml: string | undefined) => vir.virDomainSetMetadata(domain, ELEMENT, xml, key, uri, context.flags);
    if (edit) {
      const { editDocument } = await import("../frame/editor.ts");
      const read = async () => (await textToEdit(domain, ELEMENT, uri, context.flags)) || "\n";
      const changed = await editDocument(context, { read, write });
      if (!changed) return bareMessage("Metadata not changed", { ...subject, changed: false });
    } else if (set !== undefined || remove) await write(set);
    else {
      const xml = await vir.virDomainGetMetadata(domain, ELEMENT, uri, context.flags);
      return result({ ...subject, xml }, () => `${xml}\n`);
    }
    return message(remove ? "Metadata removed" : "Metadata modified", { ...subject, changed: true });
  },
});
