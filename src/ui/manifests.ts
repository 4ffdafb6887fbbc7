import { isScalar, visit, Document as YamlDocument } from "yaml";
import type { Document } from "../manifest/write.ts";

const WIDEST_INLINE = 100;

function print(document: Document): string {
  const yaml = new YamlDocument(document, { aliasDuplicateObjects: false, compat: "yaml-1.1" });
  visit(yaml, {
    Collection(_, node, ancestors) {
      const values = node.items.map((item) =>
        typeof item === "object" && item && "key" in item && "value" in item ? item.value : item,
      );
      const isFlat = values.every((value) => isScalar(value) && !String(value.value).includes("\n"));
      // The spec itself stays a block, so that fields are easy to add.
      const isSpec = node === yaml.get("spec") || ancestors.length === 1;
      node.flow = isFlat && !isSpec && JSON.stringify(node).length <= WIDEST_INLINE;
    },
  });
  // The library puts these control characters in double quotes, but leaves them raw for a terminal to obey.
  return yaml
    .toString({ lineWidth: 0, blockQuote: "literal" })
    .replace(/[\x7f-\x9f]/g, (control) => `\\x${control.charCodeAt(0).toString(16)}`);
}

/** Manifests as a person would lay them out: short mappings and lists on one line, and XML as a block. */
export function manifestsText(documents: readonly Document[]): string {
  return documents.map(print).join("---\n");
}
