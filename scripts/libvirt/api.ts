import { readFileSync } from "node:fs";
import { SaxesParser } from "saxes";

/** A function, callback type, struct, enum value or macro, with its attributes from libvirt's API description. */
export interface Entry {
  tag: string;
  name: string;
  attributes: Record<string, string>;
  returns: string;
  /** A function's arguments or a struct's fields. */
  members: Member[];
}

export interface Member {
  name: string;
  type: string;
}

export function readApi(path: string): Entry[] {
  const entries: Entry[] = [];
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name: tag, attributes }) => {
    const { name = "", type = "" } = attributes;
    const last = entries.at(-1);
    if (open[1] === "symbols" && open.length === 2) entries.push({ tag, name, attributes, returns: "", members: [] });
    if (open[1] === "symbols" && open.length === 3 && last) {
      if (tag === "return") last.returns = type;
      if (tag === "arg" || tag === "field") last.members.push({ name, type });
    }
    open.push(tag);
  });
  parser.on("closetag", () => open.pop());
  parser.write(readFileSync(path, "utf8")).close();
  return entries;
}
