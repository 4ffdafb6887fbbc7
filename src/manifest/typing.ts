import { UserError } from "../util/errors.ts";
import { type Scope, substitute } from "./expressions.ts";
import { checkXmlCanHold, formats } from "./formats.ts";
import { type Budget, MAX_PROBLEMS } from "./limits.ts";
import type { Schema } from "./schema.ts";
import type { FieldPath } from "./types.ts";
import { isMapping, type Mapping, plainScalar, Quoted, type Value } from "./yaml/value.ts";

const TRUE = /^(true|yes|on|y)$/i;
const FALSE = /^(false|no|off|n)$/i;
const INTEGER = /^([-+]?\d+(\.0+)?|0x[\da-f]+)$/i;

function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The text as a value of the schema's type, or undefined if it is not one. */
function convert(text: string, schema: Schema): unknown {
  if (schema.anyOf) {
    for (const choice of schema.anyOf) {
      const value = convert(text, choice);
      if (value !== undefined) return value;
    }
    return undefined;
  }
  if (schema.enum) {
    if (schema.enum.includes(text)) return text;
    const word = text.trim().toLowerCase();
    return schema.enum.find((choice) => choice.toLowerCase() === word);
  }
  if (schema.type === "integer") return INTEGER.test(text.trim()) ? Number(text) : undefined;
  if (schema.type === "boolean") return TRUE.test(text.trim()) || (FALSE.test(text.trim()) ? false : undefined);
  if (schema.type !== "string") return undefined;
  // First-boot content goes to the guest as a file, and `xml` gets a parser's more exact message.
  if (schema.format === "content" || schema.format === "xml") return text;
  checkXmlCanHold(text);
  return schema.format === undefined ? text : formats[schema.format]?.(text);
}

function branch(schema: Schema, type: Schema["type"]): Schema | undefined {
  return schema.type === type ? schema : schema.anyOf?.find((choice) => choice.type === type);
}

/**
 * Substitutes expressions, and gives each scalar the type that its schema asks for, so that `007` is a name in one
 * field and a number in another. What does not fit is left for the validator to report.
 */
export class Typing {
  readonly faults: { path: FieldPath; error: UserError }[] = [];
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly budget: Budget,
  ) {}

  value(value: Value, schema: Schema): unknown {
    this.budget.spendValues(1);
    if (typeof value === "string") return this.scalar(value, schema);
    if (value === null) return null;
    if (value instanceof Quoted) return this.scalar(value.text, schema);
    if (Array.isArray(value)) {
      const items = branch(schema, "array")?.items;
      return items ? value.map((item, index) => this.child(index, item, items)) : [];
    }
    const fields = branch(schema, "object");
    if (!fields) return {};
    return fields.additionalProperties === undefined ? this.freeForm(value) : this.mapping(value, fields);
  }

  private child(step: string | number, value: Value, schema: Schema): unknown {
    this.path.push(step);
    const typed = this.value(value, schema);
    this.path.pop();
    return typed;
  }

  private mapping(mapping: Mapping, { properties, additionalProperties }: Schema): unknown {
    const typed: Record<string, unknown> = {};
    for (const key in mapping) {
      const value = mapping[key] as Value;
      const field = properties && Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
      if (!properties) this.attempt(key, () => checkXmlCanHold(key));
      if (!field || value === null) this.budget.spendValues(1);
      if (!field) typed[key] = null;
      else if (value !== null) typed[key] = this.child(key, value, field);
    }
    return typed;
  }

  private scalar(written: string, schema: Schema): unknown {
    this.budget.spendText(written.length);
    if (this.faults.length >= MAX_PROBLEMS) return written;
    try {
      const text = substitute(written, this.scope, this.budget, schema.format === "xml" ? escapeXml : undefined);
      return convert(text, schema) ?? text;
    } catch (error) {
      this.fail(error);
      return written;
    }
  }

  /** Content that has no schema keeps its spelling, for the guest to interpret. */
  private freeForm(value: Value): Value {
    this.budget.spendValues(1);
    if (value === null) return null;
    // Each value is printed behind a margin as wide as it is deep.
    this.budget.spendText(this.path.length * 2);
    const inner = (step: string | number, item: Value): Value => {
      this.path.push(step);
      this.budget.spendText(String(step).length);
      const expanded = this.freeForm(item);
      this.path.pop();
      return expanded;
    };
    if (Array.isArray(value)) return value.map((item, index) => inner(index, item));
    if (isMapping(value))
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(key, item)]));
    const text = this.scalar(typeof value === "string" ? value : value.text, {
      type: "string",
      format: "content",
    }) as string;
    return typeof value === "string" && plainScalar(text) !== null ? text : new Quoted(text);
  }

  private attempt(key: string, check: () => void): void {
    this.budget.spendText(key.length);
    if (this.faults.length >= MAX_PROBLEMS) return;
    try {
      check();
    } catch (error) {
      this.fail(error, key);
    }
  }

  private fail(error: unknown, ...steps: string[]): void {
    if (!(error instanceof UserError)) throw error;
    this.faults.push({ path: [...this.path, ...steps], error });
  }
}
