import type { Schema } from "../../src/manifest/schema.ts";
import { envelope, specs, transform } from "./sources.ts";

const expression = { $ref: "#/definitions/expression" };

/** JSON Schema has no flag for patterns that ignore case. */
function anyCase(words: string[]): string {
  const spell = (word: string): string =>
    word.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
  return `^(${words.map(spell).join("|")})$`;
}

/** The other ways to write a scalar that the loader accepts, as an editor's YAML parser types them. */
function spellings({ type, enum: choices, pattern, format }: Schema): object[] {
  if (choices) return [{ type: "string", pattern: anyCase(choices) }];
  if (type === "boolean")
    return [{ type: "string", pattern: anyCase(["true", "false", "yes", "no", "on", "off", "y", "n"]) }];
  if (type === "integer") return [{ type: "string", pattern: "^[-+]?[0-9]+$" }];
  if (pattern === undefined) return [{ type: ["number", "boolean"] }];
  if (format === "duration") return [{ const: 0 }];
  return format === "size" ? [] : [{ type: "number" }];
}

function lenient(schema: Schema): Schema {
  return transform(schema, (node) => {
    const { title, description, format, ...rules } = node;
    if (node.anyOf) return { description, ...rules };
    if (node.type === "array") return { description, ...rules, type: ["array", "null"] };
    if (node.type === "object") return { description, ...rules, type: ["object", "null"] };
    return { description, anyOf: [rules, ...spellings(node), expression, { type: "null" }] };
  });
}

/** Mappings merge, so a Profile may supply any of their fields. Lists are replaced, so their items are whole. */
function partial({ required, ...schema }: Schema): Schema {
  const { properties, anyOf } = schema;
  return {
    ...schema,
    ...(anyOf && { anyOf: anyOf.map(partial) }),
    ...(properties && {
      properties: Object.fromEntries(Object.entries(properties).map(([name, field]) => [name, partial(field)])),
    }),
  };
}

/** What a spec needs when it extends nothing. */
function requirements({ required, properties = {}, anyOf }: Schema): object | undefined {
  const mapping = anyOf?.find(({ type }) => type === "object");
  if (mapping) return requirements(mapping);
  const nested = Object.entries(properties).flatMap(([name, field]) => {
    const needs = requirements(field);
    return needs ? [[name, needs]] : [];
  });
  if (!required && nested.length === 0) return undefined;
  return { required, properties: nested.length > 0 ? Object.fromEntries(nested) : undefined };
}

function kindRule(kind: string, schema: Schema): object {
  const needs = requirements(schema);
  const spec = {
    allOf: [{ $ref: `#/definitions/${kind}` }, ...(needs ? [{ if: { required: ["extends"] }, else: needs }] : [])],
  };
  const isKind = { required: ["kind"], properties: { kind: { type: "string", pattern: anyCase([kind]) } } };
  // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
  return { if: isKind, then: { properties: { spec } } };
}

/** One self-contained schema for manifests as they are written: before expressions, Profiles and typing. */
export function editorSchema(): object {
  const { Profile, Stack, ...objects } = specs;
  const definitions = Object.entries({ Stack, ...objects }).map(([kind, schema]) => [kind, lenient(partial(schema))]);
  const manifest = { $ref: "#/definitions/manifest" };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    $comment: "Generated from schemas/ by `npm run generate`. Do not edit.",
    title: "virtform manifest",
    description: "A virtform manifest, or a list of them.",
    if: { type: "array" },
    // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
    then: { items: manifest },
    else: manifest,
    definitions: {
      expression: { type: "string", pattern: "\\$\\{\\{.*\\}\\}" },
      manifest: { ...lenient(envelope), allOf: Object.entries(specs).map(([kind, schema]) => kindRule(kind, schema)) },
      Profile: {
        description: Profile.description,
        anyOf: Object.keys(objects).map((kind) => ({ $ref: `#/definitions/${kind}` })),
      },
      ...Object.fromEntries(definitions),
    },
  };
}
