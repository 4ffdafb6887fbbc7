import {
  type Domain,
  isLibvirtError,
  objects,
  unless,
  VIR_DOMAIN_CONTROL_OCCUPIED,
  VIR_DOMAIN_JOB_NONE,
  VIR_ERR_OPERATION_UNSUPPORTED,
  vir,
} from "../libvirt/index.ts";
import { parseXml } from "../xml/parse.ts";
import { findAll, valueAt } from "../xml/tree.ts";

/** The long job that a guest is in the middle of, in words. */
export async function jobOf(domain: Domain): Promise<string | undefined> {
  const asking = vir.virDomainGetJobInfo(domain);
  // Only the source reports on a migration. Here, the questions below would queue up behind it.
  if (isLibvirtError(await asking.catch((error: unknown) => error), VIR_ERR_OPERATION_UNSUPPORTED))
    return "a migration";
  const job = await unless(asking);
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

/** Whether a guest's QEMU has owed an answer for that long. A call to it would queue up behind that one. */
export async function isHung(domain: Domain, milliseconds: number): Promise<boolean> {
  const control = await unless(vir.virDomainGetControlInfo(domain));
  return control?.state === VIR_DOMAIN_CONTROL_OCCUPIED && control.stateTime >= milliseconds;
}
