import { readMark } from "../kinds/mark.ts";
import { type Domain, objects, VIR_DOMAIN_AFFECT_CONFIG, VIR_DOMAIN_AFFECT_LIVE } from "../libvirt/index.ts";
import { UserError } from "../util/errors.ts";
import { readLive, readSaved, writeMark } from "./run/read-back.ts";

/** The hold is part of the mark, in both definitions, so that it outlasts a restart and an undefine. */
export async function setHeld(domain: Domain, held: boolean): Promise<void> {
  const mark = readMark(await readSaved(domain));
  if (!mark)
    throw new UserError(`the domain "${domain.name}" is not managed by virtform, so nothing touches it anyway.`);
  if (await objects.domain.isPersistent(domain)) await writeMark(domain, { ...mark, held }, VIR_DOMAIN_AFFECT_CONFIG);
  if (!(await objects.domain.isActive(domain))) return;
  // The work by hand may have removed the cause of a refused live change, so each is tried again.
  await writeMark(
    domain,
    { ...(readMark(await readLive(domain)) ?? mark), held, refused: undefined },
    VIR_DOMAIN_AFFECT_LIVE,
  );
}
