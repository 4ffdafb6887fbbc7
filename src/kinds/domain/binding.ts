/**
 * Gives each member of a manifest's list one of the host's devices. Each pass offers candidates, best first, to the
 * members that still have none, so that a surer sign of identity always wins over a weaker one.
 */
export function bind<Member>(
  members: readonly Member[],
  passes: readonly ((member: Member) => readonly (string | undefined)[])[],
  reserved: Iterable<string> = [],
): (string | undefined)[] {
  const taken = new Set(reserved);
  const bound: (string | undefined)[] = members.map(() => undefined);
  for (const offer of passes) {
    members.forEach((member, index) => {
      if (bound[index] !== undefined) return;
      const key = offer(member).find((candidate) => candidate !== undefined && !taken.has(candidate));
      bound[index] = key;
      if (key !== undefined) taken.add(key);
    });
  }
  return bound;
}

/** The keys that a mark records under a name. */
export function keysNamed(name: string | undefined, names: Readonly<Record<string, string>> = {}): string[] {
  return name === undefined ? [] : Object.keys(names).filter((key) => names[key] === name);
}
