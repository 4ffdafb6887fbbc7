import type { Schema } from "../../src/manifest/schema.ts";
import { envelope, specs } from "./sources.ts";

const FORMAT_NAMES: Record<string, string> = {
  size: "size",
  duration: "duration",
  mac: "MAC",
  ip: "IP address",
  cidr: "CIDR",
  uuid: "UUID",
  name: "name",
  url: "URL",
  xml: "XML",
  "host-path": "path",
};

function typeName(schema: Schema): string {
  const { type, anyOf, items, additionalProperties, format = "" } = schema;
  if (anyOf) return anyOf.map(typeName).join(", or ");
  if (schema.enum) return schema.enum.map((choice) => `\`${choice}\``).join(", ");
  if (items) return items.type === "object" ? "list" : `list of ${typeName(items)}`;
  if (additionalProperties) return `mapping to ${typeName(additionalProperties)}`;
  if (type === "integer") return `${schema.minimum} to ${schema.maximum}`;
  if (type === "string") return FORMAT_NAMES[format] ?? "text";
  return type === "object" ? "mapping" : "boolean";
}

function rows(schema: Schema, path: string): string[] {
  if (schema.anyOf) return schema.anyOf.flatMap((choice) => rows(choice, path));
  if (schema.items) return rows(schema.items, `${path}[]`);
  return Object.entries(schema.properties ?? {}).flatMap(([name, field]) => {
    const fieldPath = path === "" ? name : `${path}.${name}`;
    const sentences = [
      schema.required?.includes(name) && "**Required.**",
      field.description,
      field.items?.properties &&
        field.items.description &&
        `Each item: ${field.items.description.replace(/^./, (first) => first.toLowerCase())}`,
    ];
    const row = `| \`${fieldPath}\` | ${typeName(field)} | ${sentences.filter(Boolean).join(" ")} |`;
    return [row, ...rows(field, fieldPath)];
  });
}

function section(title: string, schema: Schema): string {
  return [
    `## ${title}`,
    "",
    schema.description,
    "",
    "| Field | Value | Meaning |",
    "| --- | --- | --- |",
    ...rows(schema, ""),
  ].join("\n");
}

/** Every field as Markdown tables. */
export function reference(): string {
  const links = Object.keys(specs).map((kind) => `[${kind}](#${kind.toLowerCase()})`);
  const parts = [
    "<!-- Generated from schemas/ by `npm run generate`. Do not edit. -->",
    "# Manifest reference",
    `The fields under \`spec\` for each kind: ${links.join(", ")}.\n[Manifests](manifests.md) explains files, sizes, variables and Profiles.`,
    section("Every document", envelope),
    ...Object.entries(specs).map(([kind, schema]) => section(kind, schema)),
  ];
  return `${parts.join("\n\n")}\n`;
}
