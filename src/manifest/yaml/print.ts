import { isMapping, Quoted, type Value } from "./value.ts";

// A seed is known by its content, so these are printed here: a library's next release could lay them out differently.

const SAFE_PLAIN = /^(?!.*(: |[: ]$))([\w./+]|-[\w.-])[\w./+:@=, -]*$/;
const SAFE_KEY = /^(?!(y|n|yes|no|on|off|true|false|null)$)[a-z_/][\w./-]*$/i;
const DECIMAL = /^[-+]?(0|[1-9]\d*)(\.\d+)?$/;

function quote(text: string): string {
  // YAML 1.1, which cloud-init reads, takes these for line breaks or refuses them.
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function yamlLines(value: Value, margin: string): string[] | string {
  if (value === null) return "null";
  if (typeof value === "string") return SAFE_PLAIN.test(value) ? value : quote(value);
  if (value instanceof Quoted) return quote(value.text);
  const list = Array.isArray(value);
  const lines = Object.entries(value).flatMap(([key, item]) => {
    const lead = list ? `${margin}-` : `${margin}${SAFE_KEY.test(key) ? key : quote(key)}:`;
    const printed = yamlLines(item, `${margin}  `);
    if (typeof printed === "string") return `${lead} ${printed}`;
    return list ? [`${lead} ${printed[0]?.trimStart()}`].concat(printed.slice(1)) : [lead].concat(printed);
  });
  if (lines.length > 0) return lines;
  return list ? "[]" : "{}";
}

/** YAML in which plain scalars stay plain, so that `0644` and `yes` mean to the guest what they would in a file. */
export function printYaml(value: Value): string {
  const printed = yamlLines(value, "");
  return `${typeof printed === "string" ? printed : printed.join("\n")}\n`;
}

function jsonScalar(plain: string): string {
  if (/^(true|false)$/i.test(plain)) return plain.toLowerCase();
  if (/^0o?[0-7]+$/.test(plain)) return String(Number.parseInt(plain.replace("o", ""), 8));
  return DECIMAL.test(plain) ? plain.replace("+", "") : JSON.stringify(plain);
}

/** JSON in which plain `true`, `false` and numbers have their types, and `0644` is octal, as file modes are. */
export function printJson(value: Value): string {
  if (typeof value === "string") return jsonScalar(value);
  if (Array.isArray(value)) return `[${value.map(printJson).join(",")}]`;
  if (!isMapping(value)) return JSON.stringify(value?.text ?? null);
  const members = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}:${printJson(item)}`);
  return `{${members.join(",")}}`;
}
