import type { Kind } from "../manifest/types.ts";
import { domain } from "./domain/index.ts";
import { filter } from "./filter/index.ts";
import type { KindPlanner } from "./kind.ts";
import { network } from "./network/index.ts";
import { pool } from "./pool/index.ts";
import { secret } from "./secret/index.ts";
import { volume } from "./volume/index.ts";

/** Every kind, each after those that it may refer to. */
export const KINDS: { [K in Kind]: KindPlanner<K> } = {
  Secret: secret,
  NetworkFilter: filter,
  Pool: pool,
  Network: network,
  Volume: volume,
  Domain: domain,
};
