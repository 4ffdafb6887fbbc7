import { compile, type JSONSchema } from "json-schema-to-typescript";
import { typedSchemas } from "./sources.ts";

/** TypeScript for the fields as they are written. */
export function types(): Promise<string> {
  const root = {
    type: "object",
    properties: typedSchemas,
    required: Object.keys(typedSchemas),
    additionalProperties: false,
  };
  // The generator declares one type for each distinct object, so equal named schemas must be the same object.
  const named = new Map<string, unknown>();
  const shared = JSON.parse(JSON.stringify(root), (_key, value) => {
    if (typeof value?.title !== "string") return value;
    if (!named.has(value.title)) named.set(value.title, value);
    return named.get(value.title);
  });
  return compile(shared as JSONSchema, "Fields", {
    bannerComment: "",
    ignoreMinAndMaxItems: true,
    style: { printWidth: 120 },
  });
}
