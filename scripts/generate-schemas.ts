import { writeFileSync } from "node:fs";
import { generatedFiles } from "./schemas/files.ts";

for (const [path, text] of Object.entries(await generatedFiles())) writeFileSync(path, text);
