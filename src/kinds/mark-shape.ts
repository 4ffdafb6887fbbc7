// Anyone can edit an object's metadata, so a record is checked before it is believed.

export type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const truth: Check = (value) => typeof value === "boolean";
const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

/** Fields that it does not name may hold anything: a later release may add some. */
function having(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields);
  return (value) => isMapping(value) && checks.every(([key, check]) => check(value[key]));
}

export function perhapsHaving(fields: Record<string, Check>): Check {
  return having(Object.fromEntries(Object.entries(fields).map(([key, check]) => [key, optional(check)])));
}

const texts = listOf(text);
const textsByKey: Check = (value) => isMapping(value) && Object.values(value).every(text);
const seed = having({ pool: text, name: text, instance: optional(text) });

function packedElement(value: unknown): boolean {
  if (!Array.isArray(value) || !text(value[0]) || !textsByKey(value[1])) return false;
  return text(value[2]) || value.every((child, index) => index < 2 || packedElement(child));
}

/** The shape in which each field of a mark is stored. */
export const STORED_FIELDS = {
  held: truth,
  applied: packedElement,
  labels: textsByKey,
  autostart: truth,
  enforced: perhapsHaving({ state: text, autostart: truth, ignore: texts, lists: texts }),
  names: textsByKey,
  volumes: listOf(having({ disk: text, pool: text, name: text, format: text, from: optional(text) })),
  seeds: perhapsHaving({ cloudInit: seed, ignition: seed }),
  overlaid: textsByKey,
  reservations: listOf(having({ network: text, mac: text, ip: text })),
  dependsOn: texts,
  shutdown: perhapsHaving({ timeout: text, force: truth }),
  unsettled: truth,
  copies: texts,
  rewrites: texts,
  startRewrites: texts,
  refused: textsByKey,
  bootCpu: packedElement,
  waiting: having({ stale: texts }),
};
