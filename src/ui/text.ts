/** Shows control characters as `\xNN`, so that a name or title cannot move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (char) =>
    [...Buffer.from(char)].map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join(""),
  );
}

/** The same for whole lines, whose newlines and tabs are their layout. */
export function printableLines(text: string): string {
  return text.replace(/[^\n\t]+/g, printable);
}

/** Each item followed by a newline. */
export function asLines(items: readonly string[]): string {
  return items.map((item) => `${item}\n`).join("");
}

export function yesNo(value: boolean): string {
  return value ? "yes" : "no";
}

/** Bytes in the largest binary unit that keeps the number at 1 or more: `1.50 GiB`. */
export function prettyBytes(bytes: number | bigint, decimals = 2): string {
  const units = ["B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
  let amount = Number(bytes);
  let power = 0;
  for (; amount >= 1024 && power < units.length - 1; power++) amount /= 1024;
  return `${fixed(amount, decimals)} ${units[power]}`;
}

/** Like C's `%.Nf`, which rounds an exact half to even where `toFixed` rounds it up. */
export function fixed(value: number, decimals: number): string {
  const exact = value.toFixed(decimals + 40);
  const isEvenTie = /[02468]\.?50{39}$/.test(exact);
  return isEvenTie ? exact.slice(0, -40).replace(/\.$/, "") : value.toFixed(decimals);
}

/** JSON in which a bigint is a number with all its digits, and every control character is escaped. */
export function toJson(value: unknown, indent?: number): string {
  const mark = `bigint-${Math.random()}:`;
  const text = JSON.stringify(value, (_, item) => (typeof item === "bigint" ? `${mark}${item}` : item), indent);
  return text
    .replace(new RegExp(`"${mark}(-?\\d+)"`, "g"), "$1")
    .replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
