import { editorSchema } from "./editor.ts";
import { reference } from "./reference.ts";
import { types } from "./types.ts";
import { runtimeSchemas, validators, validatorTypes } from "./validators.ts";

const BANNER = "// Generated from schemas/ by `npm run generate`. Do not edit.\n\n";

/** Everything that is made from `schemas/`, by its path in the repository. */
export async function generatedFiles(): Promise<Record<string, string>> {
  return {
    "src/manifest/generated/fields.ts": BANNER + (await types()),
    "src/manifest/generated/schemas.ts": BANNER + runtimeSchemas(),
    "src/manifest/generated/validators.js": BANNER + validators(),
    "src/manifest/generated/validators.d.ts": BANNER + validatorTypes(),
    "schemas/generated/virtform.schema.json": `${JSON.stringify(editorSchema(), null, 2)}\n`,
    "docs/manifest-reference.md": reference(),
  };
}
