import { type Domain, objects, unless, VIR_DOMAIN_JOB_NONE, vir } from "../libvirt/index.ts";
import { parseXml } from "../xml/parse.ts";
import { findAll, valueAt } from "../xml/tree.ts";

/** The long job that a guest is in the middle of, in words. */
export async function jobOf(domain: Domain): Promise<string | undefined> {
  const job = await unless(vir.virDomainGetJobInfo(domain));
  if (job && job.type !== VIR_DOMAIN_JOB_NONE) return "a migration, save, snapshot or backup";
  const xml = await unless(objects.domain.xml(domain));
  const definition = xml === undefined ? undefined : parseXml(xml);
  if (definition?.attrs.id === undefined) return undefined;
  for (const disk of findAll(definition, "devices/disk")) {
    const target = valueAt(disk, "target/@dev") ?? "";
    if ((await unless(vir.virDomainGetBlockJobInfo(domain, target)))?.result === 1) return `a block job on ${target}`;
  }
  return undefined;
}
