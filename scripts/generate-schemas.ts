import { writeFileSync } from "node:fs";
import { types } from "./schemas/types.ts";

const banner = "// Generated from schemas/ by `npm run generate`. Do not edit.";

writeFileSync("src/manifest/generated/fields.ts", await types(banner));
