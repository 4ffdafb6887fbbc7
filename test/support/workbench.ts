import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { BatchVirtform } from "./batch.ts";
import { tempDir } from "./files.ts";

const SEPARATOR = "@@next@@";

/** One virtform process for a test file, and a folder to work in. */
export function workbench() {
  const dir = tempDir({ "empty.xml": "<node/>" });
  const batch = new BatchVirtform();
  afterAll(() => batch.stop());
  const run = (uri: string, args: string[], env: Record<string, string> = {}) =>
    batch.run(["-q", "-c", uri, ...args], { cwd: dir, env });
  return {
    dir,
    run,
    /** The built-in hypervisor with nothing on it. Each connection gets a new one. */
    emptyHost: `test://${join(dir, "empty.xml")}`,
    write: (name: string, content: string) => writeFileSync(join(dir, name), content),
    /** The output of each command, on one connection. All must succeed. */
    async each(uri: string, commands: string[], env?: Record<string, string>) {
      const { stdout, stderr } = await run(uri, [commands.join(`; echo ${SEPARATOR}; `)], env);
      expect(stderr).not.toMatch(/^error|failed/im);
      return stdout.split(SEPARATOR).map((text) => text.trim());
    },
  };
}

/** XML as libvirt printed it, but for our metadata and the number of a running guest. */
export function unmarked(xml: string): string {
  return xml
    .replace(/\s*<virtform:managed .*<\/virtform:managed>/, "")
    .replace(/\s*<metadata>\s*<\/metadata>/, "")
    .replace(/ id='\d+'>/, ">")
    .trim();
}

/** One manifest as a line of a YAML list. */
export function manifest(kind: string, name: string, spec: object = {}): string {
  return `- ${JSON.stringify({ apiVersion: "virtform/v1", kind, metadata: { name }, spec })}\n`;
}

export function changedFields(planJson: string) {
  const { changes, pending, refusals } = JSON.parse(planJson);
  return [...changes.flatMap(({ fields }) => fields), ...pending, ...refusals];
}
