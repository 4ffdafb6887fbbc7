import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parseXml } from "../../src/xml/parse.ts";
import { tempDir, virtform } from "./cli.ts";
import type { Daemon } from "./daemon.ts";
import { guestImage, serialXml } from "./guest.ts";

export const object = (kind: string, name: string, spec: object = {}, labels?: object) => ({
  apiVersion: "virtform/v1",
  kind,
  metadata: { name, labels },
  spec,
});

/** A domain that stays off, unless the spec says otherwise. With nothing to boot it is quick to start, and deaf to shutdown. */
export const domain = (name: string, spec: object = {}, labels?: object) =>
  object("Domain", name, { type: "qemu", state: "stopped", memory: "64MiB", ...spec }, labels);

export const network = (name: string, subnet: number, spec: object = {}) =>
  object("Network", name, { addresses: [{ cidr: `10.77.${subnet}.1/24`, dhcp: true }], ...spec });

/** The spec of a domain that boots the test guest, whose console `waitForConsole` reads. */
export async function booting(daemon: Daemon, name: string, options = {}) {
  const xml = `<domain><devices>${serialXml(daemon, name)}</devices></domain>`;
  return { state: "running", memory: "256MiB", boot: await guestImage(options), xml };
}

/** The changes of a plan in short: "update Domain web: spec.vcpus (live)". */
export function brief(plan): string[] {
  return plan.changes.map(({ action, kind, name, fields }) => {
    const listed =
      action === "create" || action === "delete" ? [] : fields.map(({ path, effect }) => `${path} (${effect})`);
    return `${action} ${kind} ${name}${listed.length > 0 ? `: ${listed.join(", ")}` : ""}`;
  });
}

export const pendingOf = (plan): string[] =>
  plan.pending.flatMap(({ name, fields }) => fields.map(({ path }) => `${name} ${path}`));

/** One stack on a private daemon, driven through the built command. It has a pool of its own name. */
export class Lab {
  readonly file = join(tempDir(), "stack.json");
  readonly poolDir: string;
  readonly pool;

  constructor(
    readonly daemon: Daemon,
    readonly name: string,
  ) {
    this.poolDir = join(daemon.dir, name);
    this.pool = object("Pool", name, { path: this.poolDir });
  }

  disk(name: string, size = "16MiB", more = {}) {
    return { name, pool: this.name, size, ...more };
  }

  declare(...objects: object[]): this {
    writeFileSync(this.file, JSON.stringify([object("Stack", this.name), ...objects], undefined, 1));
    return this;
  }

  run(command: string, ...flags: string[]) {
    const yes = command === "apply" || command === "delete" ? ["--yes"] : [];
    return virtform(["-c", this.daemon.uri, command, this.file, ...yes, ...flags]);
  }

  /** The JSON of a command that must succeed. */
  async json(command: string, ...flags: string[]) {
    const { status, stdout, stderr } = await this.run(command, "--json", ...flags);
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  plan(...flags: string[]) {
    return this.json("plan", ...flags);
  }

  /** Applies, and checks that the next plan is empty. */
  async apply(...flags: string[]) {
    const applied = await this.json("apply", ...flags);
    await this.expectQuiet(pendingOf(applied), ...flags.filter((flag) => flag !== "--restart"));
    return applied;
  }

  async expectQuiet(pending: string[] = [], ...flags: string[]) {
    const plan = await this.plan(...flags);
    expect(brief(plan)).toEqual([]);
    expect(pendingOf(plan).sort()).toEqual(pending.toSorted());
  }

  /** The error text of a command that must be refused. */
  async refused(command: string, ...flags: string[]) {
    const { status, stdout, stderr } = await this.run(command, ...flags);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    return stderr;
  }

  /** A domain's XML, as real virsh gives it. */
  async xml(name: string, ...flags: string[]) {
    return parseXml(await this.daemon.virshOk("dumpxml", name, "--security-info", ...flags));
  }

  async volumes() {
    await this.daemon.virshOk("pool-refresh", this.name);
    const listing = await this.daemon.virshOk("-q", "vol-list", this.name);
    return listing.split("\n").flatMap((line) => line.trim().split(/\s+/)[0] || []);
  }

  /** Defines an object by hand. */
  async byHand(command: string, xml: string, ...more: string[]) {
    const file = join(tempDir({ "object.xml": xml }), "object.xml");
    await this.daemon.virshOk(...command.split(" "), file, ...more);
  }
}
