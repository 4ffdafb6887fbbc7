/** A scalar that was quoted or written as a block, and so is text whatever it looks like. */
export class Quoted {
  constructor(readonly text: string) {}
}

export interface Mapping {
  [key: string]: Value;
}

/** YAML as it was typed. A string is a plain scalar, which only the schema can give a type. */
export type Value = null | string | Quoted | Value[] | Mapping;

export function plainScalar(text: string): string | null {
  return text.length < 5 && /^(|~|null|Null|NULL)$/.test(text) ? null : text;
}

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Quoted);
}

export function textOf(value: Value | undefined): string | undefined {
  if (typeof value === "string") return value;
  return value instanceof Quoted ? value.text : undefined;
}

export function childOf(value: Value | undefined, step: string | number): Value | undefined {
  if (Array.isArray(value)) return typeof step === "number" ? value[step] : undefined;
  return isMapping(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

/** What is wrong with a document, at an offset in its text. */
export class YamlFault {
  constructor(
    readonly message: string,
    readonly offset: number,
    readonly length = 1,
    /** What to say instead where the text may be secret, if `message` quotes it. */
    readonly discreetMessage = message,
  ) {}
}
