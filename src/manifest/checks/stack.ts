import type { Context } from "../context.ts";
import type { Draft } from "../draft.ts";
import type { Place } from "../report.ts";
import type { Kind } from "../types.ts";
import { checkAddressing } from "./addressing.ts";
import { Claims } from "./claims.ts";
import { checkCycles, type Vertex } from "./cycles.ts";

function ofKind<K extends Kind>(drafts: Draft[], kind: K): Draft<K>[] {
  return drafts.filter((draft) => draft.kind === kind) as Draft<K>[];
}

function byHost(drafts: Draft[]): Iterable<Draft[]> {
  const groups = new Map<string, Draft[]>();
  for (const draft of drafts) {
    for (const host of draft.hosts ?? [""]) {
      const group = groups.get(host);
      if (group) group.push(draft);
      else groups.set(host, [draft]);
    }
  }
  return groups.values();
}

/** The objects without their duplicates, which would clash in every other way too. */
function distinct(drafts: Draft[], { errors }: Context): Draft[] {
  const firsts = new Map<string, Draft>();
  const nameOf = ({ origin }: Draft): Place => ({ origin, path: ["metadata", "name"] });
  for (const draft of drafts) {
    // A volume whose pool was invalid cannot be compared.
    if (draft.kind === "Volume" && draft.spec.pool === undefined) continue;
    const key =
      draft.kind === "Volume" ? `Volume "${draft.name}" in pool ${draft.spec.pool}` : `${draft.kind} "${draft.name}"`;
    const first = firsts.get(key);
    if (!first) firsts.set(key, draft);
    else {
      const hint = first.origin === draft.origin ? " With a count, the name needs ${{ index }}." : "";
      errors.add(nameOf(draft), `duplicate ${key}.${hint}`, nameOf(first));
    }
  }
  return [...firsts.values()];
}

function checkIdentities(drafts: Draft[], { errors }: Context): void {
  const uuids = new Claims("UUID", errors);
  const usages = new Claims("usage", errors);
  const folders = new Claims("path", errors);
  for (const draft of drafts) {
    if (draft.kind === "Volume") continue;
    if (draft.spec.uuid) uuids.claim(draft, ["uuid"], draft.spec.uuid, `${draft.kind}/${draft.spec.uuid}`);
    if (draft.kind === "Secret" && draft.spec.usage) {
      usages.claim(draft, ["usage"], `${draft.spec.usage.type} ${draft.spec.usage.id}`);
    } else if (draft.kind === "Pool" && (draft.spec.type ?? "dir") === "dir" && draft.spec.xml === undefined) {
      folders.claim(draft, ["path"], draft.spec.path?.replace(/(?<=.)\/$/, ""));
    }
  }
}

/** Domain `a-b` with disk `c` and domain `a` with disk `b-c` would share a volume, and so could a declared Volume. */
function checkVolumes(volumes: Draft<"Volume">[], domains: Draft<"Domain">[], context: Context): void {
  const claims = new Claims("volume", context.errors);
  const overlays: Vertex[] = [];
  for (const draft of volumes) {
    const { pool, from } = draft.spec;
    const key = `${pool}/${draft.name}`;
    claims.claim(draft, [], key);
    if (from)
      overlays.push({ key, draft, edges: [{ to: from.includes("/") ? from : `${pool}/${from}`, path: ["from"] }] });
  }
  checkCycles(overlays, context);
  for (const domain of domains) {
    domain.spec.disks?.forEach(({ name, pool, size, from, format = "qcow2" }, index) => {
      if (name && pool && (size || from))
        claims.claim(domain, ["disks", index, "name"], `${pool}/${domain.name}-${name}.${format}`);
    });
  }
}

function references(draft: Draft, field: string, names: string[] | undefined): Vertex[] {
  return names ? [{ key: draft.name, draft, edges: names.flatMap((to, index) => ({ to, path: [field, index] })) }] : [];
}

/** The rules between objects. Objects on different hosts cannot clash. */
export function checkStack(drafts: Draft[], context: Context): void {
  for (const onHost of byHost(drafts)) {
    const present = distinct(onHost, context).filter(({ spec }) => spec.state !== "absent");
    const domains = ofKind(present, "Domain");
    checkIdentities(present, context);
    checkAddressing(ofKind(present, "Network"), domains, context);
    checkVolumes(ofKind(present, "Volume"), domains, context);
    checkCycles(
      ofKind(present, "NetworkFilter").flatMap((filter) => references(filter, "include", filter.spec.include)),
      context,
    );
  }
  // A guest can wait for one on another host.
  checkCycles(
    ofKind(drafts, "Domain").flatMap((domain) => references(domain, "dependsOn", domain.spec.dependsOn)),
    context,
  );
}
