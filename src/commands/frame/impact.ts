import { type Domain, objects, VIR_DOMAIN_AFFECT_CONFIG, VIR_DOMAIN_AFFECT_LIVE } from "../../libvirt/index.ts";
import { flag } from "./options.ts";

/** Spread into `options`. The bits reach `context.flags`. */
export const impact = {
  config: flag("use the saved definition, which applies at the next boot", VIR_DOMAIN_AFFECT_CONFIG),
  live: flag("use the running domain", VIR_DOMAIN_AFFECT_LIVE),
  current: flag("use the running domain if there is one, else the saved definition", undefined, {
    excludes: ["live", "config", "persistent"],
  }),
};

/** `impact` with `--persistent`. Pass the flags through `persistentFlags`. */
export const persistentImpact = {
  persistent: flag("use the saved definition, and the domain too if it runs", VIR_DOMAIN_AFFECT_CONFIG),
  ...impact,
};

export async function persistentFlags(args: { domain: Domain; persistent: boolean }, flags: number): Promise<number> {
  return args.persistent && (await objects.domain.isActive(args.domain)) ? flags | VIR_DOMAIN_AFFECT_LIVE : flags;
}
