import { VIR_CONNECT_LIST_DOMAINS_HAS_CHECKPOINT } from "../../libvirt/index.ts";
import { checkpoint, domain } from "../frame/index.ts";

/** virsh misses the name only when the command runs, so it is demanded by `oneOf` and not by the parser. */
export const oneCheckpoint = {
  domain: domain({ filter: VIR_CONNECT_LIST_DOMAINS_HAS_CHECKPOINT }),
  checkpointname: { ...checkpoint(), required: false },
};

export const oneOf = [["checkpointname"]] as const;
