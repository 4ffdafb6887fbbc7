import { readFileSync } from "node:fs";
import type { Schema } from "../../src/manifest/schema.ts";

function read(name: string): Schema & { definitions: Record<string, Schema> } {
  const { $schema: _, ...schema } = JSON.parse(
    readFileSync(new URL(`../../schemas/${name}.json`, import.meta.url), "utf8"),
  );
  return schema;
}

/** A copy of `schema` with `change` applied to every schema in it, innermost first. */
export function transform(schema: Schema, change: (schema: Schema) => object): Schema {
  const inner = (child: Schema): Schema => transform(child, change);
  const { items, properties, additionalProperties, anyOf } = schema;
  return change({
    ...schema,
    ...(items && { items: inner(items) }),
    ...(anyOf && { anyOf: anyOf.map(inner) }),
    ...(additionalProperties && { additionalProperties: inner(additionalProperties) }),
    ...(properties && {
      properties: Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, inner(field)])),
    }),
  });
}

const { definitions } = read("common");

function resolved(name: string): Schema {
  return transform(read(name), ({ $ref, ...own }: Schema & { $ref?: string }) => {
    if ($ref === undefined) return own;
    const shared = definitions[$ref.replace("common.json#/definitions/", "")];
    if (!shared) throw new Error(`schemas/${name}.json refers to ${$ref}, which does not exist`);
    return { ...shared, ...own };
  });
}

export const envelope = resolved("manifest");

/** The schema of each kind's `spec`. */
export const specs = {
  Stack: resolved("stack"),
  Profile: resolved("profile"),
  Domain: resolved("domain"),
  Network: resolved("network"),
  Pool: resolved("pool"),
  Volume: resolved("volume"),
  Secret: resolved("secret"),
  NetworkFilter: resolved("network-filter"),
};

const { Profile: _, ...ownFields } = specs;

/** What is validated on its own. A Profile is validated as part of whatever extends it. */
export const typedSchemas = { Envelope: envelope, ...ownFields };
