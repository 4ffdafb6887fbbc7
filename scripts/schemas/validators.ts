import { Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import type { Schema } from "../../src/manifest/schema.ts";
import { transform, typedSchemas } from "./sources.ts";

/** Formats are checked while scalars are typed, which gives better messages than a pattern can. */
function forAjv({ title, description, pattern, format, anyOf, ...rules }: Schema): object {
  if (!anyOf) return rules;
  // `anyOf` reports why every choice failed. Choosing by type reports only what is wrong with the one that was meant.
  const byType = new Map(anyOf.map((choice) => [choice.type, choice]));
  // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema
  return { type: [...byType.keys()], allOf: [...byType].map(([type, choice]) => ({ if: { type }, then: choice })) };
}

/** ajv's validators as a module that needs nothing at run time. */
export function validators(): string {
  const ajv = new Ajv({
    code: { source: true, esm: true, lines: true },
    allErrors: true,
    allowUnionTypes: true,
    messages: false,
    unicode: false,
    logger: false,
  });
  for (const [name, schema] of Object.entries(typedSchemas)) ajv.addSchema(transform(schema, forAjv), name);
  return standaloneCode.default(ajv, Object.fromEntries(Object.keys(typedSchemas).map((name) => [name, name])));
}

export function validatorTypes(): string {
  const exports = Object.keys(typedSchemas).map((name) => `export const ${name}: ValidateFunction;\n`);
  return `import type { ValidateFunction } from "ajv";\n\n${exports.join("")}`;
}

/** The schemas without their prose, for typing scalars and wording errors. */
export function runtimeSchemas(): string {
  const entries = Object.entries(typedSchemas).map(([name, schema]) => {
    const bare = transform(schema, ({ title, description, pattern, ...rules }) => rules);
    return `  ${name}: ${JSON.stringify(bare)} as Schema,\n`;
  });
  return `import type { Schema } from "../schema.ts";\n\nexport const schemas = {\n${entries.join("")}};\n`;
}
