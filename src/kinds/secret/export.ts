import { basename } from "node:path/posix";
import { type Element, valueAt, withAttributes } from "../../xml/tree.ts";
import { type Exporter, truthOf } from "../exporter.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { isSecretOf } from "./identity.ts";
import { secretXml, usageOf } from "./xml.ts";

/** The host knows no name for a secret, so one is made from what it is for. */
function nameFor(secret: Element): string {
  const hint = basename(usageOf(secret)?.id ?? "") || (valueAt(secret, "description") ?? "");
  return (
    hint
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.slice(0, 5)
      .join("-")
      .slice(0, 60) ?? ""
  );
}

export const secretExporter: Exporter<"Secret"> = {
  subjects(host) {
    const secrets = [...(host.secrets?.values() ?? [])];
    const names = secrets.map(({ saved }) => nameFor(saved));
    return secrets.map((observed, index) => {
      const name = names[index];
      const isUnique = name && names.indexOf(name) === names.lastIndexOf(name);
      const aliases = [observed.uuid, usageOf(observed.saved)?.id ?? observed.uuid];
      return { ref: { kind: "Secret", name: isUnique ? name : observed.uuid }, observed, aliases };
    });
  },
  belongsTo: ({ uuid }, stack) => isSecretOf(uuid, stack),
  steady: (secret) =>
    withAttributes(
      secret,
      Object.fromEntries(
        Object.entries(secret.attrs).map(([name, value]) => [name, value === "no" ? undefined : value]),
      ),
    ),
  // Disks and pools know it by its UUID, so even the short form keeps that.
  essence: (secret) => secret,
  omissions: () => ['its value is never exported. Give it a "value" to create it elsewhere'],
  propose: (secret) => ({
    uuid: valueAt(secret, "uuid"),
    description: valueAt(secret, "description"),
    usage: usageOf(secret),
    private: truthOf(secret.attrs.private),
  }),
  compile: (manifest, _, outcome) => secretXml(manifest, rawXmlOf(manifest.spec, outcome)),
};
